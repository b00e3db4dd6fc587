import { isObject, isPlainObject, type JsonObject, MAX_DEPTH } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'
import { failTooDeep } from '../nested-value.js'
import type { Origin } from './origin.js'

/** A value that only its class understands. Its visible state stands for it, else its identity. */
function visibleState(value: JsonObject): unknown {
  if (value instanceof Date) return value.getTime()
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)]
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)]
  if (typeof value.toJSON === 'function') return value.toJSON()
  if (Object.keys(value).length) return { ...value }
  return value.toString === Object.prototype.toString ? undefined : String(value)
}

function freeze(value: unknown, key: string, depth: number): unknown {
  if (typeof value !== 'object' || !value) return value
  if (depth > MAX_DEPTH) failTooDeep(toPointer(key))
  if (Array.isArray(value)) return ['array', ...value.map((item) => freeze(item, key, depth + 1))]
  if (isPlainObject(value)) {
    const names = Object.keys(value).filter((name) => value[name] !== undefined)
    return ['object', ...names.sort().flatMap((name) => [name, freeze(value[name], key, depth + 1)])]
  }
  const state = visibleState(value as JsonObject)
  return state === undefined ? ['opaque', value] : ['instance', freeze(state, key, depth + 1)]
}

function holdsInstance(value: unknown): boolean {
  if (typeof value !== 'object' || !value) return false
  return Array.isArray(value) || isPlainObject(value) ? Object.values(value).some(holdsInstance) : true
}

/** An attribute's state now, in a form that later edits do not reach. Compare two with `isSameSnapshot`. */
export function snapshot(value: unknown, key: string, origin: Origin | undefined): unknown {
  const frozen = freeze(value, key, 1)
  const trip = holdsInstance(value) && origin?.reading.schema?.roundTrip(origin.resource.type, key, value)
  return trip ? freeze(trip.wire, key, 1) : frozen
}

export function isSameSnapshot(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b || Object.is(a, b)
  return a.length === b.length && a.every((item, index) => isSameSnapshot(item, b[index]))
}

function copy(value: unknown, key: string, depth: number): unknown {
  if (typeof value !== 'object' || !value) return value
  if (depth > MAX_DEPTH) failTooDeep(toPointer(key))
  const inner = (item: unknown): unknown => copy(item, key, depth + 1)
  if (Array.isArray(value)) return value.map(inner)
  if (isPlainObject(value))
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, inner(item)]))
  if (value instanceof Date) return new Date(value)
  if (value instanceof URL) return new URL(value)
  if (value instanceof Set) return new Set([...value].map(inner))
  if (value instanceof Map) return new Map([...value].map(([name, item]) => [name, inner(item)]))
  if (value instanceof Uint8Array) return Uint8Array.prototype.slice.call(value)
  if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return structuredClone(value)
  return value
}

/**
 * A deep copy of an attribute's value. An instance of a user's class may have private fields, so it is copied
 * through the schema's codec, and shared where there is none.
 */
export function copyValue(value: unknown, key: string, origin: Origin | undefined): unknown {
  const copied = copy(value, key, 1)
  const isShared =
    (isObject(value) && copied === value) ||
    ((!isObject(value) || isPlainObject(value)) && holdsInstance(copied))
  const trip = isShared && origin?.reading.schema?.roundTrip(origin.resource.type, key, value)
  return trip ? trip.copy() : copied
}
