import type { Links } from '../../spec/document.js'
import { hrefOf } from '../../spec/links.js'
import { type Address, isAbsolute, printAddress, resolve } from '../request/address.js'

/**
 * Makes links independent of the response that they came in, since a string cannot remember that.
 * One that means the same anywhere on the client's origin stays as it was sent.
 */
export function detachLinks(links: Links, from: Address, base: Address): Links {
  const detached = { ...links }
  for (const [name, link] of Object.entries(links)) {
    const given = hrefOf(link)
    if (!given || isAbsolute(given) || (given.startsWith('/') && from.origin === base.origin)) continue
    const address = resolve(given, from)
    if (!address) continue
    const href = printAddress(address) + given.replace(/^[^#]*/, '')
    detached[name] = typeof link === 'string' ? href : { ...link, href }
  }
  return detached
}
