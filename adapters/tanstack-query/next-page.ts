// Finds and reads the next page of an infinite query.
import { pageKey } from '../../src/client/paging/next-page.js'
import { perform } from '../../src/client/perform.js'
import { NOWHERE, resolve } from '../../src/client/request/address.js'
import type { Success } from '../../src/client/response/response.js'
import type { Link } from '../../src/spec/document.js'
import { hrefOf } from '../../src/spec/links.js'
import type { Api } from './api.js'
import type { ListPage, PageParam } from './option-types.js'
import { type Options, queryTypeOf, type Read, succeed } from './reads.js'

export function nextOf(page: Success<unknown>, { next }: Options): PageParam {
  if (!Array.isArray(page.data) || page.data.length === 0) return null
  const step = next ? next(page as Success<unknown[]>) : page.body.links?.next
  return hrefOf(step as Link) ?? ((next && (step as PageParam)) || null)
}

export function readPage(
  api: Api,
  read: Read,
  param: PageParam,
  signal: AbortSignal,
): Promise<Success<unknown>> {
  if (typeof param !== 'string') return succeed(read.send({ ...read.options, ...param, signal }))
  const { sort: _sort, page: _page, filter: _filter, params: _params, ...kept } = read.options
  const followed = { method: 'GET', options: { ...kept, signal }, expected: { queryType: queryTypeOf(read) } }
  return succeed(perform(api.config, { ...followed, target: { link: param } }))
}

function paramKey(param: PageParam | undefined): string {
  const address = typeof param === 'string' ? resolve(param, NOWHERE) : undefined
  return address ? pageKey(address) : JSON.stringify(param)
}

/** A page that leads back to one that was read is the last. */
export function getNextPageParam(
  { next }: ListPage<unknown>,
  pages: ListPage<unknown>[],
  _lastParam: PageParam,
  params: PageParam[],
): PageParam {
  const seen = [...params, ...pages.map(({ links }) => hrefOf(links?.self))].map(paramKey)
  return seen.includes(paramKey(next)) ? null : next
}
