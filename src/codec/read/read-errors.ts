// The errors of a document, with their pointers in the models' names.

import type { ErrorObject } from '../../spec/document.js'
import type { JsonObject } from '../../spec/json.js'
import { leadsToField } from '../../spec/pointer.js'
import type { Rename } from '../key-case.js'
import { toErrorObjects } from './error-objects.js'

/** Gives the model's key for the wire name of a field in a pointer. */
export type KeyOf = (name: string, pointer: string) => string

/** Renames each field that a pointer passes through and, with `renameInside`, each key within an attribute. */
function toModelPointer(given: string, keyOf: KeyOf, renameInside: Rename | undefined): string {
  // Laravel names a field by its whole path, with dots.
  const pointer = given
    .replace(/^(?=[^/])/, '/')
    .replace(/\/attributes\/data\.(attributes|relationships)\./, '/$1/')
  let member: string | undefined
  let isInsideAttribute = false
  const steps = pointer.split('/').map((step) => {
    if (isInsideAttribute) return renameInside?.(step) ?? step
    const isField = leadsToField(member)
    isInsideAttribute = member === 'attributes'
    member = isField ? undefined : step
    return isField ? step.replace(/[^.[]+/g, (name) => keyOf(name, given)) : step
  })
  return steps.join('/')
}

export function readErrors(document: JsonObject, keyOf: KeyOf, renameInside?: Rename): ErrorObject[] {
  if (!document.errors) return []
  // Beside `errors`, Rails has `error` and Laravel `message`, which may say more.
  const errors = [document.errors, document.error, document.message].flatMap((given) => toErrorObjects(given))
  return errors.map((error) => {
    const given = error.source?.pointer
    if (typeof given !== 'string') return error
    return { ...error, source: { ...error.source, pointer: toModelPointer(given, keyOf, renameInside) } }
  })
}
