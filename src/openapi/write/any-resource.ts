// JSON:API's own objects, for any resource type.
import type { Context } from './context.js'
import { anyOf, arrayOf, type JsonSchema, NULL, objectOf, STRING } from './json-schema.js'
import { jsonapi, linksAndMeta, meta } from './members.js'

const ANY_MEMBERS: JsonSchema = { type: 'object', additionalProperties: true }

function identifier(context: Context): JsonSchema {
  return context.schemas.refer(['ResourceIdentifier'], () => ({
    ...objectOf({ type: STRING, id: STRING, lid: STRING, meta: meta(context) }, ['type']),
    anyOf: [{ required: ['id'] }, { required: ['lid'] }],
  }))
}

function linkage(context: Context): JsonSchema {
  return context.schemas.refer(['Linkage'], () =>
    anyOf(identifier(context), arrayOf(identifier(context)), NULL),
  )
}

function relationship(context: Context): JsonSchema {
  return context.schemas.refer(['Relationship'], () => ({
    ...objectOf({ data: linkage(context), ...linksAndMeta(context, 'Relationship') }),
    minProperties: 1,
  }))
}

function resourceObject(context: Context, required: string[]): JsonSchema {
  const relationships = { type: 'object', additionalProperties: relationship(context) }
  const members = { type: STRING, id: STRING, lid: STRING, attributes: ANY_MEMBERS, relationships }
  return objectOf({ ...members, ...linksAndMeta(context, 'Resource') }, required)
}

/** Adds a schema for each kind of document, and those that they are made of. */
export function referToDocuments(context: Context): void {
  const resource = context.schemas.refer(['Resource'], () => resourceObject(context, ['type', 'id']))
  const newResource = context.schemas.refer(['NewResource'], () => resourceObject(context, ['type']))
  const primaryData = {
    ResourceDocument: anyOf(resource, NULL),
    CollectionDocument: arrayOf(resource),
    LinkageDocument: linkage(context),
    CreateDocument: newResource,
    UpdateDocument: resource,
  }
  const members = {
    jsonapi: jsonapi(context),
    included: arrayOf(resource),
    ...linksAndMeta(context, 'Document'),
  }
  for (const [name, data] of Object.entries(primaryData))
    context.schemas.refer([name], () => objectOf({ data, ...members }, ['data']))
}
