// The state of one description while it is written.
import type { Schema } from '../../schema/definition/define-schema.js'
import type { SchemaDefinition, SchemaOptions } from '../../schema/definition/definition.js'
import type { ResourceType, ResourceTypes } from '../../schema/definition/resource-type.js'
import type { StandardSchema } from '../../schema/definition/standard-schema.js'
import { type Limits, toLimits } from '../../server/limits.js'
import { fail } from '../../spec/json-api-error.js'
import { createSection, type Section } from './components.js'
import type { JsonSchema } from './json-schema.js'
import type { OpenApiDocument, OpenApiOptions } from './options.js'
import { toVersion30 } from './version-30.js'

/** What all parts of one description share while it is written. */
export interface Context {
  types: ResourceTypes
  /** The types that a relationship leads to. */
  includable: readonly ResourceType[]
  /** The schema as it was given, which has the validators of `meta`, `links` and errors. */
  declared: { definition: SchemaDefinition; options: SchemaOptions }
  options: OpenApiOptions
  limits: Limits
  schemas: Section
  parameters: Section
  responses: Section
  /** The validators that have been described. */
  values: Map<StandardSchema, JsonSchema>
  operationIds: Set<string>
  warn(place: string, message: string): void
}

export function typesOf({ types }: Context, names: readonly string[]): ResourceType[] {
  return names.flatMap((name) => types.get(name) ?? [])
}

export const VERSIONS = new Map([
  ['3.0', '3.0.3'],
  ['3.1', '3.1.0'],
])

export function createContext(schema: Schema<unknown, unknown>, options: OpenApiOptions): Context {
  const { openapi = '3.1', onWarning = (message) => console.warn(`toOpenApi: ${message}`) } = options
  if (!VERSIONS.has(openapi))
    fail('invalid-request', `The option openapi must be '3.0' or '3.1', not ${JSON.stringify(openapi)}`)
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

export function inVersion30(context: Context, schema: JsonSchema): JsonSchema {
  return toVersion30(schema, (message) => context.warn('components', message))
}

/** Makes every component that has been referred to. */
export function finishComponents(context: Context): OpenApiDocument['components'] {
  // Parameters and responses refer to schemas, so those are finished last.
  const parameters = context.parameters.finish()
  const responses = context.responses.finish()
  const schemas = context.schemas.finish()
  if (context.options.openapi === '3.0')
    for (const [name, schema] of Object.entries(schemas)) schemas[name] = inVersion30(context, schema)
  return { schemas, parameters, responses }
}
