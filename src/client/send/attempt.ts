// One try of a request, under its timeout and signal.

import { readBody, readBodyAsText } from '../../codec/read/read-body.js'
import { JsonApiError } from '../../spec/json-api-error.js'
import type { Middleware, SendOptions, Transport, TransportInit } from '../options.js'
import { printAddress } from '../request/address.js'
import { resolveHeaders } from '../request/headers.js'
import type { PreparedRequest } from '../request/prepare.js'
import { noteSecrets } from '../request/secrets.js'
import { type Caption, networkError, offerToRethrow, unknownError } from '../response/failure.js'
import type { Exchange } from '../response/interpret.js'
import { quote } from '../response/quote.js'
import type { Failure } from '../response/response.js'
import { redirectOf } from './redirects.js'
import { checkNotAborted, onFirst } from './timer.js'
import { isNetworkFailure, rethrowAsNetwork } from './transport.js'
import { TRY_CONTEXT, type TryContext } from './try-context.js'

/** How a request is carried out. */
export interface Sending extends Pick<SendOptions, 'signal' | 'retry' | 'init'> {
  timeout: number
  maxBodyBytes: number
  /** Wraps the bare transport for this request alone, inside the client's middleware. */
  innermost?: Middleware
  /** Whether a redirect is the answer to this write, and not a sign that it went astray. */
  redirects?: boolean | undefined
}

/** A request whose body is printed, once for all its tries. */
export interface PrintedRequest extends PreparedRequest {
  body: BodyInit | undefined
}

/** The body, or the reason that it is not read. Where bytes cannot be decoded, the platform reads the text. */
function readContent(
  response: Response,
  request: PrintedRequest,
  signal: AbortSignal,
): Promise<Exchange['content']> {
  const { maxBodyBytes } = request.sending
  const readsBytes = typeof TextDecoder !== 'undefined' || request.reading.responseType === 'bytes'
  const content = readsBytes
    ? readBody(response, maxBodyBytes, signal)
    : readBodyAsText(response, maxBodyBytes)
  return content.catch((error) => (error instanceof JsonApiError ? error : rethrowAsNetwork(error)))
}

async function exchange(
  transport: Transport,
  request: PrintedRequest,
  signal: AbortSignal,
): Promise<Exchange | Failure> {
  const { method, url, body, sending, caption } = request
  const { maxBodyBytes, timeout, innermost, redirects } = sending
  const { secrets } = caption
  const { headers, removedHeaders } = await resolveHeaders(request.headers, body)
  noteSecrets(secrets, Object.entries(headers))
  checkNotAborted(signal)

  const timeoutSignal = sending.signal ? undefined : signal
  const context: TryContext = { timeout, removedHeaders, secrets, innermost, timeoutSignal, redirects }
  const init = { ...sending.init, method, headers, body, signal, maxBodyBytes, [TRY_CONTEXT]: context }
  const response = await transport(printAddress(url), init as TransportInit)
  const content = await readContent(response, request, signal)
  checkNotAborted(signal)

  const received = { status: response.status, headers: response.headers }
  if (context.diversion)
    return unknownError(caption, new JsonApiError('redirected', context.diversion), received)
  return { ...received, url: redirectOf(response, printAddress(url)) ?? url, content }
}

function stopped(caption: Caption, { signal, timeout }: Sending): Failure {
  if (!signal?.aborted) return networkError(caption, 'timeout', `No whole response came in ${timeout} ms`)
  const reason = signal.reason?.name === 'TimeoutError' ? 'timeout' : 'aborted'
  return networkError(caption, reason, 'The signal aborted the call', signal.reason)
}

function broken(caption: Caption, error: unknown): Failure {
  if (!isNetworkFailure(error)) return unknownError(caption, error)
  offerToRethrow(caption, error)
  return networkError(caption, 'connection', `The connection failed: ${quote(error, caption.secrets)}`, error)
}

/** The timeout and the signal cover all of the try, even if the transport ignores them. Only `rethrow` rejects. */
export function attempt(transport: Transport, request: PrintedRequest): Promise<Exchange | Failure> {
  const { caption, sending } = request
  const controller = new AbortController()
  return new Promise((settle, reject) => {
    const cancel = onFirst(sending.timeout || Infinity, sending.signal, () => {
      settle(stopped(caption, sending))
      controller.abort(sending.signal?.reason)
    })
    exchange(transport, request, controller.signal)
      .catch((error) => broken(caption, error))
      .finally(cancel)
      .then(settle, reject)
  })
}
