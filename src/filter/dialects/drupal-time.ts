// Drupal hands a filter's value to its database as it came, so a time must be written as the field stores it.

import type { DialectContext, FilterValue } from '../tree.js'
import type { Test } from './clauses.js'
import { unsupported } from './unsupported.js'
import { isTimestamp } from './value-text.js'

/** The fields that Drupal and its Scheduler module store as Unix seconds. */
export const TIMESTAMP_FIELDS: readonly string[] = [
  'created',
  'changed',
  'revision_timestamp',
  'revision_created',
  'content_translation_created',
  'content_translation_changed',
  'access',
  'login',
  'publish_on',
  'unpublish_on',
]

const DATE_ALONE = /^\d{4}-\d\d-\d\d$/
const ZONE = /(Z|[+-]\d\d:\d\d)$/

/** The time that a value names, if it names one. Text without a zone is in UTC, as Drupal stores it. */
function toInstant(value: FilterValue): Date | undefined {
  if (value instanceof Date) return value
  if (typeof value !== 'string' || !(isTimestamp(value) || DATE_ALONE.test(value))) return undefined
  const instant = new Date(ZONE.test(value) || DATE_ALONE.test(value) ? value : `${value}Z`)
  return Number.isNaN(+instant) ? undefined : instant
}

/** A bound between two seconds moves to the one that keeps the answer, since PostgreSQL refuses a fraction. */
function toSeconds(value: FilterValue, { op }: Test): FilterValue {
  const instant = toInstant(value)
  if (!instant) return value
  const seconds = +instant / 1000
  if (op === 'gte' || op === 'lt') return Math.ceil(seconds)
  return op === 'eq' ? seconds : Math.floor(seconds)
}

/**
 * The texts to compare a date or datetime field with. Midnight is `2024-01-02` in the one and `2024-01-02T00:00:00`
 * in the other, so it gets the forms that are right for both.
 */
function toStoredTexts(instant: Date, { op, path }: Test): string[] {
  const text = instant.toISOString().replace(/(\.000)?Z$/, '')
  if (!isTimestamp(text)) unsupported('drupal', 'compare a year that does not have four digits', path)
  const [date = '', time] = text.split('T')
  if (time !== '00:00:00') return [text]
  if (op === 'gte' || op === 'lt') return [date]
  return op === 'eq' ? [date, text] : [text]
}

function toStoredValues(value: FilterValue, test: Test, context: DialectContext): FilterValue[] {
  if (value instanceof Date) return toStoredTexts(value, test)
  const instant = ZONE.test(`${value}`) && toInstant(value)
  if (!instant) return [value]
  const shape = context.shapeOf?.(test.path)
  if (shape?.isTimestamp) return toStoredTexts(instant, test)
  const isKnownAsText = shape && test.path.length <= shape.relationships.length + 1
  if (isKnownAsText) return [value]
  // The field may hold text that only looks like a time.
  return test.op === 'eq' ? [...toStoredTexts(instant, test), value] : toStoredTexts(instant, test)
}

/** The test with each time in the form that is stored. `timestamps` names the fields that hold Unix seconds. */
export function withStoredTimes(test: Test, context: DialectContext, timestamps: readonly string[]): Test {
  const { op, path, values } = test
  if (op === 'contains' || op === 'startsWith' || op === 'endsWith') return test
  const holdsSeconds = timestamps.includes(path.at(-1) ?? '')
  if (holdsSeconds) return { ...test, values: values.map((value) => toSeconds(value, test)) }
  return { ...test, values: values.flatMap((value) => toStoredValues(value, test, context)) }
}
