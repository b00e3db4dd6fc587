import { getOwn, isObject } from '../../spec/json.js'
import { isRelationship } from './identity.js'
import { originOf } from './origin.js'
import { isSameSnapshot, snapshot } from './snapshot.js'

/** Whether two models, or lists of them, hold the same values all through their graphs. Safe on cycles. */
export function equals(a: unknown, b: unknown): boolean {
  const compared = new Map<object, Set<object>>()
  const pairs: [unknown, unknown][] = [[a, b]]
  for (const [left, right] of pairs) {
    if (Object.is(left, right)) continue
    if (Array.isArray(left) && Array.isArray(right)) {
      if (left.length !== right.length) return false
      for (const [index, item] of left.entries()) pairs.push([item, right[index]])
      continue
    }
    if (!isObject(left) || !isObject(right)) return false
    const partners = compared.get(left) ?? new Set()
    if (partners.has(right)) continue
    compared.set(left, partners.add(right))

    const origin = originOf(left) ?? originOf(right)
    for (const key of new Set([...Object.keys(left), ...Object.keys(right)])) {
      const [one, other] = [getOwn(left, key), getOwn(right, key)]
      if (isRelationship(left, key, origin) || isRelationship(right, key, origin)) pairs.push([one, other])
      else if (!isSameSnapshot(snapshot(one, key, origin), snapshot(other, key, origin))) return false
    }
  }
  return true
}
