// Makes the options of a query and of an infinite query from a read.
import type { QueryKey } from '@tanstack/query-core'
import { toListing } from '../../src/client/paging/pages.js'
import type { Api } from './api.js'
import { fetchData, fetchNextPage, fetchPage, getNextPageParam } from './fetch.js'
import { follow } from './follow-cache.js'
import type { PageParam, QueryStore } from './option-types.js'
import { currentData, type Source } from './query-data.js'
import { type Kind, keyOf } from './query-key.js'
import { type Read, toCall } from './reads.js'
import { structuralSharing } from './structural-sharing.js'

interface Context {
  signal: AbortSignal
  pageParam: PageParam
  queryKey: QueryKey
  client?: QueryStore
}

const FETCHERS = { data: fetchData, page: fetchPage, pages: fetchNextPage }

async function runQuery(api: Api, kind: Kind, read: Read, context: Context): Promise<unknown> {
  const follower = follow(api, context.client)
  const source: Source = await FETCHERS[kind](api, toCall(read, context.signal), context.pageParam)
  // A file or plain JSON is no resource.
  const isDocument =
    source.success.data !== undefined && !toListing(api.config, toCall(read)).options.responseType
  if (!isDocument) return source.success.data ?? null
  if (follower) source.watch = follower.cache.watch(source.success)
  const endpoint = 'endpoint' in read.target ? read.target.endpoint : undefined
  if (follower && endpoint?.kind === 'related')
    source.owner = follower.cache.watch({ type: endpoint.type, id: `${endpoint.id}` })
  const data = currentData(source)
  if (data === null) follower?.empty.set(context.queryKey, source)
  return data
}

function withCommonOptions(kind: Kind, queryKey: QueryKey, queryFn: unknown): object {
  const paging = kind === 'pages' && { initialPageParam: null, getNextPageParam }
  return { queryKey, queryFn, structuralSharing, ...paging }
}

/**
 * Gives a function from a call's arguments to its options. If the first is `skipToken`, they fetch nothing. Any symbol
 * is taken for that token and handed back, since each copy of query-core has its own.
 */
export function optionsMaker<Args extends unknown[]>(
  api: Api,
  kind: Kind,
  toRead: (...args: Args) => Read,
): (...args: Args) => object {
  return (...args) => {
    const [first] = args
    if (typeof first === 'symbol') return withCommonOptions(kind, [...api.root, null, kind], first)
    const read = toRead(...args)
    return withCommonOptions(kind, keyOf(api, read, kind), (context: Context) =>
      runQuery(api, kind, read, context),
    )
  }
}
