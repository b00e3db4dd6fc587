// Checks one condition of a request against its field, and gives its values the model's types.

import { negationOf } from '../../../filter/conditions.js'
import { parseInstant } from '../../../filter/instant.js'
import type { RequestedCondition } from '../../../filter/read/reader.js'
import type { Comparison, FilterNode, TextMatch } from '../../../filter/tree.js'
import { badRequest, quote } from '../../http-error.js'
import { type QueryField, type QueryScope, resolveField } from '../query-field.js'
import { looseReadingsOf, readingsOfText } from './readings.js'
import { canBeNull, holdsText, readFilterValue, readMemberValue } from './value.js'

/** A requested condition whose path has been resolved. */
interface Resolved extends RequestedCondition {
  scope: QueryScope
  field: QueryField
}

function readingsOf({ scope, form }: Resolved, value: unknown): unknown[] {
  if (typeof value !== 'string') return [value]
  const exact = form === 'json' ? [value] : readingsOfText(value)
  return scope.filtering ? [...exact, ...looseReadingsOf(value, scope.filtering.dialect)] : exact
}

function readValue(condition: Resolved, value: unknown): unknown {
  const { attribute, members, wirePath } = condition.field
  const readings = readingsOf(condition, value)
  const isMember = attribute && members.length > 0
  const fitted = isMember
    ? readMemberValue(attribute, members, readings)
    : readFilterValue(attribute, readings)
  if (fitted !== undefined) return fitted
  const issue = isMember ? undefined : attribute?.validator.read(value).issues?.[0]
  const cause = issue ? `: ${issue.message}` : ''
  throw badRequest(`${quote(value)} is not a value of ${quote(wirePath.join('.'))}${cause}`, {
    parameter: condition.parameter,
  })
}

function isNull({ form, field }: Resolved, value: unknown): boolean {
  if (value === null) return true
  return value === 'null' && form === 'textOrNull' && (!field.attribute || canBeNull(field.attribute))
}

/** `ignoreCase` as a member to spread, where it makes a difference. */
function caseOf(condition: Resolved, values: readonly unknown[]): { ignoreCase?: true } {
  const { scope, field, op, parameter } = condition
  if (condition.ignoreCase && !scope.filtering) {
    throw badRequest('This server has no operator that ignores case', { parameter })
  }
  const isAsked = condition.ignoreCase || scope.filtering?.ignoresCase?.includes(op)
  const isSearch = op === 'contains' || op === 'startsWith' || op === 'endsWith'
  const isText = field.attribute && values.every((value) => typeof value === 'string')
  const isTime = !isSearch && values.every((value) => parseInstant(`${value}`))
  return isAsked && isText && !isTime ? { ignoreCase: true } : {}
}

function toSearch(condition: Resolved, op: TextMatch): FilterNode {
  const { path, wirePath, attribute, members } = condition.field
  const [value] = condition.values
  const mayHoldText = !attribute || members.length > 0 || holdsText(attribute)
  if (typeof value === 'string' && mayHoldText) return { op, path, value, ...caseOf(condition, [value]) }
  throw badRequest(
    `${op} needs text, and a field that holds text, which ${quote(wirePath.join('.'))} may not`,
    {
      parameter: condition.parameter,
    },
  )
}

function toList(condition: Resolved): FilterNode {
  const { path } = condition.field
  const present = condition.values.filter((item) => !isNull(condition, item))
  const value = present.map((item) => readValue(condition, item))
  const list: FilterNode = { op: 'oneOf', path, value, ...caseOf(condition, value) }
  return present.length === condition.values.length
    ? list
    : { op: 'or', filters: [list, { op: 'isNull', path }] }
}

function toComparison(condition: Resolved, op: Comparison): FilterNode {
  const { path } = condition.field
  const [given] = condition.values
  if (!isNull(condition, given)) {
    const value = readValue(condition, given)
    return { op, path, value, ...caseOf(condition, [value]) }
  }
  if (op === 'eq') return { op: 'isNull', path }
  if (op === 'ne') return negationOf({ op: 'isNull', path })
  throw badRequest(`${op} cannot compare with null`, { parameter: condition.parameter })
}

export function toCondition(scope: QueryScope, requested: RequestedCondition): FilterNode {
  const field = resolveField(scope, requested.path, requested.parameter)
  const condition = { ...requested, scope, field }
  switch (requested.op) {
    case 'isNull':
      return { op: 'isNull', path: field.path }
    case 'contains':
    case 'startsWith':
    case 'endsWith':
      return toSearch(condition, requested.op)
    case 'oneOf':
      return toList(condition)
    default:
      return toComparison(condition, requested.op)
  }
}
