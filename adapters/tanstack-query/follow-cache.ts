// Keeps the queries of one QueryClient in step with the client's cache.
import type { QueryKey } from '@tanstack/query-core'
import type { Cache } from '../../src/cache/cache.js'
import { prepare } from '../../src/client/request/prepare.js'
import { toCaption } from '../../src/client/response/failure.js'
import type { Api } from './api.js'
import { drop } from './invalidation.js'
import type { QueryEvent, QueryStore, StoredQuery } from './option-types.js'
import { currentData, isInfiniteData, type Source, sourceOf } from './query-data.js'

export interface Follower {
  api: Api
  cache: Cache
  store: QueryStore
  /** The sources of each query that is followed, each with the function that stops its watch. */
  followed: Map<StoredQuery, Map<Source, () => void>>
  /** The sources of the queries whose data is `null`, which cannot lead to one. */
  empty: WeakMap<QueryKey, Source>
  /** The hydrated sources that were given to the cache, or were too old for it. */
  offered: WeakSet<Source>
  /** How many writes have ended, in all and when each query's last fetch began. */
  writes: number
  writesBefore: WeakMap<StoredQuery, number>
  writtenAt: number
}

function partsOf({ state: { data } }: StoredQuery): unknown[] {
  return isInfiniteData(data) ? data.pages : [data]
}

function hasSource({ followed }: Follower, query: StoredQuery, test: (source: Source) => boolean): boolean {
  return [...(followed.get(query)?.keys() ?? [])].some(test)
}

function isStale(follower: Follower, query: StoredQuery): boolean {
  return hasSource(follower, query, ({ watch }) => !!watch?.isStale())
}

/** A watch that shows nothing is stale if the cache was cleared, and is not if its resource was deleted. */
function isCleared({ watch }: Source): boolean {
  return !!watch && watch.get() === undefined && watch.isStale()
}

function isDeleted({ watch, owner }: Source): boolean {
  return [watch, owner].some((each) => each && each.get() === undefined && !each.isStale())
}

function refetch({ api, store }: Follower, predicate: (query: StoredQuery) => boolean): void {
  void store.invalidateQueries({ queryKey: api.root, predicate })
}

/** Hydrated data goes into the cache as a reply would, unless it would undo a write. */
async function offer(follower: Follower, query: StoredQuery, source: Source): Promise<void> {
  const { api, cache, offered, writtenAt } = follower
  if (offered.has(source)) return
  offered.add(source)
  if (query.state.dataUpdatedAt < writtenAt) return refetch(follower, (each) => each === query)
  const call = { method: 'GET', target: { path: source.target } }
  source.watch = cache.watch(
    await cache.exchange(prepare(api.config, call, toCaption(call)), async () => source.success),
  )
  if (follower.store.getQueryCache().getAll().includes(query)) update(follower, query)
}

/** Subscribes to the watches of just these sources. */
function setSources(follower: Follower, query: StoredQuery, sources: Source[]): void {
  const stops = follower.followed.get(query) ?? new Map<Source, () => void>()
  for (const source of sources) {
    if (source.watch && !stops.has(source))
      stops.set(
        source,
        source.watch.subscribe(() => update(follower, query)),
      )
  }
  const wanted = new Set(sources)
  for (const [source, stop] of stops) if (!wanted.has(source) && stops.delete(source)) stop()
  if (stops.size > 0) follower.followed.set(query, stops)
  else follower.followed.delete(query)
}

/** Gives a query what its watches now show. Its age, and whether it is invalid, stay as they are. */
function update(follower: Follower, query: StoredQuery): void {
  const parts = partsOf(query)
  const sources = parts.map((part) => (part === null ? follower.empty.get(query.queryKey) : sourceOf(part)))
  setSources(
    follower,
    query,
    sources.filter((source) => source !== undefined),
  )
  const current = sources.map((source, index) => {
    if (source && !source.watch) void offer(follower, query, source)
    if (!source?.watch) return parts[index]
    if (currentData(source) === null) follower.empty.set(query.queryKey, source)
    return source.data
  })
  if (current.every((part, index) => part === parts[index])) return
  const { data } = query.state
  query.setState({ data: isInfiniteData(data) ? { ...data, pages: current } : current[0] })
}

function onQueryEvent(follower: Follower, { type, query, action }: QueryEvent): void {
  if (type === 'removed') setSources(follower, query, [])
  if (type !== 'added' && type !== 'updated') return
  if (action?.type === 'fetch') follower.writesBefore.set(query, follower.writes)
  update(follower, query)
  const wasOvertaken = action?.type === 'success' && (follower.writesBefore.get(query) ?? 0) < follower.writes
  // The fetch has to end before another can begin.
  if (wasOvertaken && isStale(follower, query)) setTimeout(() => refetch(follower, (each) => each === query))
}

function onWrite(follower: Follower): void {
  const { api, store, followed } = follower
  follower.writes++
  follower.writtenAt = Date.now()
  const isGone = (query: StoredQuery): boolean => hasSource(follower, query, isDeleted)
  const cleared = new Set([...followed.keys()].filter((query) => hasSource(follower, query, isCleared)))
  void store.resetQueries({ queryKey: api.root, predicate: (query) => cleared.has(query) })
  drop(api, store, isGone)
  refetch(follower, (query) => isStale(follower, query) && !isGone(query))
}

/** Starts to follow, once for each QueryClient. There is nothing to follow if the client has no cache. */
export function follow(api: Api, store: QueryStore | undefined): Follower | undefined {
  const { cache, followers } = api
  if (!cache || !store || followers.has(store)) return store && followers.get(store)
  const follower: Follower = {
    api,
    cache,
    store,
    followed: new Map(),
    empty: new WeakMap(),
    offered: new WeakSet(),
    writes: 0,
    writesBefore: new WeakMap(),
    writtenAt: 0,
  }
  followers.set(store, follower)
  const isOwn = ({ queryKey }: StoredQuery): boolean =>
    JSON.stringify(queryKey.slice(0, api.root.length)) === JSON.stringify(api.root)
  const queries = store.getQueryCache()
  queries.subscribe((event) => isOwn(event.query) && onQueryEvent(follower, event))
  cache.onWrite(() => onWrite(follower))
  for (const query of queries.getAll().filter(isOwn)) update(follower, query)
  return follower
}
