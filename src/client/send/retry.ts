// Decides whether a call is tried again, and when.

import type { RetryOptions, SharedOptions } from '../options.js'
import type { JsonApiResponse } from '../response/response.js'

/** The milliseconds that a `Retry-After` header asks for, in seconds or as a date. `NaN` if it does not say. */
function askedDelay(headers: Headers): number {
  const value = headers.get('retry-after')
  if (!value) return Number.NaN
  if (Number(value) >= 0) return Number(value) * 1000
  // The oldest form of an HTTP date names no zone.
  return Date.parse(value.replace(/ \d{4}$/, '$& GMT')) - Date.now()
}

function mayPass(response: JsonApiResponse<unknown>, statuses: readonly number[]): boolean {
  if (response.kind === 'ServerError') return statuses.includes(response.status)
  return response.kind === 'NetworkError' && response.reason === 'connection'
}

/** How long to wait before another try, or `undefined` if there is to be none. `tries` counts those so far. */
export function retryDelay(
  response: JsonApiResponse<unknown>,
  { method, tries }: { method: string; tries: number },
  retry: SharedOptions['retry'],
): number | undefined {
  const {
    limit = 2,
    methods = ['GET', 'HEAD', 'OPTIONS'],
    statuses = [408, 429, 502, 503, 504],
    delay = 300,
    maxDelay = 30_000,
  }: RetryOptions = typeof retry === 'object' ? retry : { limit: retry || 0 }
  const isAllowed = tries <= limit && methods.some((name) => name.toUpperCase() === method)
  if (!isAllowed || !mayPass(response, statuses)) return undefined

  const asked = response.kind === 'ServerError' ? askedDelay(response.headers) : Number.NaN
  if (asked >= 0) return asked > maxDelay ? undefined : asked
  const longest = Math.min(maxDelay, delay * 2 ** (tries - 1))
  return (longest * (1 + Math.random())) / 2
}
