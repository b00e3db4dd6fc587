import type { Body, DefaultTypes, DocumentTypes, Model } from '../../codec/model/model.js'
import type { JsonApiError } from '../../spec/json-api-error.js'

/** A 2xx that decoded. */
export interface Success<Data = Model, Types extends DocumentTypes = DefaultTypes> {
  kind: 'Success'
  ok: true
  status: number
  headers: Headers
  /** The same as `body.data`. */
  data: Data
  body: Body<Data, Types>
  /** The `Location` header, as a link to follow. */
  location: string | null
  /** The `Content-Location` header, as a link to follow. With a 202 it is where to ask for progress. */
  contentLocation: string | null
}

/** Any other status, whatever its body, or a 2xx with errors and no data. */
export interface ServerError<Types extends DocumentTypes = DefaultTypes> {
  kind: 'ServerError'
  ok: false
  status: number
  headers: Headers
  /** Empty where the body is not JSON; `body.raw` then holds it. */
  errors: Types['error'][]
  body: Body<unknown>
  error: CallError
}

/** No whole response arrived. */
export interface NetworkError {
  kind: 'NetworkError'
  ok: false
  reason: 'connection' | 'timeout' | 'aborted'
  error: CallError
}

/** A 2xx that is not JSON:API, a failed validation, a request that cannot be built, or a callback that threw. */
export interface UnknownError {
  kind: 'UnknownError'
  ok: false
  error: CallError
  status?: number
  headers?: Headers
  raw?: string
}

/** A call that did not succeed. */
export type Failure<Types extends DocumentTypes = DefaultTypes> =
  ServerError<Types> | NetworkError | UnknownError

/** What every call resolves to. A call never rejects. */
export type JsonApiResponse<Data = Model, Types extends DocumentTypes = DefaultTypes> =
  Success<Data, Types> | Failure<Types>

/** The error of a failed call. */
export interface CallError extends JsonApiError {
  /** The failure that holds this error, for code that catches what `unwrap` throws. Logging leaves it out. */
  readonly response: Failure
}
