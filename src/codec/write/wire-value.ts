// Makes a value plain JSON, or refuses it where printing would change it silently.

import { isPlainObject, type Json, type JsonObject, MAX_DEPTH, setOwn } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { toPointer } from '../../spec/pointer.js'
import { failTooDeep } from '../nested-value.js'

/** The steps from a document's root to a value. Writers add to it on their way, and leave it as it was. */
export type Path = PropertyKey[]

function refuse(found: string, path: Path): never {
  fail('invalid-model', `JSON cannot hold ${found}`, toPointer(...path))
}

/** Only a replacement for `JSON` may know how to print a bigint. */
function isScalar(value: unknown, json: Json | undefined): boolean {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return true
  return typeof value === 'bigint' ? !!json : Number.isFinite(value)
}

/** A literal, or an instance that shows its state in its keys, as a `Map` does not. */
function isRecord(value: object): boolean {
  return isPlainObject(value) || (Object.keys(value).length > 0 && !(Symbol.iterator in value))
}

function toWireChild(
  parent: object,
  key: string | number,
  path: Path,
  json: Json | undefined,
  depth: number,
): unknown {
  path.push(key)
  const written = toWireValue((parent as JsonObject)[key], path, json, depth + 1)
  path.pop()
  return written
}

function toWireList(list: unknown[], path: Path, json: Json | undefined, depth: number): unknown[] {
  let copy: unknown[] | undefined
  for (const index of list.keys()) {
    const item = toWireChild(list, index, path, json, depth)
    if (item === list[index]) continue
    copy ??= [...list]
    copy[index] = item
  }
  return copy ?? list
}

function toWireRecord(record: JsonObject, path: Path, json: Json | undefined, depth: number): JsonObject {
  let copy: JsonObject | undefined
  for (const key of Object.keys(record)) {
    const item = record[key] === undefined ? undefined : toWireChild(record, key, path, json, depth)
    if (item !== undefined && item === record[key]) continue
    copy ??= { ...record }
    if (item === undefined) delete copy[key]
    else setOwn(copy, key, item)
  }
  return copy ?? record
}

/** What is plain JSON already is returned as it is, not copied. */
export function toWireValue(value: unknown, path: Path, json: Json | undefined, depth = 0): unknown {
  if (isScalar(value, json)) return value
  if (typeof value === 'number') refuse(`${value}`, path)
  if (typeof value !== 'object') refuse(`a value of the type ${typeof value}`, path)
  if (depth >= MAX_DEPTH) failTooDeep(toPointer(...path.slice(0, 3)))

  const object = value as JsonObject
  if (typeof object.toJSON === 'function') {
    // An invalid Date would become null, and a Buffer an object of its own making.
    const form = ArrayBuffer.isView(object) ? null : object.toJSON()
    if (form !== null) return toWireValue(form, path, json, depth + 1)
  } else if (Array.isArray(object)) return toWireList(object, path, json, depth)
  else if (isRecord(object)) return toWireRecord(object, path, json, depth)
  return refuse(`this ${object.constructor?.name}`, path)
}
