import { type ErrorDetails, JsonApiError } from '../spec/json-api-error.js'
import type { Failure, NetworkError, UnknownError } from './response.js'

/** What a failure may say of its request, and what it must not. */
export interface Call {
  method: string
  /** The URL's path, without its query. */
  path: string
  /** Query and header values, which must not get into a message through another party's words. */
  secrets: string[]
}

/** What is known of a call before it has a URL. `target` loses whatever could be a secret. */
export function toCall(method: string, target: unknown): Call {
  const path = typeof target === 'string' ? target.replace(/^[^?#]*?\/\/[^/?#]*|[?#].*/gs, '') : ''
  return { method: `${method}`.toUpperCase(), path, secrets: [] }
}

/** Text from a server or a transport, without what it may have echoed from the request. */
export function redact(text: string, { secrets }: Call): string {
  const hidden = secrets.filter((secret) => secret.length > 3).sort((a, b) => b.length - a.length)
  return hidden
    .reduce((rest, secret) => rest.replaceAll(secret, '…'), text.replace(/\?\S+=\S*/g, '?…'))
    .replace(/\p{Cc}+/gu, ' ')
    .slice(0, 300)
}

/** The words of anything that was thrown. */
export function describe(thrown: unknown, call: Call): string {
  const { message, cause } = Object(thrown) as Error & { cause?: { code?: string } }
  return redact(
    `${message ?? (typeof thrown === 'string' ? thrown : 'no message')}${cause?.code ? ` (${cause.code})` : ''}`,
    call,
  )
}

/** Completes a failure with its error, which names the request and leads back to the failure. */
export function withError<F extends Failure>(
  failure: Omit<F, 'ok' | 'error'>,
  call: Call,
  code: JsonApiError['code'],
  message: string,
  details: ErrorDetails,
): F {
  const error = new JsonApiError(code, `${call.method} ${call.path}: ${message}`, details)
  const response = { ...failure, ok: false, error } as F
  Object.defineProperty(error, 'response', { value: response })
  return response
}

export function networkError(
  call: Call,
  reason: NetworkError['reason'],
  message: string,
  cause: unknown,
): NetworkError {
  return withError<NetworkError>({ kind: 'NetworkError', reason }, call, reason, message, { cause })
}

/** Whatever was thrown, as a result. What this package did not throw came from a callback. */
export function unknownError(
  call: Call,
  thrown: unknown,
  received?: Pick<UnknownError, 'status' | 'headers' | 'raw'>,
): UnknownError {
  const failure = { kind: 'UnknownError', ...received } as const
  const status = received && { status: received.status }
  if (!(thrown instanceof JsonApiError)) {
    return withError(failure, call, 'callback-failed', `A callback threw: ${describe(thrown, call)}`, {
      cause: thrown,
      ...status,
    })
  }
  const { code, message, cause, pointer, issues } = thrown
  return withError(failure, call, code, message, {
    cause,
    ...(pointer && { pointer }),
    ...(issues && { issues }),
    ...status,
  })
}
