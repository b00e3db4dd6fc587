// Reads the pages of a list ahead of their turn. The list still follows its links, so a wrong guess only costs a request.

import { fail } from '../../spec/json-api-error.js'
import { hrefOf } from '../../spec/links.js'
import { printParameters, readParameters } from '../../spec/query-string.js'
import type { Call } from '../call.js'
import { type ClientConfig, layOver } from '../config.js'
import { perform } from '../perform.js'
import type { Address } from '../request/address.js'
import { mergeQueries } from '../request/url.js'
import type { Failure, JsonApiResponse, Success } from '../response/response.js'
import { retryDelay } from '../send/retry.js'
import { pause } from '../send/timer.js'
import { pageKey } from './next-page.js'

type Response = JsonApiResponse<unknown>

/** The addresses from the second page to the last, if those two links differ in a number and nothing else. */
function* addressesAhead({ body }: Success<unknown>, first: Address, second: Address): Generator<Address> {
  const [own, next, last] = [`?${first.query}`, body.links?.next, body.links?.last].map(
    (link) => new Map(readParameters(hrefOf(link)?.split('?')[1] ?? '')),
  )
  const [name, ...others] = [...(last?.keys() ?? [])].filter((key) => last?.get(key) !== next?.get(key))
  if (!name || others.length > 0 || /cursor|after|before/.test(name)) return
  const start = Number(next?.get(name))
  const step = /offset|skip/.test(name) ? start - Number(own?.get(name) ?? 0) : 1
  for (let value = start; step > 0 && value <= Number(last?.get(name)); value += step) {
    yield { ...second, query: mergeQueries(second.query, printParameters([[name, `${value}`]])) }
  }
}

function urlOf({ target }: Call): Address {
  // The call for a page always has its finished address.
  return (target as { url: Address }).url
}

/** Gives a function that reads one page, and keeps up to `concurrency` requests going until one fails. */
export function readingAhead(
  config: ClientConfig,
  defaultMaxPages: number,
): (call: Call) => Promise<Response> {
  const started = new Map<string, Promise<Response>>()
  let first: { url: Address; page: Response } | undefined
  let failure: Failure | undefined
  let waiting: Promise<unknown> | undefined

  /** A wait that the server asks of one request holds for all. */
  async function readPatiently(call: Call): Promise<Response> {
    const { retry, signal } = layOver(config.options, call.options)
    for (let tries = 1; !failure; tries++) {
      const page = await perform(config, { ...call, options: { ...call.options, retry: 0 } })
      if (page.ok) return page
      const wasAskedToWait = page.kind === 'ServerError' && page.headers.has('retry-after')
      const delay = retryDelay(page, { method: 'GET', tries }, retry ?? (wasAskedToWait ? 2 : 0))
      if (delay === undefined) failure ??= page
      else waiting = Promise.all([waiting, pause(delay, signal)])
      if (!failure) await waiting
    }
    return failure
  }

  function start(call: Call): Promise<Response> {
    const key = pageKey(urlOf(call))
    const page = started.get(key) ?? Promise.resolve(waiting).then(() => readPatiently(call))
    started.set(key, page)
    return page
  }

  /** Workers share the addresses, so one that stops ends them for all. */
  async function work(call: Call, addresses: Iterable<Address>, maxPages: number): Promise<void> {
    for (const url of addresses) {
      if (started.size >= maxPages || !(await start({ ...call, target: { url } })).ok) return
    }
  }

  return async (call) => {
    const { concurrency = 1, maxPages = defaultMaxPages } = layOver(config.options, call.options)
    if (!(concurrency >= 1)) fail('invalid-request', 'concurrency must be 1 or more')
    if (concurrency < 2) return perform(config, call)
    if (first?.page.ok && started.size === 1) {
      const addresses = addressesAhead(first.page, first.url, urlOf(call))
      // What `rethrow` lets through is thrown again when its page's turn comes.
      for (let count = 1; count <= Math.min(concurrency, maxPages); count++)
        work(call, addresses, maxPages).catch(() => {})
    }
    const page = await start(call)
    first ??= { url: urlOf(call), page }
    return page
  }
}
