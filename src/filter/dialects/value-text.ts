// Filter values as the text of a parameter.

import type { FilterValue } from '../tree.js'

const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/

/** A value as text, before a dialect escapes it. */
export function toText(value: FilterValue): string {
  return value instanceof Date ? value.toISOString() : `${value}`
}

/** Whether text is an ISO 8601 date with a time. */
export function isTimestamp(text: string): boolean {
  return TIMESTAMP.test(text)
}

/** Whether text is empty, or would change if Python or Ruby stripped it. */
export function isPadded(text: string): boolean {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: Ruby strips NUL, and Python the four separators.
  return /^$|^[\s\0\x1c-\x1f\x85]|[\s\0\x1c-\x1f\x85]$/.test(text)
}
