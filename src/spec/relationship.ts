// What a relationship object, or a relationship's URL, says of it.

import type { Linkage, RelationshipObject } from './document.js'
import type { JsonObject } from './json.js'
import { percentDecode } from './query-string.js'

/** The linkage, also from a server that leaves out the `data` around it. `[]` is PHP's empty object. */
export function linkageIn(relationship: RelationshipObject | undefined): Linkage | undefined {
  if (relationship?.data !== undefined) return relationship.data
  const isBare = Array.isArray(relationship)
    ? relationship.length > 0
    : (relationship as JsonObject)?.id != null
  return isBare ? (relationship as Linkage) : undefined
}

/** Whether a to-many's linkage is only some of it: it says so, has another page, or counts more than it lists. */
export function isPage({ data, links, meta }: RelationshipObject): boolean {
  if (!Array.isArray(data) || !(links || meta)) return false
  const total = meta?.count ?? meta?.total ?? (meta?.page as JsonObject | undefined)?.total
  return !!(links?.next || links?.prev) || meta?.partial === true || Number(total) > data.length
}

/** The parts of a relationship's own URL, such as `/articles/1/relationships/tags`. */
export interface RelationshipUrl {
  /** The last segment of the owner's collection, which is often its type. */
  collection: string
  id: string
  name: string
}

export function matchRelationshipUrl(path: string): RelationshipUrl | undefined {
  const [collection = '', id, marker, name] = `//${path}`
    .replace(/\/$/, '')
    .split('/')
    .slice(-4)
    .map(percentDecode)
  return id && marker === 'relationships' && name ? { collection, id, name } : undefined
}
