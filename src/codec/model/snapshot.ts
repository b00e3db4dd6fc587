// The state of an attribute's value at one moment, to compare with another.

import { isPlainObject, type JsonObject, MAX_DEPTH, tagOf } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'
import { failTooDeep } from '../nested-value.js'
import type { Origin } from './origin.js'

/** What an instance shows of its state. Without any, it is equal only to itself. */
export function visibleState(value: JsonObject): unknown {
  if (tagOf(value) === 'Date') return (value as unknown as Date).getTime()
  if (tagOf(value) === 'ArrayBuffer') return [...new Uint8Array(value as unknown as ArrayBuffer)]
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)]
  if (typeof value.toJSON === 'function') return value.toJSON()
  if (Object.keys(value).length > 0) return { ...value }
  return value.toString === Object.prototype.toString ? undefined : String(value)
}

/** Nested lists that start with the kind of what they stand for. A part that the value shares is shared here too. */
function freeze(whole: unknown, key: string): { frozen: unknown; holdsInstance: boolean } {
  const done = new Map<unknown, unknown[]>()
  let holdsInstance = false

  function describe(value: object, inner: (part: unknown) => unknown): unknown[] {
    if (Array.isArray(value)) return ['array', ...value.map(inner)]
    if (isPlainObject(value)) {
      const names = Object.keys(value).filter((name) => value[name] !== undefined)
      return ['object', ...names.sort().flatMap((name) => [name, inner(value[name])])]
    }
    holdsInstance = true
    const state = visibleState(value as JsonObject)
    return state === undefined ? ['opaque', value] : ['instance', inner(state)]
  }

  function visit(value: unknown, depth: number): unknown {
    if (typeof value !== 'object' || !value) return value
    if (depth > MAX_DEPTH) failTooDeep(toPointer(key))
    if (!done.has(value))
      done.set(
        value,
        describe(value, (part) => visit(part, depth + 1)),
      )
    return done.get(value)
  }

  return { frozen: visit(whole, 1), holdsInstance }
}

/** An attribute's state now, in a form that later edits do not reach. A schema's codec speaks for its instances. */
export function snapshot(value: unknown, key: string, origin: Origin | undefined): unknown {
  if (typeof value !== 'object') return value
  const { frozen, holdsInstance } = freeze(value, key)
  const trip = holdsInstance && origin?.reading.schema?.roundTrip(origin.resource.type, key, value)
  return trip ? freeze(trip.wire, key).frozen : frozen
}

export function isSameSnapshot(a: unknown, b: unknown, matched = new Map<unknown, unknown>()): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b || Object.is(a, b)
  if (matched.get(a) === b || matched.get(b) === a) return true
  matched.set(a, b).set(b, a)
  return a.length === b.length && a.every((item, index) => isSameSnapshot(item, b[index], matched))
}
