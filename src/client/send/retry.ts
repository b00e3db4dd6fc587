import type { RetryOptions } from '../options.js'
import type { JsonApiResponse, NetworkError, ServerError } from '../response/response.js'
import type { Settings } from '../settings.js'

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
  const {
    status = 0,
    headers,
    reason,
  } = response as Partial<Omit<ServerError, 'kind'> & Pick<NetworkError, 'reason'>>
  const isPassing = response.kind === 'ServerError' ? statuses.includes(status) : reason === 'connection'
  if (!(isPassing && tries <= limit && methods.some((name) => name.toUpperCase() === method)))
    return undefined

  // The oldest form of an HTTP date names no zone.
  const header = headers?.get('retry-after') || 'none'
  const asked = +header >= 0 ? +header * 1000 : Date.parse(header.replace(/ \d{4}$/, '$& GMT')) - Date.now()
  if (asked > maxDelay) return undefined
  return asked >= 0 ? asked : (Math.min(maxDelay, delay * 2 ** (tries - 1)) * (1 + Math.random())) / 2
}
