import type { FieldShape, FilterField } from '../../codec/filter-field.js'
import { isId } from '../../spec/id.js'
import { fail } from '../../spec/json-api-error.js'
import { describeUnknown, type PathStep, walkPath } from '../definition/field-path.js'
import type { AttributeField, Field, ResourceType, ResourceTypes } from '../definition/resource-type.js'

/** What zod and valibot say of an issue beyond the Standard Schema. */
interface VendorIssue {
  code?: string
  kind?: string
  type?: string
  expected?: string
  values?: readonly unknown[]
  path?: readonly unknown[] | undefined
}

interface ZodNode {
  _zod?: { def: { reverseTransform?: unknown; innerType?: ZodNode; element?: ZodNode; options?: ZodNode[] } }
}

const TIMESTAMP = '2001-02-03T04:05:06.000Z'
const UUID = '0b7e9c1a-5d1f-4c58-9a44-7f3b2f6d8e10'
const LIMIT_CODE = /^(too_big|too_small|invalid_format|not_multiple_of|custom)$/

function hasCodec(schema: unknown): boolean {
  const def = (schema as ZodNode | undefined)?._zod?.def
  return !!def && (!!def.reverseTransform || [def.innerType, def.element, def.options].flat().some(hasCodec))
}

function issuesOf({ validator }: AttributeField, wire: unknown): readonly VendorIssue[] {
  return validator.read(wire).issues ?? []
}

/** A validator cannot be asked for its type, but it names the one that it wanted when it refuses a sample. */
function wants(field: AttributeField, sample: unknown, kinds: RegExp): boolean {
  return issuesOf(field, sample).some(({ expected, path }) => !path?.length && kinds.test(`${expected}`))
}

function isList(field: AttributeField): boolean {
  return wants(field, '', /^array$/i)
}

function isScalar(field: AttributeField): boolean {
  return wants(field, {}, /^(string|number|int|boolean|bigint|date)$/i)
}

function isText(field: AttributeField): boolean {
  const sample = isList(field) ? [''] : ''
  const wantsOther = issuesOf(field, sample).some(({ expected }) =>
    /^(number|int|boolean|bigint|date|object|record)$/i.test(`${expected}`),
  )
  return !wantsOther && !hasCodec(field.schema)
}

/** Whether a field takes a sample for its form, and not as it takes any text of that length. */
function hasFormOf(field: AttributeField, sample: string): boolean {
  return issuesOf(field, sample).length === 0 && issuesOf(field, 'x'.repeat(sample.length)).length > 0
}

function isTimestamp(field: AttributeField): boolean {
  return hasFormOf(field, TIMESTAMP)
}

function formatOf(field: AttributeField): FieldShape['format'] {
  if (issuesOf(field, 0.5).some(({ expected, type }) => expected === 'int' || type === 'integer'))
    return 'integer'
  return hasFormOf(field, UUID) ? 'uuid' : undefined
}

function choicesOf(field: AttributeField): FieldShape['choices'] {
  return issuesOf(field, {}).find(({ code, path }) => code === 'invalid_value' && !path?.length)?.values
}

/**
 * Whether a refused value has the right type, and breaks only a limit: `gt('age', -1)` is fine where ages start
 * at 0. Behind a codec that is no help, since the value's wire form stays unknown.
 */
function breaksOnlyLimits(field: AttributeField, value: unknown, issues: readonly VendorIssue[]): boolean {
  if (issues.every(({ kind }) => kind === 'validation')) return true
  // An issue with no path is about the schema, such as a one-way transform, and not about the value.
  if (hasCodec(field.schema) || issues.some(({ path }) => !path)) return false
  const forwards = issuesOf(field, value)
  return (
    forwards.length > 0 &&
    forwards.every(({ code, expected }) => LIMIT_CODE.test(`${code}`) || expected === 'int')
  )
}

function writeAttribute(fields: readonly AttributeField[], path: string, value: unknown): unknown {
  for (const field of fields) {
    // A condition on an array is about its items.
    const inList = isList(field)
    const whole = inList ? [value] : value
    const result = field.validator.write(whole)
    if (!result.issues) return inList ? (result.value as unknown[])[0] : result.value
    if (breaksOnlyLimits(field, whole, result.issues)) return value
  }
  // The validator's own words are left out, because they may quote the value.
  return fail(
    'invalid-query',
    `The filter's value for "${path}" does not fit the field, or the field's schema cannot write it`,
  )
}

function writeId(path: string, value: unknown): string {
  const id = typeof value === 'object' && value && 'id' in value ? value.id : value
  if (isId(id)) return `${id}`
  return fail('invalid-query', `The filter's value for "${path}" is not an id`)
}

function isAttribute(field: Field): field is AttributeField {
  return field.kind === 'attribute'
}

/** The wire name of a step, which must be a field that a server sends, the final `id`, or inside an attribute. */
function toWireStep(step: PathStep, isLast: boolean): string {
  const { text, owners, fields } = step
  if (owners.length === 0 || (isLast && text === 'id')) return text
  const [field] = fields.filter((candidate) => !isAttribute(candidate) || !candidate.writeOnly)
  if (!field) fail('invalid-query', `In the filter, ${describeUnknown(step, 'field', 'key')}`)
  if (fields.some((other) => other.name !== field.name || isAttribute(other) !== isAttribute(field))) {
    const names = owners.map((owner) => owner.name).join(' and ')
    fail('invalid-query', `In the filter, "${text}" is not the same field on the wire in ${names}`)
  }
  if (!isLast && fields.every((other) => isAttribute(other) && isScalar(other))) {
    fail('invalid-query', `In the filter, "${text}" has no fields inside it`)
  }
  return field.name
}

/** Checks the path of a condition. It may end in an attribute, inside one, in a relationship or in `id`. */
export function toFilterField(types: ResourceTypes, type: ResourceType, path: string): FilterField {
  const steps = walkPath(types, [type], path, 'byKey')
  const wirePath = steps.map((step, index) => toWireStep(step, index === steps.length - 1))
  const relationships = steps
    .filter(({ fields }) => fields.some((field) => !isAttribute(field)))
    .map(({ fields }) => (fields.some((field) => field.kind === 'toMany') ? 'toMany' : 'toOne'))
  const attributes = steps[relationships.length]?.fields.filter(isAttribute) ?? []
  const isInside = steps.length > relationships.length + 1
  const only = !isInside && attributes.length === 1 ? attributes[0] : undefined
  const shape = {
    relationships,
    isMany: relationships.includes('toMany') || attributes.some(isList),
    isTimestamp: !isInside && attributes.some(isTimestamp),
    ...(only && { format: formatOf(only), choices: choicesOf(only) }),
  }
  const field = { path: wirePath, shape }
  if (isInside) return { ...field, isText: true, toWire: (value) => value }
  if (attributes.length === 0) {
    return { ...field, isText: steps.length > relationships.length, toWire: (value) => writeId(path, value) }
  }
  return {
    ...field,
    isText: attributes.some(isText),
    toWire: (value) => writeAttribute(attributes, path, value),
  }
}
