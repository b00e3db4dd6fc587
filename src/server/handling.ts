// The values that the steps of one request hand to each other.

import { isIdentityKey } from '../codec/model/identity.js'
import type { Identifier } from '../codec/model/model.js'
import type { FilterNode } from '../filter/tree.js'
import {
  type RelationshipField,
  type ResourceType,
  type ResourceTypes,
  soleTarget,
} from '../schema/definition/resource-type.js'
import type { JsonApiDocument } from '../spec/document.js'
import { getOwn, isObject, type Json, type JsonObject } from '../spec/json.js'
import type { Limits } from './limits.js'
import type { Query } from './request/query.js'
import { type LinkedIdentifier, META, type Source, type SourceCall, type Transaction } from './source.js'

/** All that the handling of one request shares. */
export interface Handling {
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
  authorize: ((question: JsonObject) => unknown) | undefined
  transaction: Transaction | undefined
  /** Whether a source must give all the linkage of a relationship, however long it is. */
  needsWhole(field: RelationshipField): boolean
  /** Whether its reads are those that a write rests on, and not for a reply. */
  isChecking: boolean
  /** Hands an unexpected exception to `onError`. */
  report(error: unknown): void
}

export function withWholeLinkage(handling: Handling, fields: readonly RelationshipField[]): Handling {
  return { ...handling, needsWhole: (field) => fields.includes(field) || handling.needsWhole(field) }
}

/** For reads that no caller is shown: what is hidden is found too. */
export function withoutRules(handling: Handling): Handling {
  return { ...handling, ruleOf: async () => undefined }
}

export type PagingStyle = 'number' | 'offset' | 'cursor'

/** A resource from a source, on its way into a document. */
export interface Entry {
  type: ResourceType
  id: string
  resource: JsonObject
  /** The linkage of relationships whose targets were loaded, without those that are gone or hidden. */
  linkage?: Map<RelationshipField, readonly LinkedIdentifier[]>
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

/** One string for each resource. No type has a slash in it. */
export function keyOf({ type, id }: Identifier): string {
  return `${type}/${id}`
}

/** The linkage that a source gave for a relationship, as a list; `undefined` if it gave none. */
export function givenLinkage(entry: Entry, field: RelationshipField): LinkedIdentifier[] | undefined {
  const value = getOwn(entry.resource, field.key) as JsonObject | JsonObject[] | null | undefined
  if (value === undefined) return undefined
  if (value === null) return []
  const onlyTarget = soleTarget(field)
  return (Array.isArray(value) ? value : [value]).map((related) => {
    const type = related.type ?? onlyTarget
    if (typeof type !== 'string' || related.id === undefined)
      throw new Error(`The source of ${entry.type.name} gave a value for ${field.key} with no type or id`)
    const identifier = { type, id: `${related.id}` }
    const meta = related[META]
    // A related model that is there in place has the meta of the resource, which is not that of the link.
    const isOfLink = isObject(meta) && Object.keys(related).every((key) => key === META || isIdentityKey(key))
    return isOfLink ? { ...identifier, [META]: meta } : identifier
  })
}

/** A list of members as the value of a relationship. */
export function toLinked<Member>(
  field: RelationshipField,
  members: readonly Member[],
): Member[] | Member | null {
  return field.kind === 'toMany' ? [...members] : (members[0] ?? null)
}

export function urlOf({ base }: Handling, { type, id }: Pick<Entry, 'type' | 'id'>): string {
  return `${base}/${encodeURI(type.path)}/${encodeURIComponent(id)}`
}
