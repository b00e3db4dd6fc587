import { MAX_DEPTH } from '../spec/json.js'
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

/** A copy with every key renamed. A key whose new name is taken keeps its own, so that nothing is lost. */
export function renameKeys(
  value: unknown,
  rename: Rename | undefined,
  oldNames?: Map<string, string>,
): unknown {
  if (!rename || typeof value !== 'object' || !value) return value
  if (Array.isArray(value)) return value.map((item) => renameKeys(item, rename, oldNames))
  const renamed = new Map<string, unknown>()
  for (const [key, item] of Object.entries(value)) {
    const wanted = rename(key)
    const name = renamed.has(wanted) || Object.hasOwn(value, wanted) ? key : wanted
    oldNames?.set(name, key)
    renamed.set(name, renameKeys(item, rename, oldNames))
  }
  return Object.fromEntries(renamed)
}
