// The schema that the module will have, without its validators. Routes are checked against it as they are read.
import type { BoundSchema } from '../../../schema/definition/bind-schema.js'
import { defineSchema, type Schema } from '../../../schema/definition/define-schema.js'
import { attr, type ResourceDefinition, toMany, toOne } from '../../../schema/definition/definition.js'
import type { StandardSchema } from '../../../schema/definition/standard-schema.js'
import type { Api, Resource } from '../api.js'

export interface Outline {
  schema: Schema
  bound: BoundSchema
  /** The keys that a create of each type must have. */
  required: ReadonlyMap<string, string[]>
}

export type Typed = Omit<Api, 'routes' | 'warnings'>

const ANYTHING: StandardSchema = {
  '~standard': { version: 1, vendor: 'jsonapi-kit', validate: (value) => ({ value }) },
}

function toDefinition(
  { type, path = type, attributes, relationships }: Resource,
  { lenient = false }: Typed,
): ResourceDefinition {
  return {
    path,
    attributes: Object.fromEntries(
      attributes.map(({ key, name, readOnly }) => [key, attr(ANYTHING, { name, readOnly })]),
    ),
    relationships: Object.fromEntries(
      relationships.map(({ key, name, many, targets, readOnly, nullable }) => [
        key,
        many
          ? toMany(targets, { name, readOnly })
          : toOne(targets, { name, readOnly, nullable: nullable || lenient }),
      ]),
    ),
  }
}

function requiredKeysOf({ attributes, relationships }: Resource): string[] {
  const fields = [
    ...attributes.filter(({ optional }) => !optional),
    ...relationships.filter(({ many, nullable }) => !many && !nullable),
  ]
  return fields.filter(({ readOnly }) => !readOnly).map(({ key }) => key)
}

export function toOutline(api: Typed): Outline {
  const { resources, keyCase } = api
  const definition = Object.fromEntries(
    resources.map((resource) => [resource.type, toDefinition(resource, api)]),
  )
  const schema: Schema = defineSchema(definition, keyCase ? { keyCase } : {})
  const required = new Map(resources.map((resource) => [resource.type, requiredKeysOf(resource)]))
  return { schema, bound: schema.bind(), required }
}
