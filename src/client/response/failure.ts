// Makes the three kinds of failure, each with an error that names its request.

import type { Body } from '../../codec/model/model.js'
import { type ErrorCode, type ErrorDetails, JsonApiError } from '../../spec/json-api-error.js'
import { hrefOf } from '../../spec/links.js'
import type { Call, Target } from '../call.js'
import type { SharedOptions } from '../options.js'
import type { Asked } from './interpret.js'
import { quote } from './quote.js'
import type { CallError, Failure, NetworkError, ServerError, UnknownError } from './response.js'

/** What a failure may say of its request, and what it must not. */
export interface Caption {
  method: string
  /** The URL's path, without its query. */
  path: string
  /** Query and header values, which must not get into a message through another party's words. */
  secrets: string[]
  rethrow?: SharedOptions['rethrow']
}

function nameOf(target: Target): string {
  if ('url' in target) return target.url.path
  if ('endpoint' in target) return target.endpoint.type
  const given = hrefOf('path' in target ? target.path : target.link) ?? ''
  // The host may come with credentials, and the query with a key.
  return given.replace(/[?#].*/s, '').replace(/^.*?\/\/[^/]*/s, '')
}

/** What is known of a call before it has a URL. */
export function toCaption({ method, target }: Pick<Call, 'method' | 'target'>): Caption {
  return { method: `${method}`.toUpperCase(), path: nameOf(target), secrets: [] }
}

/** The error still lacks its `response`, which `linked` gives it. */
function toError(
  { method, path }: Caption,
  code: ErrorCode,
  message: string,
  details: ErrorDetails,
): CallError {
  return new JsonApiError(code, `${method} ${path}: ${message}`, details) as CallError
}

/** Lets a failure's error lead back to it, by a property that logging leaves out. */
function linked<Kind extends Failure>(failure: Kind): Kind {
  Object.defineProperty(failure.error, 'response', { value: failure })
  return failure
}

/** The key under which a `ServerError`'s error gives its request, for `fieldErrors`. Logging leaves it out. */
export const REQUEST: unique symbol = Symbol.for('jsonapi-kit.request')

export function serverError(
  request: Asked,
  { status, headers }: Pick<Response, 'status' | 'headers'>,
  body: Body,
): ServerError {
  const { caption } = request
  const { errors } = body
  const [first] = errors
  const said = quote(first?.detail ?? first?.title, caption.secrets)
  const message = `The server answered ${status}${said && `: ${said}`}`
  const error = toError(caption, 'server-error', message, { status, pointer: first?.source?.pointer })
  Object.defineProperty(error, REQUEST, { value: () => request })
  return linked({ kind: 'ServerError', status, headers, errors, body, ok: false, error })
}

/** Lets the user's `rethrow` see what this package did not throw itself. An adapter has wrapped it. */
export function offerToRethrow({ rethrow }: Caption, thrown: unknown): void {
  if (!(thrown instanceof JsonApiError)) rethrow?.(thrown)
  else if (thrown.code === 'callback-failed') rethrow?.(thrown.cause)
}

export function networkError(
  caption: Caption,
  reason: NetworkError['reason'],
  message: string,
  cause?: unknown,
): NetworkError {
  return linked({
    kind: 'NetworkError',
    reason,
    ok: false,
    error: toError(caption, reason, message, { cause }),
  })
}

/** Whatever was thrown, as a result. What this package did not throw came from a callback. */
export function unknownError(
  caption: Caption,
  thrown: unknown,
  received?: Pick<UnknownError, 'status' | 'headers' | 'raw'>,
): UnknownError {
  offerToRethrow(caption, thrown)
  const own =
    thrown instanceof JsonApiError
      ? thrown
      : new JsonApiError(
          'callback-failed',
          `A callback threw, or an option is not valid: ${quote(thrown, caption.secrets)}`,
          { cause: thrown },
        )
  const error = toError(caption, own.code, own.message, {
    ...own,
    cause: own.cause,
    status: received?.status,
  })
  return linked({ kind: 'UnknownError', ...received, ok: false, error })
}
