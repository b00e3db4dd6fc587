import { fail } from '../spec/json-api-error.js'
import { type Call, describe, networkError, unknownError } from './failure.js'
import { interpret } from './interpret.js'
import type { Transport, TransportInit } from './options.js'
import { DEFAULT_MAX_BODY_BYTES, readBody } from '../codec/read-body.js'
import { headersOf } from './request-parts.js'
import type { JsonApiResponse } from './response.js'
import type { Settings } from './settings.js'
import { isNetworkFailure, rethrowAsNetwork } from './transport.js'
import { baseOf, NO_ORIGIN } from './url.js'

const LONGEST_TIMER = 2 ** 31 - 1

/** One try of a request. The timeout and the signal cover all of it, even if the transport ignores them. */
export function attempt(
  call: Call,
  url: URL,
  body: BodyInit | undefined,
  settings: Settings,
): Promise<JsonApiResponse<unknown>> {
  const { signal, timeout = 30_000, maxBodyBytes = DEFAULT_MAX_BODY_BYTES } = settings
  if (!(timeout >= 0 && maxBodyBytes >= 0))
    fail('invalid-request', 'timeout and maxBodyBytes must be numbers from 0 up')
  const controller = new AbortController()

  async function exchange(): Promise<JsonApiResponse<unknown> | undefined> {
    const headers = await headersOf(settings, body)
    for (const [name, value] of Object.entries(headers)) {
      if (name !== 'accept' && name !== 'content-type') call.secrets.push(value, value.replace(/^\S+ /, ''))
    }
    if (controller.signal.aborted) return undefined
    const init: TransportInit = {
      ...settings.init,
      method: call.method,
      headers,
      signal: controller.signal,
      maxBodyBytes,
    }
    if (body !== undefined) init.body = body
    const response = await (settings.send as Transport)(url.href.replace(NO_ORIGIN, ''), init)
    const received = { status: response.status, headers: response.headers }
    let bytes: Uint8Array = new Uint8Array()
    try {
      bytes = await readBody(response, maxBodyBytes, controller.signal).catch(rethrowAsNetwork)
    } catch (error) {
      if (isNetworkFailure(error)) throw error
      // Any other status is a ServerError whatever its body, also one that is too large to read.
      if (response.ok) return unknownError(call, error, received)
    }
    if (controller.signal.aborted) return undefined
    const finalUrl = response.redirected && response.url ? new URL(response.url) : url
    return interpret(call, { ...received, bytes, url, finalUrl, origin: baseOf(settings).origin }, settings)
  }

  return new Promise((resolve) => {
    function settle(response: JsonApiResponse<unknown> | undefined): void {
      clearTimeout(timer)
      signal?.removeEventListener('abort', onAbort)
      if (response) resolve(response)
    }
    function stop(reason: 'timeout' | 'aborted', message: string, cause?: unknown): void {
      settle(networkError(call, reason, message, cause))
      controller.abort(cause)
    }
    function onAbort(): void {
      const isTimeout = signal?.reason?.name === 'TimeoutError'
      stop(
        isTimeout ? 'timeout' : 'aborted',
        isTimeout ? 'The signal timed out' : 'The call was aborted',
        signal?.reason,
      )
    }

    signal?.addEventListener('abort', onAbort)
    const timer =
      timeout && timeout <= LONGEST_TIMER
        ? setTimeout(stop, timeout, 'timeout', `No whole response came within ${timeout} ms`)
        : undefined
    if (signal?.aborted) return onAbort()
    exchange().then(settle, (error) =>
      settle(
        isNetworkFailure(error)
          ? networkError(call, 'connection', `The connection failed: ${describe(error, call)}`, error)
          : unknownError(call, error),
      ),
    )
  })
}
