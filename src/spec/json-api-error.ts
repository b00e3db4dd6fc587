import { brand } from './brand.js'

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
  }
}

brand(JsonApiError, 'error')

/** Throws an error whose message ends with the place that it is about. */
export function fail(code: ErrorCode, message: string, pointer?: string, cause?: unknown): never {
  throw new JsonApiError(code, pointer ? `${message} (at ${pointer})` : message, { pointer, cause })
}
