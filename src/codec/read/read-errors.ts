// The errors of a document, with their pointers in the models' names.

import type { ErrorObject } from '../../spec/document.js'
import type { JsonObject } from '../../spec/json.js'
import { FIELD_POINTER } from '../../spec/pointer.js'
import { toErrorObjects } from './error-objects.js'

/** Gives the model's key for the wire name of a field in a pointer. */
export type KeyOf = (name: string, pointer: string) => string

function withModelPointer(error: ErrorObject, keyOf: KeyOf): ErrorObject {
  const given = error.source?.pointer
  if (typeof given !== 'string') return error
  const pointer = given
    .replace(/^(?=[^/])/, '/')
    .replace(FIELD_POINTER, (_, lead: string, name: string) => lead + keyOf(name, given))
  return { ...error, source: { ...error.source, pointer } }
}

export function readErrors(document: JsonObject, keyOf: KeyOf): ErrorObject[] {
  if (!document.errors) return []
  // Beside `errors`, Rails has `error` and Laravel `message`, which may say more.
  return [document.errors, document.error, document.message]
    .flatMap((given) => toErrorObjects(given))
    .map((error) => withModelPointer(error, keyOf))
}
