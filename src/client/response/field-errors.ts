import type { DocumentTypes } from '../../codec/model/model.js'
import type { ErrorObject } from '../../spec/document.js'
import { FIELD_POINTER, fromPointerStep } from '../../spec/pointer.js'
import type { JsonApiResponse } from './response.js'
import { isCallError } from './results.js'

interface FieldError {
  field: string | undefined
  error: ErrorObject
}

function fieldOf({ source }: ErrorObject): string | undefined {
  const step = FIELD_POINTER.exec(`${source?.pointer}`)?.[2]
  if (!step) return undefined
  // Laravel names fields with dots: `data.attributes.tags.0`.
  return fromPointerStep(step)
    .replace(/^data\.(attributes|relationships)\./, '')
    .split('.')[0]
}

function errorsOf(response: JsonApiResponse<unknown, DocumentTypes> | null | undefined): FieldError[] {
  if (response?.kind === 'ServerError')
    return response.body.errors.map((error) => ({ field: fieldOf(error), error }))
  // With a status, the issues are about the reply, and not about what the user entered.
  if (response?.kind !== 'UnknownError' || response.status !== undefined) return []
  const { issues = [] } = response.error
  return issues.map(({ field, message, pointer }) => ({
    field,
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
  if (source instanceof Error) return isCallError(source) ? fieldErrors(source.response) : {}
  const byField = new Map<string, ErrorObject[]>()
  for (const { field, error } of errorsOf(source)) {
    if (field === undefined) continue
    if (!byField.has(field)) byField.set(field, [])
    byField.get(field)?.push(error)
  }
  return Object.fromEntries(byField)
}
