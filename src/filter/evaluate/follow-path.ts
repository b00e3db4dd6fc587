// Follows the path of a condition or a sort key through a resource and those that it links to.

import { getOwn, isObject, type JsonObject } from '../../spec/json.js'
import type { Condition } from '../tree.js'

/** Gives the whole resource for a related value. */
export type Resolve = (related: JsonObject) => JsonObject | undefined

export type Test = (value: unknown) => boolean

/** What a step is read from. A related value stands for its whole resource, and an attribute's object for itself. */
function holderOf(value: unknown, key: string, resolve: Resolve): unknown {
  if (!isObject(value) || key === 'id' || value.id === undefined) return value
  const isAtHand = value.type === undefined && Object.hasOwn(value, key)
  return isAtHand ? value : resolve(value)
}

/** The value at the end of a path of to-one relationships, or `undefined` if it is absent or null. */
export function valueAt(resource: JsonObject, path: readonly string[], resolve: Resolve): unknown {
  let value: unknown = resource
  for (const [index, key] of path.entries()) {
    const holder = index === 0 ? value : holderOf(value, key, resolve)
    const found = isObject(holder) ? getOwn(holder, key) : undefined
    value = Array.isArray(found) ? found[0] : found
  }
  return value ?? undefined
}

/** Tests each related resource once, however many lead to it, which keeps a filter through relationships linear. */
function remembering(test: Test): Test {
  const results = new Map<unknown, boolean>()
  return (holder) => {
    const result = results.get(holder) ?? test(holder)
    results.set(holder, result)
    return result
  }
}

/** Whether any value along a condition's path, from the step at `index` on, fits. A null is given as `undefined`. */
export function alongPath(condition: Condition, fits: Test, resolve: Resolve, index = 0): Test {
  const key = condition.path[index] ?? 'id'
  const nextKey = condition.path[index + 1]
  let isMatch: Test = (value) => fits(value ?? undefined)
  if (nextKey !== undefined) {
    const rest = alongPath(condition, fits, resolve, index + 1)
    const test = nextKey === 'id' ? rest : remembering(rest)
    isMatch = (value) => test(holderOf(value, nextKey, resolve))
  }
  const matchesEmptyList = condition.op === 'isNull' && nextKey === 'id'
  return (holder) => {
    const found = isObject(holder) ? getOwn(holder, key) : undefined
    if (!Array.isArray(found)) return isMatch(found)
    return found.length === 0 ? matchesEmptyList : found.some(isMatch)
  }
}
