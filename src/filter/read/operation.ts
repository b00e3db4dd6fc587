// Turns what the operators of other servers say into the nodes of a tree.

import { getOwn } from '../../spec/json.js'
import { quote } from '../../spec/quote.js'
import { groupOf, negationOf } from '../conditions.js'
import type { FilterNode, TextMatch } from '../tree.js'
import type { ReaderContext, RequestedCondition } from './reader.js'

/** What an operator means. With several values it holds if it does for any; `isNegated`, if for none. */
export interface Operator {
  op: 'eq' | 'lt' | 'lte' | 'gt' | 'gte' | TextMatch | 'between' | 'isNull'
  isNegated?: boolean | undefined
  ignoreCase?: boolean | undefined
  /** Whether the dialect writes its values as a list. */
  takesList?: boolean
}

/** An operator, with the field and the values that a request gave it. */
export interface Operation extends Operator, Omit<RequestedCondition, 'op'> {}

/** Looks an operator up by its name in a dialect, or refuses it with the names that there are. */
export function requireOperator<Meaning>(
  context: ReaderContext,
  operators: Readonly<Record<string, Meaning>>,
  name: string,
  parameter: string,
): Meaning {
  const operator = getOwn(operators, name)
  if (operator !== undefined) return operator
  context.refuse(
    parameter,
    `${quote(name)} is not an operator; there are ${Object.keys(operators).join(', ')}`,
  )
}

/** The search that a pattern amounts to, given the ends at which it has a wildcard. */
export function toSearch(ends: { isOpenAtStart: boolean; isOpenAtEnd: boolean }): 'eq' | TextMatch {
  if (ends.isOpenAtStart) return ends.isOpenAtEnd ? 'contains' : 'endsWith'
  return ends.isOpenAtEnd ? 'startsWith' : 'eq'
}

function toRange(context: ReaderContext, operation: Operation): FilterNode {
  const { values, parameter, path } = operation
  if (values.length !== 2) context.refuse(parameter, `A range of ${quote(path)} takes two values`)
  const filters = [
    context.toCondition({ ...operation, op: 'gte', values: values.slice(0, 1) }),
    context.toCondition({ ...operation, op: 'lte', values: values.slice(1) }),
  ]
  return { op: 'and', filters }
}

function toPositive(context: ReaderContext, operation: Operation): FilterNode {
  const { op, values } = operation
  if (op === 'between') return toRange(context, operation)
  if (op === 'isNull') return context.toCondition({ ...operation, op, values: [] })
  if (op === 'eq' && values.length !== 1) return context.toCondition({ ...operation, op: 'oneOf' })
  context.requireField(operation.path, operation.parameter)
  return groupOf(
    'or',
    values.map((value) => context.toCondition({ ...operation, op, values: [value] })),
  )
}

/** Through a to-many, a server asks if one member fails the test. A tree can say that only of equality. */
function toNegative(context: ReaderContext, operation: Operation): FilterNode {
  const { op, values, path, parameter } = operation
  if (op === 'eq' && values.length === 1) return context.toCondition({ ...operation, op: 'ne' })
  const { kind, toManyCount } = context.requireField(path, parameter)
  const asksForMember = op === 'isNull' && toManyCount === 1 && (kind === 'toMany' || kind === 'id')
  if (toManyCount > 0 && !asksForMember) {
    context.refuse(parameter, `${quote(path)} passes through a to-many, where only one value can be excluded`)
  }
  return negationOf(toPositive(context, operation))
}

export function toNode(context: ReaderContext, operation: Operation): FilterNode {
  return operation.isNegated ? toNegative(context, operation) : toPositive(context, operation)
}

/** Reads the value of an operator that takes only yes or no, in the spellings of Python, Ruby and Java. */
export function readFlag(context: ReaderContext, text: string, parameter: string): boolean {
  if (/^(true|t|1)$/i.test(text)) return true
  if (/^(false|f|0)$/i.test(text)) return false
  context.refuse(parameter, `Expected true or false, not ${quote(text)}`)
}
