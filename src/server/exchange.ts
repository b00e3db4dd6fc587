import type { Identifier } from '../codec/model/model.js'
import type { FilterNode } from '../filter/tree.js'
import type { RelationshipField, ResourceType, ResourceTypes } from '../schema/definition/resource-type.js'
import type { JsonApiDocument } from '../spec/document.js'
import { getOwn, type Json, type JsonObject } from '../spec/json.js'
import type { Limits } from './limits.js'
import type { Query } from './request/query.js'
import type { Source, SourceCall } from './source.js'

/** All that the handling of one request shares. */
export interface Exchange {
  types: ResourceTypes
  limits: Limits
  json: Json | undefined
  /** What links start with, with no slash at its end. */
  base: string
  /** The request's URL as links spell it. */
  self: URL
  query: Query
  paging: PagingStyle
  call: SourceCall
  sourceOf(type: string): Source<JsonObject, JsonObject>
  /** What a resource of the type must match to be seen by this request, or `undefined` if all are. */
  ruleOf(type: string): Promise<FilterNode | undefined>
}

export type PagingStyle = 'number' | 'offset' | 'cursor'

/** A resource from a source, on its way into a document. */
export interface Entry {
  type: ResourceType
  id: string
  resource: JsonObject
  /** The linkage of relationships whose targets were loaded, without those that are gone or hidden. */
  linkage?: Map<RelationshipField, readonly Identifier[]>
}

/** What a handler answers. */
export interface Outcome {
  status: number
  document?: JsonApiDocument | undefined
  headers?: Readonly<Record<string, string>> | undefined
}

export function toEntry(type: ResourceType, resource: JsonObject): Entry {
  if (resource?.id === undefined || resource.id === null)
    throw new Error(`The source of ${type.name} gave a resource with no id`)
  return { type, id: `${resource.id}`, resource }
}

export function toIdentifier({ type, id }: Entry): Identifier {
  return { type: type.name, id }
}

/** The linkage that a source gave for a relationship, as a list; `undefined` if it gave none. */
export function givenLinkage({ type, resource }: Entry, field: RelationshipField): Identifier[] | undefined {
  const value = getOwn(resource, field.key) as JsonObject | JsonObject[] | null | undefined
  if (value === undefined) return undefined
  return (Array.isArray(value) ? value : value ? [value] : []).map((related) => {
    const target = related.type ?? (field.targets.length === 1 ? field.targets[0] : undefined)
    if (typeof target === 'string' && related.id !== undefined) return { type: target, id: `${related.id}` }
    throw new Error(`The source of ${type.name} gave a value for ${field.key} with no type or id`)
  })
}

export function urlOf({ base }: Exchange, { type, id }: Pick<Entry, 'type' | 'id'>): string {
  return `${base}/${encodeURI(type.path)}/${encodeURIComponent(id)}`
}
