// Makes the options of a query and of an infinite query from a read.
import type { QueryKey } from '@tanstack/query-core'
import type { Success } from '../../src/client/response/response.js'
import type { Api } from './api.js'
import { toData } from './dehydration.js'
import { getNextPageParam, nextOf, readPage } from './next-page.js'
import type { PageParam } from './option-types.js'
import { type Kind, keyOf, targetOf } from './query-key.js'
import { type Read, succeed } from './reads.js'
import { structuralSharing } from './structural-sharing.js'

interface Context {
  signal: AbortSignal
  pageParam: PageParam
}

async function fetchData(api: Api, read: Read, { signal }: Context): Promise<unknown> {
  return toData(await succeed(read.send({ ...read.options, signal })), targetOf(api, read))
}

async function fetchPage(api: Api, read: Read, { signal }: Context): Promise<unknown> {
  const response: Success<unknown> = await succeed(read.send({ ...read.options, signal }))
  return toData(response, targetOf(api, read), nextOf(response, read.options))
}

async function fetchNextPage(api: Api, read: Read, { signal, pageParam }: Context): Promise<unknown> {
  const response = await readPage(api, read, pageParam, signal)
  return toData(response, targetOf(api, read), nextOf(response, read.options))
}

const FETCHERS = { data: fetchData, page: fetchPage, pages: fetchNextPage }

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
    const queryFn = (context: Context): Promise<unknown> => FETCHERS[kind](api, read, context)
    return withCommonOptions(kind, keyOf(api, read, kind), queryFn)
  }
}
