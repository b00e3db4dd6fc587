// A validator makes an object for every fault, and a large value can have millions. So one is first tried
// in the mode that stops early, which zod and valibot have and Standard Schema does not.

import type {
  StandardIssue,
  StandardResult,
  StandardSchema,
} from '../../schema/definition/standard-schema.js'

const LARGE = 1000
const STOP_EARLY = { abortEarly: true }

interface Stoppable extends StandardSchema {
  safeParse?(value: unknown, options: object): { error?: { issues?: readonly StandardIssue[] } }
  '~run'?(dataset: { value: unknown }, options: object): { issues?: readonly StandardIssue[] }
}

function isLarge(value: unknown): boolean {
  const seen = [value]
  for (const each of seen) {
    if (typeof each !== 'object' || !each) continue
    for (const item of Object.values(each)) if (seen.push(item) > LARGE) return true
  }
  return false
}

/** The first faults of a large value. Nothing for a value that is small or shows none. */
export function firstIssues(schema: Stoppable, value: unknown): StandardResult | undefined {
  if (!isLarge(value)) return undefined
  try {
    const issues =
      schema.safeParse?.(value, STOP_EARLY).error?.issues ?? schema['~run']?.({ value }, STOP_EARLY).issues
    return issues && { issues }
  } catch {
    // The full validation says what is wrong with a schema that throws.
    return undefined
  }
}
