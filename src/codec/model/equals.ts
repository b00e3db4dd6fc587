import { getOwn, isPlainObject, type JsonObject, tagOf } from '../../spec/json.js'
import { isIdentifiable } from './identity.js'
import { type Origin, originOf } from './origin.js'
import { visibleState } from './snapshot.js'
import { rollUp } from './unrolled.js'

interface Pair {
  left: unknown
  right: unknown
}

/** An instance may keep its state private, and then only the schema's codec can show it. */
function comparable(model: JsonObject, key: string, origin: Origin | undefined): unknown {
  const value = getOwn(model, key)
  const trip =
    typeof value === 'object' && origin?.reading.schema?.roundTrip(origin.resource.type, key, value)
  return trip ? trip.wire : value
}

function hasFields(value: object): value is JsonObject {
  return isPlainObject(value) || isIdentifiable(value)
}

/** The parts that must be equal for two objects to be, or nothing if the objects differ as they stand. */
function partsOf(left: object, right: object): Pair[] | undefined {
  if (tagOf(left) !== tagOf(right) || hasFields(left) !== hasFields(right)) return undefined
  if (Array.isArray(left) && Array.isArray(right)) {
    if (left.length !== right.length) return undefined
    return Array.from(left, (item, index) => ({ left: item, right: right[index] }))
  }
  if (hasFields(left) && hasFields(right)) {
    const origin = originOf(left) ?? originOf(right)
    const keys = [...new Set([...Object.keys(left), ...Object.keys(right)])]
    return keys.map((key) => ({ left: comparable(left, key, origin), right: comparable(right, key, origin) }))
  }
  const state = visibleState(left as JsonObject)
  return state === undefined ? undefined : [{ left: state, right: visibleState(right as JsonObject) }]
}

/** Whether two models, or anything that holds models, have the same values all through. Safe on cycles. */
export function equals(a: unknown, b: unknown): boolean {
  if (a === b) return true
  const [rolledLeft, rolledRight] = [rollUp(a), rollUp(b)]
  const compared = new Map<object, Set<object>>()
  const pairs: Pair[] = [{ left: a, right: b }]
  for (const pair of pairs) {
    if (pair.left === pair.right || Object.is(pair.left, pair.right)) continue
    const [left, right] = [rolledLeft(pair.left), rolledRight(pair.right)]
    if (typeof left !== 'object' || typeof right !== 'object' || !left || !right) return false
    const partners = compared.get(left) ?? new Set()
    if (partners.has(right)) continue
    compared.set(left, partners.add(right))
    const parts = partsOf(left, right)
    if (!parts) return false
    for (const part of parts) if (part.left !== part.right) pairs.push(part)
  }
  return true
}
