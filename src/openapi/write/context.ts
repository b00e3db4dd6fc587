import type { SchemaDefinition, SchemaOptions } from '../../schema/definition/definition.js'
import type { ResourceType, ResourceTypes } from '../../schema/definition/resource-type.js'
import type { StandardSchema } from '../../schema/definition/standard-schema.js'
import type { Limits } from '../../server/limits.js'
import type { Section } from './components.js'
import type { JsonSchema } from './json-schema.js'
import type { OpenApiOptions } from './options.js'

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
