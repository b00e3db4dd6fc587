import { isPlainObject, type JsonObject, MAX_DEPTH, setOwn } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { toPointer } from '../../spec/pointer.js'
import { failTooDeep } from '../nested-value.js'

/**
 * The value as plain JSON, or an error where printing would change it silently. `path` leads to it from the
 * document's root. What is plain JSON already is returned as it is, not copied.
 */
export function toWireValue(value: unknown, path: PropertyKey[], allowBigInt: boolean, depth = 0): unknown {
  const kind = typeof value
  if (
    kind === 'string' ||
    kind === 'boolean' ||
    value === null ||
    Number.isFinite(value) ||
    (kind === 'bigint' && allowBigInt)
  )
    return value
  const object = value as JsonObject
  const isList = Array.isArray(value)
  if (kind === 'object') {
    if (depth >= MAX_DEPTH) failTooDeep(toPointer(...path.slice(0, 3)))
    if (typeof object.toJSON === 'function') {
      // An invalid Date would become null, and a Buffer an object of its own making.
      const json = ArrayBuffer.isView(value) ? null : object.toJSON()
      if (json !== null) return toWireValue(json, path, allowBigInt, depth + 1)
    } else if (
      isList ||
      isPlainObject(value) ||
      (Object.keys(object).length && !(Symbol.iterator in object))
    ) {
      let copy = object
      for (const key of isList ? value.keys() : Object.keys(object)) {
        const given = object[key]
        path.push(key)
        const item = given === undefined && !isList ? given : toWireValue(given, path, allowBigInt, depth + 1)
        path.pop()
        if (item === given && item !== undefined) continue
        if (copy === object) copy = (isList ? [...value] : { ...object }) as JsonObject
        if (item === undefined) delete copy[key]
        else setOwn(copy, key as string, item)
      }
      return copy
    }
  }
  const found =
    kind === 'object'
      ? `this ${object.constructor?.name}`
      : kind === 'number'
        ? value
        : `a value of the type ${kind}`
  return fail('invalid-model', `JSON cannot hold ${found}`, toPointer(...path))
}
