import { fail } from '../../spec/json-api-error.js'
import type { DialectName } from '../tree.js'

/** Refuses a filter. The message names the field, and never a value. */
export function unsupported(dialect: DialectName, problem: string, path?: readonly string[]): never {
  const place = path ? ` (at "${path.join('.').slice(0, 100)}")` : ''
  fail('unsupported-filter', `The ${dialect} dialect cannot ${problem}${place}`)
}
