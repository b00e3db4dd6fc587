// Finds the queries that a write has outdated, and has them fetched again or dropped.
import { isObject } from '../../src/spec/json.js'
import type { Api } from './api.js'
import { objectsIn } from './objects-in.js'
import type { QueryStore, StoredQuery } from './option-types.js'
import { isKeyAt, typesInKey } from './query-key.js'

/** What a write did. */
export interface Change {
  types: readonly string[]
  /** The path of the resource that it deleted. */
  deleted?: string | undefined
  /** Picks out the queries that the client's cache takes care of. */
  isSpared?: (query: StoredQuery) => boolean
}

function isAbout({ queryKey, state }: StoredQuery, types: readonly unknown[]): boolean {
  if (typesInKey(queryKey).some((type) => types.includes(type))) return true
  return objectsIn(state.data).some((each) => isObject(each) && 'id' in each && types.includes(each.type))
}

function refetch(api: Api, store: QueryStore, predicate: (query: StoredQuery) => boolean): Promise<void> {
  // Invalidating does not restart a query's first fetch, whose answer may be older than the write.
  void store.cancelQueries({
    queryKey: api.root,
    type: 'active',
    predicate: (query) => query.state.data === undefined && predicate(query),
  })
  return store.invalidateQueries({ queryKey: api.root, predicate })
}

/** A query that is being watched is only marked stale: if it were removed, the next render would fetch it anew. */
export function drop(api: Api, store: QueryStore, predicate: (query: StoredQuery) => boolean): void {
  const filter = { queryKey: api.root, predicate }
  void store.cancelQueries(filter)
  store.removeQueries({ ...filter, type: 'inactive' })
  void store.invalidateQueries({ ...filter, refetchType: 'none' })
}

/** Refetches every query about a changed type, apart from those of a deleted resource, which would only find a 404. */
export function invalidate(api: Api, store: QueryStore, change: Change): Promise<void> {
  const { types, deleted, isSpared } = change
  const isGone = ({ queryKey }: StoredQuery): boolean =>
    deleted !== undefined && isKeyAt(api, queryKey, deleted)
  drop(api, store, isGone)
  return refetch(api, store, (query) => !isGone(query) && !isSpared?.(query) && isAbout(query, types))
}
