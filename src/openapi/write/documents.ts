// The documents that a success holds.
import type { RelationshipField, ResourceType } from '../../schema/definition/resource-type.js'
import type { Context } from './context.js'
import { anyOf, arrayOf, type JsonSchema, NULL, objectOf } from './json-schema.js'
import { jsonapi, linksAndMeta } from './members.js'
import { dataOf, oneOfTypes, type Part, resource } from './resources.js'

/** The resources that some relationship leads to. One list for all documents keeps the description linear. */
function included(context: Context): JsonSchema | undefined {
  const { includable } = context
  if (includable.length === 0) return undefined
  return context.schemas.refer(['Included'], () => arrayOf(oneOfTypes(context, includable, resource)))
}

function success(context: Context, data: JsonSchema): JsonSchema {
  const members = linksAndMeta(context, 'Document', context.declared.options)
  return objectOf({ jsonapi: jsonapi(context), data, included: included(context), ...members }, ['data'])
}

export const resourceDocument: Part = (context, type) =>
  context.schemas.refer([type.name, 'Document'], () => success(context, resource(context, type)))

export const collectionDocument: Part = (context, type) =>
  context.schemas.refer([type.name, 'Collection', 'Document'], () =>
    success(context, arrayOf(resource(context, type))),
  )

/** A to-one that cannot be empty still reads as null where a rule hides its target. */
function orEmpty(context: Context, field: RelationshipField, document: JsonSchema): JsonSchema {
  if (field.kind === 'toMany' || field.nullable) return document
  const empty = context.schemas.refer(['HiddenDocument'], () => ({
    description: 'The related resource is hidden from the caller.',
    ...success(context, NULL),
  }))
  return anyOf(document, empty)
}

/** What a relationship's own URL answers with `identifier`, and its related URL with `resource`. */
export function relationshipDocument(
  context: Context,
  owner: ResourceType,
  field: RelationshipField,
  part: Part,
): JsonSchema {
  const target = field.targets.length === 1 ? context.types.get(field.targets[0] ?? '') : undefined
  if (target && part === resource && !field.nullable)
    return orEmpty(
      context,
      field,
      (field.kind === 'toMany' ? collectionDocument : resourceDocument)(context, target),
    )
  const key = [owner.name, field.key, part === resource ? 'Related' : 'Linkage', 'Document']
  return orEmpty(
    context,
    field,
    context.schemas.refer(key, () => success(context, dataOf(context, field, part))),
  )
}
