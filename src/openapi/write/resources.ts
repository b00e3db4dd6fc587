// The resource objects and identifiers of each type.
import {
  type AttributeField,
  type Field,
  isRequired,
  type RelationshipField,
  type ResourceType,
} from '../../schema/definition/resource-type.js'
import type { JsonObject } from '../../spec/json.js'
import { isMemberName } from '../../spec/member-name.js'
import { type Context, typesOf } from './context.js'
import { anyOf, arrayOf, type JsonSchema, NULL, objectOf, STRING, textOf } from './json-schema.js'
import { linksAndMeta, meta } from './members.js'
import { defaultOf, describeValue } from './values.js'

/** Gives a reference to one of the schemas that each type has. */
export type Part = (context: Context, type: ResourceType) => JsonSchema

/** An operation may name a resource by the `lid` that an earlier one gave it. */
export const ID_OR_LID: JsonSchema = { anyOf: [{ required: ['id'] }, { required: ['lid'] }] }

export const identifier: Part = (context, { name }) =>
  context.schemas.refer([name, 'Identifier'], () =>
    objectOf({ type: textOf(name), id: STRING, meta: meta(context) }, ['type', 'id']),
  )

export const reference: Part = (context, { name }) =>
  context.schemas.refer([name, 'Reference'], () => ({
    ...objectOf({ type: textOf(name), id: STRING, lid: STRING, meta: meta(context) }, ['type']),
    ...ID_OR_LID,
  }))

/** This part of any of these types, told apart by `type`. */
export function oneOfTypes(context: Context, types: readonly ResourceType[], part: Part): JsonSchema {
  const choices = types.map((type) => part(context, type))
  if (choices.length === 1) return choices[0] as JsonSchema
  const mapping = Object.fromEntries(types.map(({ name }, index) => [name, choices[index]?.$ref]))
  return { oneOf: choices, discriminator: { propertyName: 'type', mapping } }
}

/** The `data` of a relationship, made of this part of its targets. */
export function dataOf(context: Context, field: RelationshipField, part: Part): JsonSchema {
  const item = oneOfTypes(context, typesOf(context, field.targets), part)
  if (field.kind === 'toMany') return arrayOf(item)
  return field.nullable ? anyOf(item, NULL) : item
}

/** What OpenAPI cannot say of a field, for `generate` to read. */
function markerOf({ options, declared }: Context, field: Field): JsonObject {
  const { key, name } = field
  const wouldChange = (options.keyCase ?? declared.options.keyCase) ? /[-_]/.test(key) : false
  const marker = {
    key: (key !== name || wouldChange || !isMemberName(key)) && key,
    ...(field.kind === 'attribute'
      ? // No create shows that such an attribute always has a value.
        { required: field.readOnly && !!field.validator.read(undefined).issues }
      : {
          inverse: field.inverse,
          missing: field.missing !== 'error' && field.missing,
          linkage: field.requiresLinkage && 'always',
        }),
  }
  const entries = Object.entries(marker).filter(([, value]) => value)
  return entries.length > 0 ? { 'x-jsonapi-kit': Object.fromEntries(entries) } : {}
}

function attributeOf(
  context: Context,
  type: ResourceType,
  field: AttributeField,
  hasDefault: boolean,
): JsonSchema {
  const { default: _, ...value } = describeValue(context, field.schema, `${type.name}.${field.key}`)
  return {
    ...value,
    ...(hasDefault && defaultOf(field)),
    ...(field.readOnly && { readOnly: true }),
    ...(field.writeOnly && { writeOnly: true }),
  }
}

function byName<F extends Field>(fields: readonly F[], describe: (field: F) => JsonSchema): JsonObject {
  return Object.fromEntries(fields.map((field) => [field.name, describe(field)]))
}

/** No field is required, since a sparse fieldset can leave out any. */
export const resource: Part = (context, type) =>
  context.schemas.refer([type.name, 'Resource'], () => {
    const definition = context.declared.definition[type.name]
    const attributes = byName(
      type.attributes.filter((field) => !field.writeOnly),
      (field) => ({ ...attributeOf(context, type, field, true), ...markerOf(context, field) }),
    )
    const relationships = byName(type.relationships, (field) => {
      const declared = definition?.relationships?.[field.key]?.options
      const members = linksAndMeta(context, 'Relationship', declared, `${type.name}.${field.key}`)
      return {
        ...objectOf({ data: dataOf(context, field, identifier), ...members }),
        ...(field.readOnly && { readOnly: true }),
        ...markerOf(context, field),
      }
    })
    const members = {
      type: textOf(type.name),
      id: STRING,
      attributes: objectOf(attributes),
      ...(type.relationships.length > 0 && { relationships: objectOf(relationships) }),
      ...linksAndMeta(context, 'Resource', definition, type.name),
    }
    return objectOf(members, ['type', 'id'])
  })

function input(context: Context, type: ResourceType, isNew: boolean): JsonSchema {
  const required = ['type']
  function holderOf<F extends Field>(
    member: string,
    all: readonly F[],
    describe: (field: F) => JsonSchema,
  ): JsonSchema {
    const fields = all.filter((field) => !field.readOnly)
    const needed = isNew ? fields.filter(isRequired).map(({ name }) => name) : []
    if (needed.length > 0) required.push(member)
    return { ...objectOf(byName(fields, describe), needed), additionalProperties: false }
  }
  const attributes = holderOf('attributes', type.attributes, (field) => ({
    ...attributeOf(context, type, field, isNew),
    // No response has this attribute to carry its marker.
    ...(field.writeOnly && markerOf(context, field)),
  }))
  const relationships = holderOf('relationships', type.relationships, (field) =>
    objectOf({ data: dataOf(context, field, reference) }, ['data']),
  )
  const members = {
    type: textOf(type.name),
    id: STRING,
    lid: STRING,
    attributes,
    ...(type.relationships.length > 0 && { relationships }),
  }
  return objectOf(members, required)
}

export const creation: Part = (context, type) =>
  context.schemas.refer([type.name, 'Create'], () => input(context, type, true))

/** It does not require `id`, which an operation may replace with `lid`; each use says what it needs. */
export const update: Part = (context, type) =>
  context.schemas.refer([type.name, 'Update'], () => input(context, type, false))
