import type { Link } from '../../spec/document.js'
import { type ErrorDetails, JsonApiError } from '../../spec/json-api-error.js'
import { hrefOf } from '../../spec/links.js'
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
  return {
    method: `${method}`.toUpperCase(),
    path: (hrefOf(target as Link) ?? '').replace(/^[^?#]*?\/\/[^/?#]*|[?#].*/gs, ''),
    secrets: [],
  }
}

/** The words of a server, or of anything that was thrown, without what they may have echoed from the request. */
export function describe(said: unknown, { secrets }: Call): string {
  const { message = said, cause } = Object(said) as { message?: unknown; cause?: { code?: string } }
  return secrets
    .reduce(
      (text, secret) => (secret[3] ? text.replaceAll(secret, '…') : text),
      typeof message === 'string' ? message : '',
    )
    .concat(cause?.code ? ` (${cause.code})` : '')
    .replace(/\?\S+=\S*|\p{Cc}/gu, ' ')
    .slice(0, 300)
}

/** Completes a failure with its error, which names the request and leads back to the failure. */
export function withError<F extends Failure>(
  failure: Omit<F, 'ok' | 'error'>,
  call: Call,
  code: JsonApiError['code'],
  message: string,
  details: ErrorDetails,
): F {
  const response = {
    ...failure,
    ok: false,
    error: new JsonApiError(code, `${call.method} ${call.path}: ${message}`, details),
  } as F
  Object.defineProperty(response.error, 'response', { value: response })
  return response
}

export function networkError(
  call: Call,
  reason: NetworkError['reason'],
  message: string,
  cause?: unknown,
): NetworkError {
  return withError<NetworkError>({ kind: 'NetworkError', reason }, call, reason, message, { cause })
}

/** Whatever was thrown, as a result. What this package did not throw came from a callback. */
export function unknownError(
  call: Call,
  cause: unknown,
  received?: Pick<UnknownError, 'status' | 'headers' | 'raw'>,
): UnknownError {
  const error =
    cause instanceof JsonApiError
      ? cause
      : new JsonApiError(
          'callback-failed',
          `A callback threw, or an option is not valid: ${describe(cause, call)}`,
          { cause },
        )
  return withError({ kind: 'UnknownError', ...received }, call, error.code, error.message, {
    ...error,
    cause: error.cause,
    status: received?.status,
  })
}
