import { type JsonObject, MAX_DEPTH } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import type { Rename } from './key-case.js'

/** Whether an array or object has more levels than the limit, as every cyclic one has. */
export function isTooDeep(value: object, depth = 1): boolean {
  if (depth > MAX_DEPTH) return true
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item === 'object' && item && isTooDeep(item, depth + 1)) return true
    return false
  }
  for (const key in value) {
    const item = (value as JsonObject)[key]
    if (typeof item === 'object' && item && isTooDeep(item, depth + 1)) return true
  }
  return false
}

export function failTooDeep(pointer?: string): never {
  fail('too-deep', `A value is cyclic or nested deeper than ${MAX_DEPTH} levels`, pointer)
}

/** A copy with every key renamed. A key whose new name is taken keeps its own, so that nothing is lost. */
export function renameKeys(value: unknown, rename: Rename): unknown {
  if (typeof value !== 'object' || !value) return value
  if (Array.isArray(value)) return value.map((item) => renameKeys(item, rename))
  const renamed = new Map<string, unknown>()
  for (const [key, item] of Object.entries(value)) {
    const name = rename(key)
    renamed.set(renamed.has(name) || Object.hasOwn(value, name) ? key : name, renameKeys(item, rename))
  }
  return Object.fromEntries(renamed)
}
