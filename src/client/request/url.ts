// Works out where a call goes: the base URL, the path or link, and the query.

import type { Link } from '../../spec/document.js'
import { fail } from '../../spec/json-api-error.js'
import { hrefOf } from '../../spec/links.js'
import { pairsOf, readParameters, toParameter } from '../../spec/query-string.js'
import type { ClientOptions } from '../options.js'
import { type Address, isAbsolute, NOWHERE, pageAddress, printAddress, resolve } from './address.js'

/** The options that say where a client's calls may go. */
export type Whereabouts = Pick<ClientOptions, 'baseUrl' | 'transport' | 'trustedOrigins' | 'rewriteLink'>

/** The message does not quote the URL, which may hold a secret. */
function toAddress(reference: string | URL, base: Address): Address {
  const address = resolve(`${reference}`, base)
  if (!address) fail('invalid-request', 'The base URL, path or link is not HTTP, or has credentials')
  return address
}

function withEndSlash(text: string): string {
  return text.endsWith('/') ? text : `${text}/`
}

/** The base URL, with a slash at the end of its path. A relative one counts from the transport's, or the page. */
export function baseOf({ baseUrl = '', transport }: Whereabouts): Address {
  let given = `${baseUrl}`
  if (transport?.baseUrl && !isAbsolute(given))
    given = withEndSlash(transport.baseUrl) + given.replace(/^\//, '')
  if (!given) return NOWHERE
  const base = toAddress(given, pageAddress())
  return { ...base, path: withEndSlash(base.path) }
}

/** Refuses an address that the client's headers may not go to. */
export function checkOrigin({ origin }: Address, own: readonly Address[], options: Whereabouts): void {
  const listed = options.trustedOrigins?.map((each) => toAddress(each, NOWHERE)) ?? []
  if ([...own, ...listed].some((trusted) => trusted.origin === origin)) return
  fail('untrusted-origin', `${origin} is another origin; see trustedOrigins and rewriteLink`)
}

/** A path is appended to the base URL. */
export function pathAddress(path: string, base: Address, options: Whereabouts): Address {
  if (typeof path !== 'string') fail('invalid-request', 'The path is not a string')
  const address = toAddress(isAbsolute(path) ? path : path.replace(/^[/\\]*/, './'), base)
  // With no base URL at all, an absolute path is the caller's choice of server.
  if (printAddress(base) !== '/') checkOrigin(address, [base], options)
  return address
}

/** A link counts from the base URL, and is mended by `rewriteLink`. Its origin is still to be checked. */
export function linkAddress(link: Link | undefined, base: Address, { rewriteLink }: Whereabouts): Address {
  const href = hrefOf(link)
  if (!href) fail('invalid-request', 'There is no link to follow')
  const address = toAddress(href, base)
  return rewriteLink ? toAddress(rewriteLink(printAddress(address)) ?? href, base) : address
}

function namesIn(query: string): Set<string> {
  return new Set(readParameters(query).map(([name]) => name))
}

/** Joins two queries. A parameter of the second replaces its namesakes in the first. */
export function mergeQueries(under: string, over: string): string {
  const replaced = namesIn(over)
  const kept = pairsOf(under).filter((pair) => !replaced.has(toParameter(pair)[0]))
  return [...kept, over].filter(Boolean).join('&')
}

/** Refuses a filter that both queries have, since dropping either would widen the list. */
export function checkFiltersDiffer(one: string, other: string): void {
  const taken = namesIn(other)
  for (const name of namesIn(one)) {
    if (taken.has(name) && /^filter\b/.test(name))
      fail('invalid-query', `The parameter ${name} is given twice`)
  }
}

/** Adds the base URL's own parameters, which no other origin gets. */
export function withBaseQuery(address: Address, base: Address): Address {
  return address.origin === base.origin
    ? { ...address, query: mergeQueries(base.query, address.query) }
    : address
}
