// Graphiti sends no paging links unless it is set up to, so pages are counted here.

import { type Address, printAddress } from '../../client/request/address.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { Success } from '../../client/response/response.js'
import { hrefOf } from '../../spec/links.js'
import { parameterOf, withParameter } from '../shared/parameters.js'
import { totalOf } from '../total-of.js'

export function withTotal(request: PreparedRequest): PreparedRequest {
  return { ...request, url: withParameter(request.url, 'stats[total]', 'count') }
}

function numberIn(url: Address, key: string): number | undefined {
  const text = parameterOf(url, `page[${key}]`)
  return text === undefined ? undefined : Number(text)
}

/** Graphiti refuses a size that is too large, and never cuts one down. So a page that is not full is the last. */
export function nextPage(page: Success<unknown[]>, url: Address): string | undefined {
  const { links } = page.body
  if (links && ('next' in links || 'last' in links)) return hrefOf(links.next)
  const count = page.data.length
  const size = numberIn(url, 'size')
  if (count === 0 || count < (size ?? count)) return undefined

  const number = numberIn(url, 'number') ?? 1
  // With no size, this page may be a short one, so the rows before it are at least this many.
  const read = (numberIn(url, 'offset') ?? 0) + number * count
  if (read >= (totalOf(page) ?? Number.POSITIVE_INFINITY)) return undefined
  return printAddress(withParameter(url, 'page[number]', `${number + 1}`))
}
