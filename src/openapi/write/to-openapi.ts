import type { Schema } from '../../schema/definition/define-schema.js'
import { toLimits } from '../../server/limits.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { createSection } from './components.js'
import type { Context } from './context.js'
import { operationsPost } from './operations.js'
import type { OpenApiDocument, OpenApiOptions } from './options.js'
import { routesOf, toPath } from './routes.js'
import { toVersion30 } from './version-30.js'

const VERSIONS = new Map([
  ['3.0', '3.0.3'],
  ['3.1', '3.1.0'],
])

function createContext(schema: Schema<unknown, unknown>, options: OpenApiOptions): Context {
  const { onWarning = (message) => console.warn(`toOpenApi: ${message}`) } = options
  const { types } = schema.bind(options.keyCase)
  const targets = new Set(
    [...types.values()].flatMap((type) => type.relationships.flatMap((field) => field.targets)),
  )
  const warnings = new Set<string>()
  return {
    types,
    includable: [...types.values()].filter(({ name }) => targets.has(name)),
    // defineSchema has checked the definition and the options; their exact types serve only a client.
    declared: schema as Schema,
    options,
    limits: toLimits(options.limits),
    schemas: createSection('schemas'),
    parameters: createSection('parameters'),
    responses: createSection('responses'),
    values: new Map(),
    operationIds: new Set(),
    warn(place, message): void {
      const warning = `${place}: ${message}`
      if (!warnings.has(warning)) onWarning(warning)
      warnings.add(warning)
    },
  }
}

function pathsOf(context: Context): Record<string, JsonObject> {
  const { operationsPath = 'operations' } = context.options
  const paths = Object.fromEntries([...context.types.values()].flatMap((type) => routesOf(context, type)))
  if (operationsPath === false || context.types.size === 0) return paths
  const path = toPath(operationsPath.replace(/^\//, ''))
  const post = operationsPost(context, paths[path]?.post as JsonObject | undefined)
  return { ...paths, [path]: { ...paths[path], post } }
}

/**
 * Describes what `createServer` serves for a schema, as plain JSON.
 *
 * @example toOpenApi(schema, { title: 'Blog', servers: ['https://api.example.com/v1'] })
 */
export function toOpenApi(schema: Schema<unknown, unknown>, options: OpenApiOptions = {}): OpenApiDocument {
  const { openapi = '3.1', title = 'JSON:API', version = '1.0.0', description, servers = [] } = options
  if (typeof schema?.bind !== 'function') fail('invalid-schema', 'toOpenApi takes the result of defineSchema')
  if (!Array.isArray(servers) || typeof title !== 'string' || typeof version !== 'string')
    fail('invalid-request', 'servers must be a list, and title and version must be text')
  if (!VERSIONS.has(openapi))
    fail('invalid-request', `The option openapi must be '3.0' or '3.1', not ${JSON.stringify(openapi)}`)
  const context = createContext(schema, options)
  const keyCase = options.keyCase ?? context.declared.options.keyCase
  const paths = pathsOf(context)
  // Parameters and responses refer to schemas, so those are finished last.
  const parameters = context.parameters.finish()
  const responses = context.responses.finish()
  const schemas = context.schemas.finish()
  const document = {
    openapi: VERSIONS.get(openapi),
    info: { title, version, description },
    servers: servers.length > 0 ? servers.map((url) => (typeof url === 'string' ? { url } : url)) : undefined,
    tags: [...context.types.keys()].map((name) => ({ name })),
    paths,
    components: { schemas, parameters, responses },
    'x-jsonapi-kit': typeof keyCase === 'string' ? { keyCase } : {},
  }
  const rewrite = (one: JsonObject): JsonObject =>
    toVersion30(one, (message) => context.warn('components', message))
  if (openapi === '3.0') {
    for (const [name, one] of Object.entries(schemas)) schemas[name] = rewrite(one)
    // The bodies in `paths` name no fields, so each object under `schema` there is one.
    document.paths = JSON.parse(JSON.stringify(paths), (key, value) =>
      key === 'schema' && isObject(value) ? rewrite(value) : value,
    )
  }
  // Printing it leaves no object in two places, for a caller who edits the result.
  return JSON.parse(JSON.stringify(document))
}
