import { brand } from '../spec/brand.js'
import type { ErrorObject, ErrorSource } from '../spec/document.js'

export { quote } from '../spec/quote.js'

const TITLES: Record<number, string> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  406: 'Not Acceptable',
  409: 'Conflict',
  412: 'Precondition Failed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  429: 'Too Many Requests',
  500: 'Internal Server Error',
  503: 'Service Unavailable',
}

/**
 * A refusal to send to the client. Throw one from a source, a middleware or the context function.
 *
 * @example throw new HttpError(401, 'Sign in first', { 'www-authenticate': 'Bearer' })
 */
export class HttpError extends Error {
  override name = 'HttpError'
  readonly status: number
  readonly errors: ErrorObject[]
  readonly headers: Readonly<Record<string, string>>

  constructor(
    status: number,
    errors: string | ErrorObject | readonly ErrorObject[] = {},
    headers: Record<string, string> = {},
  ) {
    const title = TITLES[status] ?? 'Error'
    const given = typeof errors === 'string' ? [{ detail: errors }] : [errors].flat()
    super(given[0]?.detail ?? title)
    this.status = status
    this.errors = given.map((error) => ({ status: `${status}`, title, ...error }))
    this.headers = headers
  }
}

brand(HttpError, 'HttpError')

type ErrorConstructor = (detail: string, source?: ErrorSource) => HttpError

function withStatus(status: number): ErrorConstructor {
  return (detail, source) => new HttpError(status, { detail, ...(source && { source }) })
}

/** 400: the query or the document is malformed. */
export const badRequest: ErrorConstructor = /* @__PURE__ */ withStatus(400)
/** 403: the request is understood and not allowed. */
export const forbidden: ErrorConstructor = /* @__PURE__ */ withStatus(403)
/** 404: a resource does not exist, or the caller may not know that it does. */
export const notFound: ErrorConstructor = /* @__PURE__ */ withStatus(404)
/** 409: the request contradicts its URL or what is stored. */
export const conflict: ErrorConstructor = /* @__PURE__ */ withStatus(409)
/** 413: the body is too large. */
export const contentTooLarge: ErrorConstructor = /* @__PURE__ */ withStatus(413)
/** 422: a value is not valid. */
export const unprocessable: ErrorConstructor = /* @__PURE__ */ withStatus(422)
