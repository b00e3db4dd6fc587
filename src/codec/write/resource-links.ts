// Gives written resources the links at which a server would serve them.

import type { JsonApiDocument, ResourceObject } from '../../spec/document.js'
import { toSegment } from '../../spec/path-segment.js'
import type { SchemaBinding } from '../schema-binding.js'

/** Links that a model was given stay. */
function addLinks(resource: ResourceObject, baseUrl: string, schema: SchemaBinding | undefined): void {
  const collection = schema?.pathOf(resource.type) ?? toSegment(resource.type, 'The type')
  if (!collection || resource.id === undefined) return
  const end = collection.endsWith('/') ? '/' : ''
  const self = [baseUrl, collection]
    .map((part) => part.replace(/\/$/, ''))
    .concat(toSegment(resource.id, 'The id'))
    .join('/')
  resource.links = { self: self + end, ...resource.links }
  for (const [name, relationship] of Object.entries(resource.relationships ?? {})) {
    const step = toSegment(name, 'The name') + end
    relationship.links = {
      self: `${self}/relationships/${step}`,
      related: `${self}/${step}`,
      ...relationship.links,
    }
  }
}

export function addResourceLinks(
  { data, included }: JsonApiDocument,
  baseUrl: string,
  schema: SchemaBinding | undefined,
): void {
  for (const resource of [data ?? [], included ?? []].flat()) addLinks(resource, baseUrl, schema)
}
