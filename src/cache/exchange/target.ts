import { pageKey } from '../../client/paging/next-page.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import { toIncludeTree } from '../../codec/include-tree.js'
import type { Context } from '../context.js'
import { type Place, placeOf } from './place.js'
import { type Query, readQuery } from './query.js'

/** Where a request went, and what it asked for. */
export interface Target {
  /** The same for two URLs that ask for the same. */
  key: string
  /** Below the base URL, with no slash at either end. */
  path: string
  place: Place
  query: Query
  /** Whether the data of its reply is identifiers. */
  isLinkage: boolean
}

export function targetOf({ store, routes }: Context, { url, base, reading }: PreparedRequest): Target {
  const path = url.path.slice(url.path.startsWith(base.path) ? base.path.length : 1).replace(/\/$/, '')
  const place = placeOf(store, routes, path)
  const query = readQuery(url.query, base.query)
  if (reading.wireInclude) query.include = toIncludeTree(reading.wireInclude)
  return {
    key: pageKey(url),
    path,
    place,
    query,
    isLinkage: reading.identifiers ?? place.kind === 'relationship',
  }
}

/** Drupal's other revisions share a type and id with the published one. Its related links name the owner's revision. */
export function asksForRevision({ place, query }: Target): boolean {
  const version = new Map(query.criteria).get('resourceVersion') ?? 'rel:latest-version'
  return version !== 'rel:latest-version' && !('name' in place)
}
