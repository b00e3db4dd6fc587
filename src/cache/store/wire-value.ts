// Compares and copies values as they are on the wire.

import { failTooDeep } from '../../codec/nested-value.js'
import { isPlainObject, type JsonObject, MAX_DEPTH } from '../../spec/json.js'

export function isSameValue(one: unknown, other: unknown): boolean {
  if (one === other) return true
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false
  const keys = Object.keys(one)
  if (Array.isArray(one) !== Array.isArray(other) || keys.length !== Object.keys(other).length) return false
  return keys.every(
    (key) => Object.hasOwn(other, key) && isSameValue((one as JsonObject)[key], (other as JsonObject)[key]),
  )
}

export function hasSameItems(one: unknown, other: unknown): boolean {
  if (!Array.isArray(one) || !Array.isArray(other)) return false
  return one.length === other.length && one.every((item, index) => item === other[index])
}

/** A deep copy, so that whoever edits a reply's models or a message does not edit the cache. */
export function copyWireValue<Value>(value: Value, depth = 0): Value {
  if (typeof value !== 'object' || !value) return value
  if (depth > MAX_DEPTH) failTooDeep()
  if (Array.isArray(value)) return value.map((item) => copyWireValue(item, depth + 1)) as Value
  // A replacement for `JSON` may give instances of its own, such as exact numbers.
  if (!isPlainObject(value)) return value
  const copy: JsonObject = { ...value }
  for (const key in copy) if (typeof copy[key] === 'object') copy[key] = copyWireValue(copy[key], depth + 1)
  return copy as Value
}
