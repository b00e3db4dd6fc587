// jsonapi.rb unescapes the query in its paging links, so a filter with `&`, `+`, `%` or `#` would change or end there.

import { type Address, printAddress } from '../../client/request/address.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import { isObject } from '../../spec/json.js'
import { printParameters, readParameters } from '../../spec/query-string.js'
import { withParameter } from '../shared/parameters.js'
import { mendingReply } from '../shared/side-requests.js'

const PAGING_LINK = /^(current|first|prev|next|last)$/

/** The parameters are in alphabetical order, so a filter's value that looks like this one comes before it. */
function pageNumberIn(link: unknown): string | undefined {
  return [...`${link}`.matchAll(/[?&]page\[number\]=(\d+)/g)].at(-1)?.[1]
}

/** The base URL's own parameters may hold a key. They are added again when a link is followed. */
function publicAddress({ url, base }: PreparedRequest): Address {
  const own = new Set(readParameters(base.query).map(([name]) => name))
  return { ...url, query: printParameters(readParameters(url.query).filter(([name]) => !own.has(name))) }
}

/** Has each paging link of the reply made anew, from the request's own query and the link's page number. */
export function withSoundLinks(request: PreparedRequest): PreparedRequest {
  return mendingReply(request, (document) => {
    if (!isObject(document.links)) return document
    const links = Object.entries(document.links).map(([name, link]) => {
      const number = PAGING_LINK.test(name) && pageNumberIn(link)
      return [
        name,
        number ? printAddress(withParameter(publicAddress(request), 'page[number]', number)) : link,
      ]
    })
    return { ...document, links: Object.fromEntries(links) }
  })
}
