// Asks an attribute's validator what a filter may compare it with. A validator cannot name its type, so it is tried.

import type { AttributeField } from '../../../schema/definition/resource-type.js'
import { pathOf, type StandardIssue } from '../../../schema/definition/standard-schema.js'
import { isId } from '../../../spec/id.js'
import { readAttribute } from '../../attribute-value.js'

/** What zod (`code`) and valibot (`kind`) say of an issue beyond the Standard Schema. */
interface VendorIssue extends StandardIssue {
  code?: string
  kind?: string
  expected?: string
}

const LIMIT_CODE = /^(too_\w+|invalid_format|not_multiple_of|custom)$/

/** Whether a validator refused the kind of a value, and not only its size or format. */
function isWrongType({ code, kind, expected }: VendorIssue): boolean {
  if (kind) return kind === 'schema'
  return expected !== 'int' && !LIMIT_CODE.test(`${code}`)
}

/** JSON has rounded a number beyond 2^53, and a rounded condition would match other resources. */
function isComparable(reading: unknown): boolean {
  if (typeof reading === 'number') return Math.abs(reading) <= Number.MAX_SAFE_INTEGER
  return typeof reading !== 'object'
}

/** A bound need not be a value that the field could hold, but a codec's input has to be one. */
function canBeBound(attribute: AttributeField, reading: unknown): boolean {
  const forwards = readAttribute(attribute, reading).issues ?? []
  const backwards = attribute.validator.write(reading).issues ?? []
  return ![...forwards, ...backwards].some(isWrongType)
}

/** The first reading that fits, in the model's form. For a list attribute it is one item, and with none an id. */
export function readFilterValue(
  attribute: AttributeField | undefined,
  readings: readonly unknown[],
): unknown {
  if (!attribute) return isId(readings[0]) ? `${readings[0]}` : undefined
  if (!readings.every(isComparable)) return undefined
  for (const reading of readings) {
    const whole = readAttribute(attribute, reading)
    if (!whole.issues) return whole.value
  }
  for (const reading of readings) {
    const list = attribute.validator.read([reading])
    if (!list.issues && Array.isArray(list.value)) return list.value[0]
  }
  return readings.find((reading) => canBeBound(attribute, reading))
}

/** The issues of an object that has only this member or, if the attribute is a list, of a list of that object. */
function issuesWithMember(
  attribute: AttributeField,
  members: readonly string[],
  value: unknown,
): VendorIssue[] {
  const sample = members.reduceRight((inner, member) => ({ [member]: inner }), value)
  const issues: readonly VendorIssue[] = attribute.validator.read(sample).issues ?? []
  const wantsList = issues.some((issue) => pathOf(issue).length === 0 && /^array$/i.test(`${issue.expected}`))
  return [...(wantsList ? (attribute.validator.read([sample]).issues ?? []) : issues)]
}

function namesOnTheWay(issue: StandardIssue): string {
  return pathOf(issue)
    .filter((step) => typeof step === 'string')
    .join('.')
}

/** A declared member refuses a symbol, and a record of anything has no issue at all. */
export function mayHaveMember(attribute: AttributeField, members: readonly string[]): boolean {
  const issues = issuesWithMember(attribute, members, Symbol())
  return issues.length === 0 || issues.some((issue) => namesOnTheWay(issue) === members.join('.'))
}

/** The first reading that has the type of a member inside an attribute. */
export function readMemberValue(
  attribute: AttributeField,
  members: readonly string[],
  readings: readonly unknown[],
): unknown {
  const isRefusal = (issue: VendorIssue): boolean =>
    namesOnTheWay(issue) === members.join('.') && isWrongType(issue)
  return readings
    .filter(isComparable)
    .find((reading) => !issuesWithMember(attribute, members, reading).some(isRefusal))
}

export function canBeNull({ validator }: AttributeField): boolean {
  return !validator.read(null).issues || !validator.read(undefined).issues
}

export function holdsText({ validator }: AttributeField): boolean {
  const issues: readonly VendorIssue[] = validator.write('').issues ?? []
  // valibot lists the options of a picklist in quotes.
  return issues.every(({ expected }) => !expected || /string|"/.test(expected))
}

/** Whether this very text is a valid value, and stays text in a model. */
export function canHold(attribute: AttributeField, text: string): boolean {
  const result = readAttribute(attribute, text)
  return !result.issues && typeof result.value === 'string'
}
