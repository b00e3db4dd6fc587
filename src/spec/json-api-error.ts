/** The stable name of a failure. `docs/reference/errors.md` says when each one occurs. */
export type ErrorCode =
  | 'invalid-request'
  | 'invalid-query'
  | 'invalid-model'
  | 'invalid-schema'
  | 'unsupported-filter'
  | 'untrusted-origin'
  | 'connection'
  | 'timeout'
  | 'aborted'
  | 'server-error'
  | 'redirected'
  | 'body-too-large'
  | 'undecodable-body'
  | 'empty-body'
  | 'html-body'
  | 'truncated-body'
  | 'invalid-json'
  | 'invalid-document'
  | 'too-deep'
  | 'validation-failed'
  | 'unexpected-data'
  | 'too-many-pages'
  | 'callback-failed'

/** One problem that validation found. */
export interface Issue {
  message: string
  /** Where it is in the document. */
  pointer: string
  /** The type of the resource that it is in. */
  type?: string | undefined
  /** The id of the resource that it is in. */
  id?: string | undefined
  /** The model's name for the field that it is in. */
  field?: string | undefined
}

export interface ErrorDetails {
  cause?: unknown
  pointer?: string | undefined
  issues?: readonly Issue[] | undefined
  status?: number | undefined
}

const BRAND = Symbol.for('jsonapi-kit.error')

/** What this package throws, and what a failed call holds as `error`. */
export class JsonApiError extends Error {
  override name = 'JsonApiError'
  declare readonly code: ErrorCode
  /** The place in the document, where one applies. With several issues, that of the first. */
  declare readonly pointer?: string
  /** Every problem of a failed validation. */
  declare readonly issues?: readonly Issue[]
  /** The HTTP status, if a response came. */
  declare readonly status?: number

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message, details)
    Object.assign(this, details, { code })
    Object.defineProperty(this, BRAND, { value: true })
  }

  /** A program can hold this package twice, as CommonJS and as an ES module, and an error of either counts. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and keeps the usual test
    const { prototype } = this
    const isOwn = Object.prototype.isPrototypeOf.call(prototype, value as object)
    return isOwn || (prototype === JsonApiError.prototype && BRAND in Object(value))
  }
}

/** Throws an error whose message ends with the place that it is about. */
export function fail(code: ErrorCode, message: string, pointer?: string, cause?: unknown): never {
  throw new JsonApiError(code, pointer ? `${message} (at ${pointer})` : message, { pointer, cause })
}
