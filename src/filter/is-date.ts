import { tagOf } from '../spec/json.js'

/** Unlike `instanceof`, it knows a date from another realm. */
export function isDate(value: unknown): value is Date {
  return tagOf(value) === 'Date'
}
