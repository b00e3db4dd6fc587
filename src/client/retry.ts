import type { RetryOptions } from './options.js'
import type { JsonApiResponse } from './response.js'
import type { Settings } from './settings.js'

/** How long to wait before another try, or `undefined` if there is to be none. `tries` counts those so far. */
export function retryDelay(
  response: JsonApiResponse<unknown>,
  method: string,
  tries: number,
  { retry }: Settings,
): number | undefined {
  const {
    limit = 2,
    methods = ['GET', 'HEAD', 'OPTIONS'],
    statuses = [408, 429, 502, 503, 504],
    delay = 300,
    maxDelay = 30_000,
  }: RetryOptions = typeof retry === 'object' ? retry : { limit: retry || 0 }
  const isPassing =
    response.kind === 'ServerError'
      ? statuses.includes(response.status)
      : response.kind === 'NetworkError' && response.reason === 'connection'
  if (!isPassing || !(tries <= limit) || !methods.some((name) => name.toUpperCase() === method))
    return undefined

  const header = (response.kind === 'ServerError' && response.headers.get('retry-after')) || ''
  const asked = /^[\d.]+$/.test(header)
    ? Number(header) * 1000
    : Date.parse(header.replace(/ \d{4}$/, '$& GMT')) - Date.now()
  if (asked > maxDelay) return undefined
  const backoff = Math.min(maxDelay, delay * 2 ** (tries - 1)) * (0.5 + Math.random() / 2)
  return asked >= 0 ? asked : backoff
}
