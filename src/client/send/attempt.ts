// One try of a request, under its timeout and signal.

import { readBody } from '../../codec/read/read-body.js'
import { JsonApiError } from '../../spec/json-api-error.js'
import type { Middleware, SendOptions, Transport, TransportInit } from '../options.js'
import { printAddress, resolve } from '../request/address.js'
import { resolveHeaders } from '../request/headers.js'
import type { PreparedRequest } from '../request/prepare.js'
import { type Caption, networkError, unknownError } from '../response/failure.js'
import type { Exchange } from '../response/interpret.js'
import { quote } from '../response/quote.js'
import type { Failure } from '../response/response.js'
import { onFirst } from './timer.js'
import { INNERMOST, isNetworkFailure, rethrowAsNetwork } from './transport.js'

/** How a request is carried out. */
export interface Sending extends Pick<SendOptions, 'signal' | 'retry' | 'init'> {
  timeout: number
  maxBodyBytes: number
  /** Wraps the bare transport for this request alone, inside the client's middleware. */
  innermost?: Middleware
}

/** A request whose body is printed, once for all its tries. */
export interface PrintedRequest extends PreparedRequest {
  body: BodyInit | undefined
}

function checkNotAborted(signal: AbortSignal): void {
  if (signal.aborted) throw signal.reason
}

async function exchange(
  transport: Transport,
  request: PrintedRequest,
  signal: AbortSignal,
): Promise<Exchange> {
  const { method, url, body, sending } = request
  const { maxBodyBytes } = sending
  const headers = await resolveHeaders(request.headers, body, request.caption.secrets)
  checkNotAborted(signal)
  const init = {
    ...sending.init,
    method,
    headers,
    body,
    signal,
    maxBodyBytes,
    [INNERMOST]: sending.innermost,
  } as TransportInit
  const response = await transport(printAddress(url), init)
  const content = await readBody(response, maxBodyBytes, signal).catch((error) =>
    error instanceof JsonApiError ? error : rethrowAsNetwork(error),
  )
  checkNotAborted(signal)
  const redirect = response.redirected ? resolve(response.url, url) : undefined
  return { status: response.status, headers: response.headers, url: redirect ?? url, content }
}

function stopped(caption: Caption, { signal, timeout }: Sending): Failure {
  if (!signal?.aborted) return networkError(caption, 'timeout', `No whole response came in ${timeout} ms`)
  const reason = signal.reason?.name === 'TimeoutError' ? 'timeout' : 'aborted'
  return networkError(caption, reason, 'The signal aborted the call', signal.reason)
}

function broken(caption: Caption, error: unknown): Failure {
  if (!isNetworkFailure(error)) return unknownError(caption, error)
  return networkError(caption, 'connection', `The connection failed: ${quote(error, caption.secrets)}`, error)
}

/** The timeout and the signal cover all of the try, even if the transport ignores them. */
export function attempt(transport: Transport, request: PrintedRequest): Promise<Exchange | Failure> {
  const { caption, sending } = request
  const controller = new AbortController()
  return new Promise((settle) => {
    const cancel = onFirst(sending.timeout || Infinity, sending.signal, () => {
      settle(stopped(caption, sending))
      controller.abort(sending.signal?.reason)
    })
    exchange(transport, request, controller.signal)
      .catch((error) => broken(caption, error))
      .finally(cancel)
      .then(settle)
  })
}
