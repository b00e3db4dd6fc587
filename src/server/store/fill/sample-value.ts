// A validator cannot be asked for a value, but it says what is wrong with one. So a value is mended until it passes.

import type { Validator } from '../../../schema/validation/validator.js'
import { mend } from './mend.js'

const MAX_ROUNDS = 200

/** A wire value that a validator accepts, the same for the same label and number; `undefined` if none is found. */
export function sampleValue(validator: Validator, label: string, n: number): unknown {
  let value: unknown = `${label} ${n}`
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { issues } = validator.read(value)
    if (!issues) return value
    value = mend(value, issues, { label, n, round })
  }
  // Whether a value is found must not depend on the number, or a store would fail only for some ids.
  if (n !== 1) return sampleValue(validator, label, 1)
  return validator.read(null).issues ? undefined : null
}
