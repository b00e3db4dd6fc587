// Ways to take a response apart.

import type { DocumentTypes } from '../../codec/model/model.js'
import { JsonApiError } from '../../spec/json-api-error.js'
import type {
  CallError,
  Failure,
  JsonApiResponse,
  NetworkError,
  ServerError,
  Success,
  UnknownError,
} from './response.js'

/** The data of a success. For a failure it throws `response.error`. */
export function unwrap<Data>(response: JsonApiResponse<Data, DocumentTypes>): Data {
  if (response.ok) return response.data
  throw response.error
}

/** The data of a success, or else the fallback, or what the fallback makes of the failure. */
export function dataOr<Data, Types extends DocumentTypes, Fallback>(
  response: JsonApiResponse<Data, Types>,
  fallback: Fallback | ((failure: Failure<Types>) => Fallback),
): Data | Fallback {
  if (response.ok) return response.data
  return typeof fallback === 'function'
    ? (fallback as (failure: Failure<Types>) => Fallback)(response)
    : fallback
}

/** Calls the handler for the response's kind. All four must be given. */
export function match<Data, Types extends DocumentTypes, A, B, C, D>(
  response: JsonApiResponse<Data, Types>,
  handlers: {
    Success: (response: Success<Data, Types>) => A
    ServerError: (response: ServerError<Types>) => B
    NetworkError: (response: NetworkError) => C
    UnknownError: (response: UnknownError) => D
  },
): A | B | C | D {
  // The compiler cannot see that the kind picks the handler that takes it.
  return handlers[response.kind](response as never)
}

/** Whether something that was caught is the error of a failed call, such as `unwrap` throws. */
export function isCallError(error: unknown): error is CallError {
  return error instanceof JsonApiError && 'response' in error
}
