// Rails and Django cut the fraction off a number that is compared with an integer column, or fail on it.

import type { DialectContext, DialectName, FilterValue } from '../tree.js'
import type { Test } from './clauses.js'
import { unsupported } from './unsupported.js'

function isFraction(value: FilterValue): value is number {
  return typeof value === 'number' && !Number.isInteger(value)
}

/** The test with the same meaning and no fraction, if the schema says that its field is an integer. */
export function inWholeNumbers(dialect: DialectName, test: Test, context: DialectContext): Test {
  const { op, path, values } = test
  if (!values.some(isFraction) || context.shapeOf?.(path)?.format !== 'integer') return test
  if (op !== 'eq') {
    const round = op === 'lt' || op === 'gte' ? Math.ceil : Math.floor
    return { ...test, values: values.map((value) => (isFraction(value) ? round(value) : value)) }
  }
  const whole = values.filter((value) => !isFraction(value))
  if (whole.length === 0) unsupported(dialect, 'test whether an integer equals a fraction', path)
  return { ...test, values: whole }
}
