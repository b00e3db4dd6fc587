import type { Schema } from '../../schema/definition/define-schema.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { type Context, createContext, finishComponents, inVersion30, VERSIONS } from './context.js'
import { operationsPost } from './operations.js'
import type { OpenApiDocument, OpenApiOptions } from './options.js'
import { routesOf, toPath } from './routes.js'

function pathsOf(context: Context): Record<string, JsonObject> {
  const { operationsPath = 'operations' } = context.options
  const paths = Object.fromEntries([...context.types.values()].flatMap((type) => routesOf(context, type)))
  if (operationsPath === false || context.types.size === 0) return paths
  const path = toPath(operationsPath.replace(/^\//, ''))
  const post = operationsPost(context, paths[path]?.post as JsonObject | undefined)
  return { ...paths, [path]: { ...paths[path], post } }
}

/** The bodies in `paths` name no fields, so each object under `schema` there is a schema. */
function pathsIn30(context: Context, paths: JsonObject): JsonObject {
  return JSON.parse(JSON.stringify(paths), (key, value) =>
    key === 'schema' && isObject(value) ? inVersion30(context, value) : value,
  )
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
  const context = createContext(schema, options)
  const keyCase = options.keyCase ?? context.declared.options.keyCase
  const paths = pathsOf(context)
  const document = {
    openapi: VERSIONS.get(openapi),
    info: { title, version, description },
    servers: servers.length > 0 ? servers.map((url) => (typeof url === 'string' ? { url } : url)) : undefined,
    tags: [...context.types.keys()].map((name) => ({ name })),
    paths: openapi === '3.0' ? pathsIn30(context, paths) : paths,
    components: finishComponents(context),
    'x-jsonapi-kit': typeof keyCase === 'string' ? { keyCase } : {},
  }
  // Printing it leaves no object in two places, for a caller who edits the result.
  return JSON.parse(JSON.stringify(document))
}
