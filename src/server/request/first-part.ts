// Cuts a large JSON value down to its start.

import { isPlainObject, type JsonObject } from '../../spec/json.js'

/** An object with no more members is taken to have a fixed shape, which is kept if it can be. */
const MAX_SHAPE_MEMBERS = 100
/** The values past the count that may go to such objects. */
const SHAPE_ALLOWANCE = 2000

/** About the first `count` values. Whatever lost nothing is the very same object, so the whole may be too. */
export function firstPart(whole: unknown, count: number): unknown {
  let left = count

  function cutList(list: readonly unknown[]): unknown {
    const kept: unknown[] = []
    while (left > 0 && kept.length < list.length) kept.push(cut(list[kept.length]))
    return kept.length === list.length && kept.every((item, index) => item === list[index]) ? list : kept
  }

  function cutObject(object: JsonObject): unknown {
    const keys = Object.keys(object)
    const end = keys.length <= MAX_SHAPE_MEMBERS ? -SHAPE_ALLOWANCE : 0
    const kept: [string, unknown][] = []
    for (const key of keys) if (left > end) kept.push([key, cut(object[key])])
    const isWhole = kept.length === keys.length && kept.every(([key, item]) => item === object[key])
    return isWhole ? object : Object.fromEntries(kept)
  }

  function cut(value: unknown): unknown {
    left--
    if (Array.isArray(value)) return cutList(value)
    return isPlainObject(value) ? cutObject(value) : value
  }

  return cut(whole)
}
