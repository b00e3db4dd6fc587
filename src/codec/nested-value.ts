import { type JsonObject, MAX_DEPTH, setOwn } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import type { Rename } from './key-case.js'

/** Whether a value has more levels of arrays and objects than these, as every cyclic one has. */
export function isTooDeep(value: unknown, levels = MAX_DEPTH): boolean {
  if (typeof value !== 'object' || !value) return false
  if (!levels) return true
  for (const item of Array.isArray(value) ? value : Object.values(value))
    if (isTooDeep(item, levels - 1)) return true
  return false
}

export function failTooDeep(pointer?: string): never {
  fail('too-deep', `A value is cyclic or nested deeper than ${MAX_DEPTH} levels`, pointer)
}

/** Each key of an object by its new name. A key whose new name is taken keeps its own, so that nothing is lost. */
export function keysByNewName(object: object, rename: Rename): Map<string, string> {
  const keys = new Map<string, string>()
  for (const key of Object.keys(object)) {
    const wanted = rename(key)
    keys.set(keys.has(wanted) || Object.hasOwn(object, wanted) ? key : wanted, key)
  }
  return keys
}

/** A copy with every key renamed. `oldNames` is told each key by its new name. */
export function renameKeys(
  value: unknown,
  rename: Rename | undefined,
  oldNames?: Map<string, string>,
): unknown {
  if (!rename || typeof value !== 'object' || !value) return value
  if (Array.isArray(value)) return value.map((item) => renameKeys(item, rename, oldNames))
  const copy: JsonObject = {}
  for (const [name, key] of keysByNewName(value, rename)) {
    oldNames?.set(name, key)
    setOwn(copy, name, renameKeys((value as JsonObject)[key], rename, oldNames))
  }
  return copy
}
