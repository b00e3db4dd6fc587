// A deep copy of an attribute's value.

import { isPlainObject, MAX_DEPTH, tagOf } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'
import { failTooDeep } from '../nested-value.js'
import type { Origin } from './origin.js'

type Copy = (part: unknown) => unknown

function copyView(view: ArrayBufferView): unknown {
  if (tagOf(view) !== 'DataView') return Uint8Array.prototype.slice.call(view)
  return new DataView(view.buffer.slice(0), view.byteOffset, view.byteLength)
}

/** An instance of a class that the platform does not define comes back as it is. */
function copyInstance(value: object, inner: Copy): unknown {
  if (ArrayBuffer.isView(value)) return copyView(value)
  switch (tagOf(value)) {
    case 'Date':
      return new Date((value as Date).getTime())
    case 'URL':
      return new URL(`${value}`)
    case 'Set':
      return new Set([...(value as Set<unknown>)].map(inner))
    case 'Map':
      return new Map([...(value as Map<unknown, unknown>)].map(([name, item]) => [name, inner(item)]))
    case 'ArrayBuffer':
      return (value as ArrayBuffer).slice(0)
    default:
      return value
  }
}

/**
 * An instance of a user's class may have private fields, so it is copied through the schema's codec, and shared where
 * there is none.
 */
export function copyValue(whole: unknown, key: string, origin: Origin | undefined): unknown {
  if (typeof whole !== 'object') return whole
  const done = new Map<unknown, unknown>()
  const shared: object[] = []

  function copyObject(value: object, inner: Copy): unknown {
    if (Array.isArray(value)) return value.map(inner)
    if (isPlainObject(value)) {
      return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, inner(item)]))
    }
    const copy = copyInstance(value, inner)
    if (copy === value) shared.push(value)
    return copy
  }

  function visit(value: unknown, depth: number): unknown {
    if (typeof value !== 'object' || !value) return value
    if (depth > MAX_DEPTH) failTooDeep(toPointer(key))
    if (!done.has(value))
      done.set(
        value,
        copyObject(value, (part) => visit(part, depth + 1)),
      )
    return done.get(value)
  }

  const copied = visit(whole, 1)
  const trip = shared.length > 0 && origin?.reading.schema?.roundTrip(origin.resource.type, key, whole)
  return trip ? trip.copy() : copied
}
