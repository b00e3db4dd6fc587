// A validator makes an object for every fault, and a large value can have enough to fill the heap. So such a value
// is tried in growing parts, and in the mode that stops early, which zod and valibot have and Standard Schema lacks.

import {
  pathOf,
  type StandardIssue,
  type StandardResult,
  type StandardSchema,
} from '../../schema/definition/standard-schema.js'
import type { Validator } from '../../schema/validation/validator.js'
import { getOwn, type JsonObject } from '../../spec/json.js'
import { firstPart } from './first-part.js'

const LARGE = 1000
const STEP = 25_000
const STOP_EARLY = { abortEarly: true }

/** zod names the kind of an issue in `code`. */
type Issue = StandardIssue & { code?: string }

interface Stoppable extends StandardSchema {
  safeParse?(value: unknown, options: object): { error?: { issues?: readonly Issue[] } }
  '~run'?(dataset: { value: unknown }, options: object): { issues?: readonly Issue[] }
}

/** What a value is checked by. */
interface Check {
  validator: Validator
  schema?: Stoppable
}

function earlyIssues({ validator, schema }: Check, value: unknown): readonly Issue[] {
  try {
    if (schema?.safeParse) return schema.safeParse(value, STOP_EARLY).error?.issues ?? []
    return (schema?.['~run']?.({ value }, STOP_EARLY) ?? validator.read(value)).issues ?? []
  } catch {
    // The full validation says what is wrong with a schema that throws.
    return []
  }
}

/** Whether the whole has this issue too: it is in something that was not cut, and no refinement of the user's made it. */
function holdsForWhole(issue: Issue, part: unknown, whole: unknown): boolean {
  if (issue.code === undefined || issue.code === 'custom') return false
  let [inPart, inWhole] = [part, whole]
  for (const key of pathOf(issue)) {
    inPart = getOwn(inPart as JsonObject | undefined, String(key))
    inWhole = getOwn(inWhole as JsonObject | undefined, String(key))
    if (inPart === inWhole) return true
  }
  return false
}

/** The first faults of a large value. Nothing for a value that is small, or that shows none. */
export function firstIssues(check: Check, whole: unknown): StandardResult | undefined {
  if (firstPart(whole, LARGE) === whole) return undefined
  for (let count = LARGE; ; count += STEP) {
    const part = firstPart(whole, count)
    const issues = earlyIssues(check, part).filter(
      (issue) => part === whole || holdsForWhole(issue, part, whole),
    )
    if (issues.length > 0) return { issues }
    if (part === whole) return undefined
  }
}
