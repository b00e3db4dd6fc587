// Finds the step from one page to the next, and the address that it leads to.

import type { QueryOptions } from '../../query/build-query.js'
import type { Link } from '../../spec/document.js'
import { hrefOf } from '../../spec/links.js'
import { pairsOf, readParameters, toParameter } from '../../spec/query-string.js'
import type { Call } from '../call.js'
import type { LayeredOptions } from '../config.js'
import type { Address } from '../request/address.js'
import { type Destination, toDestination } from '../request/destination.js'
import { checkOrigin, linkAddress, withBaseQuery } from '../request/url.js'
import type { Success } from '../response/response.js'

/** The way to a page, as plain data: a link, or query options that replace the call's. */
export type PageStep = string | QueryOptions

/** The call that a list is read for, and where its first page is. */
export interface Listing {
  call: Call
  first: Destination
  options: LayeredOptions
}

/** The same for two addresses that differ only in the order of their parameters. */
export function pageKey({ origin, path, query }: Address): string {
  return JSON.stringify([origin, path, readParameters(query).sort()])
}

/** For a pair that says what a list holds, its name up to the first bracket level, such as `filter[age]`. */
function subjectOf(pair: string): string | undefined {
  const [name] = toParameter(pair)
  return /^(include|fields|filter|sort)($|\[[^\]]*\])/.exec(name)?.[0].replace('[]', '')
}

/** Some servers leave the filter, `sort`, `include` or `fields` out of their links, which would change the list. */
function withFirstQuery(address: Address, first: Address): Address {
  const own = pairsOf(address.query)
  const stated = new Set(own.map(subjectOf))
  const forgotten = pairsOf(first.query).filter((pair) => subjectOf(pair) && !stated.has(subjectOf(pair)))
  return { ...address, query: [...forgotten, ...own].join('&') }
}

export function addressOf(step: PageStep, { call, first, options }: Listing): Address {
  if (typeof step !== 'string') return toDestination(call, { ...options, ...step }).url
  const address = linkAddress(step, first.base, options)
  checkOrigin(address, [first.base, first.url], options)
  return withBaseQuery(withFirstQuery(address, first.url), first.base)
}

/** The caller's `next` decides, else the preset, else the page's own link. */
export function stepAfter(
  page: Success<unknown[]>,
  url: Address,
  { next, preset }: LayeredOptions,
): PageStep | undefined {
  if (!next) return preset?.nextPage ? preset.nextPage(page, url) : hrefOf(page.body.links?.next)
  try {
    const step = next(page)
    return hrefOf(step as Link) ?? ((step as QueryOptions) || undefined)
  } catch (error) {
    // A `next` that takes its cursor from the last resource has none to take here.
    if (page.data.length === 0 && !page.body.links?.next) return undefined
    throw error
  }
}
