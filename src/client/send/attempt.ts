import { DEFAULT_MAX_BODY_BYTES, readBody } from '../../codec/read/read-body.js'
import { fail, JsonApiError } from '../../spec/json-api-error.js'
import type { Transport, TransportInit } from '../options.js'
import { NO_ORIGIN } from '../request/url.js'
import { headersOf } from '../request-parts.js'
import { type Call, describe, networkError, unknownError } from '../response/failure.js'
import { interpret } from '../response/interpret.js'
import type { JsonApiResponse } from '../response/response.js'
import type { Settings } from '../settings.js'
import { onFirst } from './timer.js'
import { networkFailures, rethrowAsNetwork } from './transport.js'

/** One try of a request. The timeout and the signal cover all of it, even if the transport ignores them. */
export function attempt(
  call: Call,
  url: URL,
  body: BodyInit | undefined,
  settings: Settings,
): Promise<JsonApiResponse<unknown>> {
  const { signal: outer, timeout = 30_000, maxBodyBytes = DEFAULT_MAX_BODY_BYTES } = settings
  if (!(timeout >= 0 && maxBodyBytes >= 0))
    fail('invalid-request', 'timeout and maxBodyBytes must be 0 or more')
  const controller = new AbortController()
  const { signal } = controller

  async function exchange(): Promise<JsonApiResponse<unknown>> {
    const headers = await headersOf(settings, body, call.secrets)
    signal.throwIfAborted()
    const init = {
      ...settings.init,
      method: call.method,
      headers,
      body,
      signal,
      maxBodyBytes,
    } as TransportInit
    const response = await (settings.send as Transport)(url.href.replace(NO_ORIGIN, ''), init)
    const bytes = await readBody(response, maxBodyBytes, signal).catch((error) =>
      error instanceof JsonApiError ? error : rethrowAsNetwork(error),
    )
    signal.throwIfAborted()
    return interpret(call, response, bytes, url, settings)
  }

  return new Promise((resolve) => {
    const cancel = onFirst(timeout || Infinity, outer, () => {
      const cause = outer?.reason
      resolve(
        outer?.aborted
          ? networkError(
              call,
              cause?.name === 'TimeoutError' ? 'timeout' : 'aborted',
              'The signal aborted the call',
              cause,
            )
          : networkError(call, 'timeout', `No whole response came in ${timeout} ms`),
      )
      controller.abort(cause)
    })
    exchange()
      .catch((error) =>
        networkFailures.has(error)
          ? networkError(call, 'connection', `The connection failed: ${describe(error, call)}`, error)
          : unknownError(call, error),
      )
      .finally(cancel)
      .then(resolve)
  })
}
