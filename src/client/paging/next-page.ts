// Finds the address of the page after this one.

import type { Link } from '../../spec/document.js'
import { hrefOf } from '../../spec/links.js'
import { pairsOf, readParameters } from '../../spec/query-string.js'
import type { Call } from '../call.js'
import type { LayeredOptions } from '../config.js'
import type { Address } from '../request/address.js'
import { type Destination, toDestination } from '../request/prepare.js'
import { checkOrigin, linkAddress, mergeQueries, withBaseQuery } from '../request/url.js'
import type { Success } from '../response/response.js'

/** The call that a list is read for, and where its first page was. */
export interface Listing {
  call: Call
  first: Destination
  options: LayeredOptions
}

/** The same for two addresses that differ only in the order of their parameters. */
export function pageKey({ origin, path, query }: Address): string {
  return JSON.stringify([origin, path, readParameters(query).sort()])
}

/** Some servers leave `include` and `fields` out of their links, and the types of every page rely on them. */
function withFirstQuery(address: Address, first: Address): Address {
  const selection = pairsOf(first.query).filter((pair) => /^(include=|fields(%5B|\[))/.test(pair))
  return { ...address, query: mergeQueries(selection.join('&'), address.query) }
}

function followedAddress(link: Link, { first, options }: Listing): Address {
  const address = linkAddress(link, first.base, options)
  checkOrigin(address, [first.base, first.url], options)
  return withBaseQuery(withFirstQuery(address, first.url), first.base)
}

/** The caller's `next` decides, else the preset, else the page's own link. */
export function nextAddress(page: Success<unknown[]>, url: Address, listing: Listing): Address | undefined {
  const { next, preset } = listing.options
  if (!next) {
    const link = preset?.nextPage ? preset.nextPage(page, url) : hrefOf(page.body.links?.next)
    return link ? followedAddress(link, listing) : undefined
  }
  const step = next(page)
  if (!step) return undefined
  if (hrefOf(step as Link)) return followedAddress(step as Link, listing)
  return toDestination(listing.call, { ...listing.options, ...(step as object) }).url
}
