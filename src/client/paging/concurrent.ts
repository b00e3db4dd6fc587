// Reads the pages of a list ahead of their turn. The list still follows its links, so a wrong guess only costs a request.

import { fail } from '../../spec/json-api-error.js'
import type { Call } from '../call.js'
import { type ClientConfig, layOver } from '../config.js'
import { perform } from '../perform.js'
import type { Address } from '../request/address.js'
import type { Failure, JsonApiResponse } from '../response/response.js'
import { retryDelay } from '../send/retry.js'
import { pause } from '../send/timer.js'
import { addressesAhead } from './ahead.js'
import { pageKey } from './next-page.js'
import type { ReadCall } from './pages.js'

type Page = JsonApiResponse<unknown>

/** What the requests for one list share. */
interface Crew {
  config: ClientConfig
  started: Map<string, Promise<Page>>
  /** The first failure, after which no request begins. */
  failure?: Failure
  /** Ends when every wait that the server has asked for is over. */
  waiting?: Promise<unknown>
}

/** The call for a page always has its finished address. */
function urlOf({ target }: Call): Address {
  return (target as { url: Address }).url
}

/** Makes the retries itself, so that a wait which one request is asked for holds for all. */
async function readPatiently(crew: Crew, call: Call): Promise<Page> {
  const { retry, signal } = layOver(crew.config.options, call.options)
  for (let tries = 1; ; tries++) {
    await crew.waiting
    if (crew.failure) return crew.failure
    const page = await perform(crew.config, { ...call, options: { ...call.options, retry: 0 } })
    if (page.ok) return page
    const wasAskedToWait = page.kind === 'ServerError' && page.headers.has('retry-after')
    const delay = retryDelay(page, { method: 'GET', tries }, retry ?? (wasAskedToWait ? 2 : 0))
    if (delay === undefined) crew.failure ??= page
    else crew.waiting = Promise.all([crew.waiting, pause(delay, signal)])
  }
}

function readOnce(crew: Crew, call: Call): Promise<Page> {
  const key = pageKey(urlOf(call))
  const page = crew.started.get(key) ?? readPatiently(crew, call)
  crew.started.set(key, page)
  return page
}

/** The workers share one iterator of addresses, so that each takes the next. */
async function work(crew: Crew, call: Call, addresses: Iterable<Address>, maxPages: number): Promise<void> {
  for (const url of addresses) {
    if (crew.failure || crew.started.size >= maxPages) return
    // What `rethrow` lets through is thrown again when its page's turn comes.
    await readOnce(crew, { ...call, target: { url } }).catch(() => undefined)
  }
}

/** Gives the function that reads each page of one list. Asking for the second starts the workers. */
export function readingAhead(config: ClientConfig, defaultMaxPages: number): ReadCall {
  const crew: Crew = { config, started: new Map() }
  let first: { url: Address; page: Page } | undefined
  return async (call) => {
    const { concurrency = 1, maxPages = defaultMaxPages } = layOver(config.options, call.options)
    if (!(concurrency >= 1)) fail('invalid-request', 'concurrency must be 1 or more')
    if (concurrency < 2) return perform(config, call)
    if (first?.page.ok && crew.started.size === 1) {
      const addresses = addressesAhead(first.page, first.url, urlOf(call))
      const workers = Math.min(concurrency, maxPages, defaultMaxPages)
      for (let count = 1; count <= workers; count++) void work(crew, call, addresses, maxPages)
    }
    const page = await readOnce(crew, call)
    first ??= { url: urlOf(call), page }
    return page
  }
}
