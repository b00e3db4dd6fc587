import { isCallError } from '../../src/client/response/results.js'

/** As many as TanStack Query makes by default. */
const RETRIES = 3

function isPassingStatus(status: number): boolean {
  return status === 408 || status === 429 || (status >= 500 && status !== 501)
}

/**
 * A rule for TanStack Query's `retry`: up to three more tries after a lost connection, a timeout, a 408, a 429 or a 5xx
 * other than 501, and none after a failure that would only come again. The errors of other queries are retried as ever.
 *
 * @example new QueryClient({ defaultOptions: { queries: { retry } } })
 */
export function retry(failureCount: number, error: unknown): boolean {
  if (failureCount >= RETRIES) return false
  if (!isCallError(error)) return true
  const { response } = error
  if (response.kind === 'NetworkError') return response.reason !== 'aborted'
  return response.kind === 'ServerError' && isPassingStatus(response.status)
}
