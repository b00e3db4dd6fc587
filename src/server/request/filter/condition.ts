import type { Condition, FilterNode } from '../../../filter/tree.js'
import type { AttributeField } from '../../../schema/definition/resource-type.js'
import { isId } from '../../../spec/id.js'
import { readAttribute } from '../../attribute-value.js'
import { badRequest, quote } from '../../http-error.js'
import type { QueryField } from '../query-field.js'

/** One condition as a request wrote it. */
export interface RawCondition {
  field: QueryField
  op: Condition['op']
  values: readonly unknown[]
  /** Whether the values are text from a URL, whose types only the schema can tell. */
  isText: boolean
  parameter: string
}

const NUMBER = /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i

/** Whether a validator refused the kind of a value, and not only its size or format. */
function isWrongType(issues: readonly object[]): boolean {
  return (issues as { code?: string; kind?: string; expected?: string }[]).some(({ code, kind, expected }) =>
    kind
      ? kind === 'schema'
      : expected !== 'int' && !/^(too_\w+|invalid_format|not_multiple_of|custom)$/.test(`${code}`),
  )
}

function readingsOf(value: unknown, isText: boolean): unknown[] {
  if (!isText || typeof value !== 'string') return [value]
  if (value === 'true' || value === 'false') return [value, value === 'true']
  const isExact = NUMBER.test(value) && Math.abs(Number(value)) <= Number.MAX_SAFE_INTEGER
  return isExact ? [value, Number(value)] : [value]
}

/** A value in the model's form, or `undefined` if it does not fit. For a list attribute it is one item. */
export function readFilterValue(
  attribute: AttributeField | undefined,
  value: unknown,
  isText: boolean,
): unknown {
  if (!attribute) return isId(value) ? `${value}` : undefined
  // JSON has rounded such a number, and a rounded condition would match other resources.
  if (typeof value === 'object' || (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER))
    return undefined
  const readings = readingsOf(value, isText)
  const results = readings.map((reading) => readAttribute(attribute, reading))
  for (const result of results) if (!result.issues) return result.value
  for (const reading of readings) {
    const item = attribute.validator.read([reading])
    if (!item.issues && Array.isArray(item.value)) return item.value[0]
  }
  // A bound need not be a value that the field could hold, but a codec's input has to be one.
  return readings.find(
    (reading, index) =>
      !isWrongType(results[index]?.issues ?? []) &&
      !isWrongType(attribute.validator.write(reading).issues ?? []),
  )
}

function canBeNull({ attribute }: QueryField): boolean {
  return [null, undefined].some((empty) => !attribute?.validator.read(empty).issues)
}

function holdsText({ attribute }: QueryField): boolean {
  if (!attribute) return true
  const issues = attribute.validator.write('').issues ?? []
  return issues.every(
    (issue) =>
      !(issue as { expected?: string }).expected ||
      /string|"/.test(`${(issue as { expected?: string }).expected}`),
  )
}

/** Checks a condition against its field, and gives its values the model's types. */
export function toCondition({ field, op, values, isText, parameter }: RawCondition): FilterNode {
  const { path } = field
  const name = field.wirePath.join('.')
  if (op === 'isNull') return { op, path }
  if (op === 'contains' || op === 'startsWith' || op === 'endsWith') {
    const [value] = values
    if (typeof value === 'string' && holdsText(field)) return { op, path, value }
    throw badRequest(`${op} needs text, and a field that holds text, which ${quote(name)} may not`, {
      parameter,
    })
  }

  const isNull = (value: unknown): boolean =>
    value === null || (isText && value === 'null' && canBeNull(field))
  const read = values
    .filter((value) => !isNull(value))
    .map((value) => {
      const fitted = readFilterValue(field.attribute, value, isText)
      if (fitted === undefined) {
        const [issue] = field.attribute?.validator.read(value).issues ?? []
        throw badRequest(
          `${quote(value)} is not a value of ${quote(name)}${issue ? `: ${issue.message}` : ''}`,
          { parameter },
        )
      }
      return fitted
    })
  const missing: FilterNode = { op: 'isNull', path }
  if (op === 'oneOf') {
    const list: FilterNode = { op, path, value: read }
    return read.length === values.length ? list : { op: 'or', filters: [list, missing] }
  }
  if (read.length > 0) return { op, path, value: read[0] }
  if (op === 'eq') return missing
  if (op === 'ne') return { op: 'not', filter: missing }
  throw badRequest(`${op} cannot compare with null`, { parameter })
}
