import type { DocumentTypes } from '../../codec/model/model.js'
import type { ErrorObject } from '../../spec/document.js'
import { isObject } from '../../spec/json.js'
import { REQUEST } from './failure.js'
import { fieldOfError } from './field-of-error.js'
import type { Asked } from './interpret.js'
import type { JsonApiResponse } from './response.js'
import { isCallError } from './results.js'

interface FieldError {
  field: string | undefined
  error: ErrorObject
}

function errorsOf(response: JsonApiResponse<unknown, DocumentTypes>): FieldError[] {
  if (response.kind === 'ServerError') {
    const request = (response.error as { [REQUEST]?: () => Asked } | undefined)?.[REQUEST]?.()
    return response.body.errors.map((error) => ({ field: fieldOfError(error, request), error }))
  }
  // With a status, the issues are about the reply, and not about what the user entered.
  if (response.kind !== 'UnknownError' || response.status !== undefined) return []
  const { issues = [] } = response.error
  return issues.map(({ field, message, pointer }) => ({
    // The field of a resource that was to be sent along is none of the model's.
    field: pointer.startsWith('/included/') ? undefined : field,
    error: { detail: message, source: { pointer } },
  }))
}

/**
 * The errors of a write by the model's field names, for a form: those that the server sent, or those that
 * stopped the request. It takes a response or its error. Errors that name no field are left out.
 */
export function fieldErrors(
  source: JsonApiResponse<unknown, DocumentTypes> | Error | null | undefined,
): Record<string, ErrorObject[]> {
  if (isCallError(source)) return fieldErrors(source.response)
  if (!isObject(source) || !('kind' in source)) return {}
  const byField = new Map<string, ErrorObject[]>()
  for (const { field, error } of errorsOf(source as JsonApiResponse<unknown, DocumentTypes>)) {
    if (field === undefined) continue
    if (!byField.has(field)) byField.set(field, [])
    byField.get(field)?.push(error)
  }
  return Object.fromEntries(byField)
}
