// Reads `errors` in any shape that servers send: objects, strings, or a map from field to messages.

import type { ErrorObject } from '../../spec/document.js'
import { isObject, type JsonObject, setOwn } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'

const TEXT_MEMBERS = ['id', 'status', 'code', 'title', 'detail']
const OBJECT_MEMBERS = ['links', 'source', 'meta']

/** PHP sends `[]` for an empty object. */
function isBlank(name: string, value: unknown): boolean {
  return value == null || (OBJECT_MEMBERS.includes(name) && (value as unknown[]).length === 0)
}

/** One error, with its members in the types that JSON:API gives them. `pointer` is the field that it is under. */
function toErrorObject(given: unknown, pointer: string | undefined): ErrorObject {
  const members = isObject(given)
    ? { ...given, detail: given.detail ?? given.message }
    : { detail: `${given}` }
  const error: JsonObject = pointer ? { source: { pointer } } : {}
  for (const [name, value] of Object.entries(members)) {
    if (isBlank(name, value)) continue
    const needsText = TEXT_MEMBERS.includes(name) && typeof value !== 'string'
    setOwn(error, name, needsText ? JSON.stringify(value) : value)
  }
  return error
}

function isStatus(value: unknown): boolean {
  return typeof value !== 'object' && /^\d{3}$/.test(`${value}`)
}

/** An object that stands in no list is one error if it reads like one, and else a map of fields. */
function isFieldMap(value: unknown): value is JsonObject {
  return isObject(value) && typeof (value.detail ?? value.message) !== 'string' && !isStatus(value.status)
}

function fromFieldMap(fields: JsonObject, pointer = '/data/attributes'): ErrorObject[] {
  return Object.entries(fields).flatMap(([name, errors]) => toErrorObjects(errors, pointer + toPointer(name)))
}

export function toErrorObjects(errors: unknown, pointer?: string): ErrorObject[] {
  if (isFieldMap(errors)) return fromFieldMap(errors, pointer)
  const items: unknown[] = [errors].flat(Infinity)
  return items.filter((item) => item != null).map((item) => toErrorObject(item, pointer))
}
