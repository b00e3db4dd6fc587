// Makes the request of a query, or the requests that it takes to reach the next page of an infinite one.
import type { Call } from '../../src/client/call.js'
import { pageKey, stepAfter } from '../../src/client/paging/next-page.js'
import { pages, toListing } from '../../src/client/paging/pages.js'
import { perform } from '../../src/client/perform.js'
import { type Address, NOWHERE, resolve } from '../../src/client/request/address.js'
import type { Destination } from '../../src/client/request/destination.js'
import { mergeQueries } from '../../src/client/request/url.js'
import type { Success } from '../../src/client/response/response.js'
import { hrefOf } from '../../src/spec/links.js'
import { printParameters } from '../../src/spec/query-string.js'
import type { Api } from './api.js'
import type { ListPage, PageParam } from './option-types.js'
import { pathBelowBase } from './query-key.js'
import { succeed } from './reads.js'

/** A reply, with what it takes to decode it again. */
export interface Fetched {
  success: Success<unknown>
  /** The path and query below the base URL, which may differ between a server and a browser. */
  target: string
  /** Present if the data is a page. */
  next?: PageParam | undefined
}

/** It has `include` as decoding needs it, where a route spells that otherwise. */
function targetOf(url: Address, { base, expected }: Destination): string {
  const include = expected.include ? printParameters([['include', expected.include]]) : ''
  return pathBelowBase({ ...url, query: mergeQueries(url.query, include) }, base)
}

export async function fetchData({ config }: Api, call: Call): Promise<Fetched> {
  const success = succeed(await perform(config, call))
  const { first } = toListing(config, call)
  return { success, target: targetOf(first.url, first) }
}

export async function fetchPage(api: Api, call: Call): Promise<Fetched> {
  const fetched = await fetchData(api, call)
  const { first, options } = toListing(api.config, call)
  const page = fetched.success as Success<unknown[]>
  return { ...fetched, next: (Array.isArray(page.data) && stepAfter(page, first.url, options)) || null }
}

/** Reads through empty pages, so that an infinite query's page is empty only at the end of the list. */
export async function fetchNextPage({ config }: Api, call: Call, from: PageParam): Promise<Fetched> {
  let url = NOWHERE
  let page: Success<unknown[]> | undefined
  let next: PageParam = null
  const reading = pages(config, call, {
    from: from ?? undefined,
    read(each) {
      url = (each.target as { url: Address }).url
      return perform(config, each)
    },
    stopsBefore(step) {
      if (page?.data.length) next = step
      return next !== null
    },
  })
  for await (const response of reading) {
    // A link that cannot be followed fails the page that it leads to, not this one.
    if (page?.data.length) next = stepAfter(page, url, toListing(config, call).options) ?? null
    else page = succeed(response) as Success<unknown[]>
  }
  // There is always a first page.
  return {
    success: page as Success<unknown>,
    target: targetOf(url, toListing(config, call).first),
    next,
  }
}

function paramKey(param: PageParam | undefined): string {
  const address = typeof param === 'string' ? resolve(param, NOWHERE) : undefined
  return address ? pageKey(address) : JSON.stringify(param)
}

/** A page that leads back to one that was read is the last. */
export function getNextPageParam(
  { next }: ListPage<unknown>,
  loaded: ListPage<unknown>[],
  _lastParam: PageParam,
  params: PageParam[],
): PageParam {
  const seen = [...params, ...loaded.map(({ links }) => hrefOf(links?.self))].map(paramKey)
  return seen.includes(paramKey(next)) ? null : next
}
