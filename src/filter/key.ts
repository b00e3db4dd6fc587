import { isPlainObject, type JsonObject } from '../spec/json.js'
import { isDate } from './is-date.js'
import { MAX_LEVELS, MAX_PARTS } from './limits.js'
import type { FilterNode } from './tree.js'

/** A level of a tree is two objects, a node and a list, so no tree that can be sent is cut short. */
const MAX_NESTED_OBJECTS = 2 * MAX_LEVELS + 8
const MAX_OBJECTS = 4 * MAX_PARTS

function isJsonScalar(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || value === null || Number.isFinite(value)
}

/** What tells one instance of a class from another. */
function contentOf(instance: object): unknown {
  const { toJSON, toString: toText } = instance as JsonObject
  if (typeof toJSON === 'function') return toJSON.call(instance)
  if (Symbol.iterator in instance) return [...(instance as Iterable<unknown>)]
  return [{ ...instance }, typeof toText === 'function' ? toText.call(instance) : '']
}

/**
 * A tree as JSON for a cache key. Left to itself, `JSON.stringify` throws for a bigint or a cycle, and prints
 * `NaN` as `null` and a date as a string, which would give different filters the same key.
 */
export function toFilterKey(root: FilterNode): { node: unknown } {
  const ancestors = new Set<object>()
  let objects = 0

  function toKey(value: unknown): unknown {
    if (isJsonScalar(value)) return value
    if (typeof value !== 'object' || value === null) return { [typeof value]: String(value) }
    objects++
    if (ancestors.has(value) || ancestors.size > MAX_NESTED_OBJECTS || objects > MAX_OBJECTS) return '…'
    ancestors.add(value)
    const key = toObjectKey(value)
    ancestors.delete(value)
    return key
  }

  function toObjectKey(value: object): unknown {
    if (Array.isArray(value)) return Array.from(value, toKey)
    if (isDate(value)) return { date: toKey(contentOf(value)) }
    if (!isPlainObject(value)) return { instance: toKey(contentOf(value)) }
    // A model stands for its id, and the graph behind it may change.
    if ('type' in value && 'id' in value) return { type: toKey(value.type), id: toKey(value.id) }
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, toKey(item)]))
  }

  return { node: toKey(root) }
}
