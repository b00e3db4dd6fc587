// Reads a collection page by page.

import type { Model } from '../../codec/model/model.js'
import { fail } from '../../spec/json-api-error.js'
import type { Call } from '../call.js'
import { type ClientConfig, layOver } from '../config.js'
import { perform } from '../perform.js'
import type { Address } from '../request/address.js'
import { toDestination } from '../request/destination.js'
import { toCaption, unknownError } from '../response/failure.js'
import type { JsonApiResponse } from '../response/response.js'
import { refineCall } from '../routes/refine-call.js'
import { addressOf, type Listing, type PageStep } from './next-page.js'
import { createTrail } from './trail.js'

export type Page = JsonApiResponse<Model[]>

/** Makes the call for one page. */
export type ReadCall = (call: Call) => Promise<JsonApiResponse<unknown>>

export interface PageRange {
  /** Default: `perform`. */
  read?: ReadCall | undefined
  /** The step to the first page to read. Default: the call's own page. */
  from?: PageStep | undefined
  /** Is told the step to each further page, and can end the reading there. */
  stopsBefore?: (step: PageStep) => boolean
  /** The limit where the options have no `maxPages`. */
  defaultMaxPages?: number
}

export function toListing(config: ClientConfig, given: Call): Listing {
  const call = refineCall(given, config.options)
  const options = layOver(config.options, call.options)
  return { call, options, first: toDestination(call, options) }
}

/** Reads one page of a listing. It throws for a reply that is no list. */
async function readPage({ call, first }: Listing, url: Address, read: ReadCall): Promise<Page> {
  const page = await read({ ...call, target: { url }, expected: first.expected })
  if (page.ok && !Array.isArray(page.data)) fail('unexpected-data', 'Expected a list', '/data')
  return page as Page
}

/** Each page in turn. A failure is the last. */
export async function* pages(
  config: ClientConfig,
  call: Call,
  range: PageRange = {},
): AsyncGenerator<Page, void> {
  try {
    const listing = toListing(config, call)
    const { maxPages = range.defaultMaxPages ?? Infinity } = listing.options
    const { read = (each: Call) => perform(config, each) } = range
    const onwardFrom = createTrail(listing)
    let url = range.from ? addressOf(range.from, listing) : listing.first.url
    for (let count = 1; count <= maxPages; count++) {
      const page = await readPage(listing, url, read)
      yield page
      const onward = page.ok && onwardFrom(page, url)
      if (!onward || range.stopsBefore?.(onward.step)) return
      url = onward.url
    }
    fail('too-many-pages', `There are more than ${maxPages} pages; raise maxPages`)
  } catch (error) {
    const rethrow = call.options?.rethrow ?? config.options.rethrow
    yield unknownError({ ...toCaption(call), rethrow }, error)
  }
}
