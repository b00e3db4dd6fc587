import { isPlainObject, type JsonObject, MAX_DEPTH, setOwn } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { toPointer } from '../spec/pointer.js'
import { failTooDeep } from './nested-value.js'

/** Where a value is, and what the JSON printer can take. */
export interface ValuePlace {
  /** The steps from the document's root. Only the first `base` of them are given; the rest are scratch. */
  path: PropertyKey[]
  base: number
  allowBigInt: boolean
}

/**
 * The value as plain JSON, or an error where printing would change it silently.
 * What is plain JSON already is returned as it is, not copied.
 */
export function toWireValue(value: unknown, place: ValuePlace, level = place.base): unknown {
  const kind = typeof value
  if (kind === 'string' || kind === 'boolean' || value === null || Number.isFinite(value)) return value
  if (kind === 'bigint' && place.allowBigInt) return value
  const { path, base } = place
  let found = kind === 'number' || kind === 'undefined' ? `${value}` : `a ${kind}`

  if (kind === 'object') {
    const object = value as JsonObject
    if (level - base >= MAX_DEPTH) failTooDeep(toPointer(...path.slice(0, base)))
    if (Array.isArray(value)) {
      let list: unknown[] = value
      for (let index = 0; index < value.length; index++) {
        path[level] = index
        const item = toWireValue(value[index], place, level + 1)
        if (item === value[index]) continue
        if (list === value) list = [...value]
        list[index] = item
      }
      return list
    }
    const tag = isPlainObject(value) ? 'Object' : Object.prototype.toString.call(value).slice(8, -1)
    found = tag === 'Date' ? 'an invalid Date' : `an instance of ${object.constructor?.name}`
    if (typeof object.toJSON === 'function' && !ArrayBuffer.isView(value)) {
      const json = object.toJSON()
      // One level fewer remains, which ends a `toJSON` that returns its own object.
      if (json !== null || tag !== 'Date') return toWireValue(json, place, level + 1)
    } else if (tag === 'Object' && (isPlainObject(value) || Object.keys(object).length)) {
      let copy = object
      for (const key of Object.keys(object)) {
        path[level] = key
        const given = object[key]
        const item = given === undefined ? given : toWireValue(given, place, level + 1)
        if (item === given && item !== undefined) continue
        if (copy === object) copy = { ...object }
        if (item === undefined) delete copy[key]
        else setOwn(copy, key, item)
      }
      return copy
    }
  }
  return fail('invalid-model', `JSON cannot hold ${found}`, toPointer(...path.slice(0, level)))
}
