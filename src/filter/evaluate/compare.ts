// The order and the equality of values, which filters, sorts and cursors share.

import { toInstantKey } from '../instant.js'

export type Comparable = string | number | bigint | boolean

/** An id of digits sorts as a number, ahead of any other id. */
function toIdKey(id: string): string {
  if (!/^\d+$/.test(id)) return `1${id}`
  const length = String(id.length).padStart(4, '0')
  return `0${length}${id}`
}

function toValueKey(value: unknown): Comparable {
  if (typeof value === 'string') return toInstantKey(value) ?? value
  if (typeof value !== 'object') return value as Comparable
  const primitive: unknown = value?.valueOf?.()
  return typeof primitive === 'object' ? JSON.stringify(value) : (primitive as Comparable)
}

/** How to turn the values at the end of a path into something that `<` and `===` work on. */
export function comparableAt(path: readonly string[]): (value: unknown) => Comparable {
  return path.at(-1) === 'id' ? (id) => toIdKey(`${id}`) : toValueKey
}

/** Gives -1, 0 or 1. What is absent comes last. */
export function compare(a: Comparable | undefined, b: Comparable | undefined): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined)
  return Number(a > b) - Number(a < b)
}
