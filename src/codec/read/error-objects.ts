// Reads `errors` in any shape that servers send: objects, strings, or a map from field to messages.

import type { ErrorObject } from '../../spec/document.js'
import { isObject, type JsonObject, setOwn } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'

const TEXT_MEMBERS = ['id', 'status', 'code', 'title', 'detail']
const OBJECT_MEMBERS = ['links', 'source', 'meta']
/** What errors have outside JSON:API. */
const FOREIGN_MEMBERS = ['message', 'type', 'field', 'param']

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

function isFieldEntry([name, value]: [string, unknown]): boolean {
  const holdsMessages = typeof value === 'string' || Array.isArray(value)
  return holdsMessages && ![...TEXT_MEMBERS, ...OBJECT_MEMBERS, ...FOREIGN_MEMBERS].includes(name)
}

function isStatus(value: unknown): boolean {
  return typeof value !== 'object' && /^\d{3}$/.test(`${value}`)
}

/** An object that stands in no list is one error if it reads like one, and else a map of fields. */
function isFieldMap(value: unknown): value is JsonObject {
  if (!isObject(value) || isStatus(value.status)) return false
  // A field may be named `message` or `detail`, but then others stand beside it that no error has.
  const hasWords = typeof (value.detail ?? value.message) === 'string'
  return !hasWords || (!value.source && !value.stack && Object.entries(value).some(isFieldEntry))
}

function fromFieldMap(fields: JsonObject, pointer = '/data/attributes'): ErrorObject[] {
  return Object.entries(fields).flatMap(([name, errors]) => toErrorObjects(errors, pointer + toPointer(name)))
}

export function toErrorObjects(errors: unknown, pointer?: string): ErrorObject[] {
  if (isFieldMap(errors)) return fromFieldMap(errors, pointer)
  const items: unknown[] = [errors].flat(Infinity)
  return items.filter((item) => item != null).map((item) => toErrorObject(item, pointer))
}
