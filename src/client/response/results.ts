import type { DocumentTypes } from '../../codec/model/model.js'
import type { ErrorObject } from '../../spec/document.js'
import { JsonApiError } from '../../spec/json-api-error.js'
import { FIELD_POINTER, fromPointerStep } from '../../spec/pointer.js'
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

/**
 * The errors of a write by the model's field names, for a form: those that the server sent, or those that
 * stopped the request. It takes a response or its error. Errors that name no field are left out.
 */
export function fieldErrors(
  source: JsonApiResponse<unknown, DocumentTypes> | Error | null | undefined,
): Record<string, ErrorObject[]> {
  const response = isCallError(source) ? source.response : source instanceof Error ? undefined : source
  const byField: Record<string, ErrorObject[]> = Object.create(null)
  function add(field: string | undefined, error: ErrorObject): void {
    if (field === undefined) return
    byField[field] ??= []
    byField[field].push(error)
  }

  if (response?.kind === 'ServerError') {
    for (const error of response.body.errors) {
      const step = FIELD_POINTER.exec(`${error.source?.pointer}`)?.[2]
      // Laravel names fields with dots: `data.attributes.tags.0`.
      add(
        step &&
          fromPointerStep(step)
            .replace(/^data\.(attributes|relationships)\./, '')
            .split('.')[0],
        error,
      )
    }
  } else if (response?.kind === 'UnknownError' && response.status === undefined) {
    for (const { field, message, pointer } of response.error.issues ?? [])
      add(field, { detail: message, source: { pointer } })
  }
  return { ...byField }
}
