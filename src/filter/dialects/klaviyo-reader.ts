// Reads Klaviyo's expressions: `filter=equals(title,"Dune"),greater-than(updated,2024-01-01T00:00:00Z)`.

import { allOf, groupOf, negationOf } from '../conditions.js'
import { type Operator, requireOperator, toNode } from '../read/operation.js'
import type { ReaderContext } from '../read/reader.js'
import { Scanner } from '../read/scanner.js'
import type { FilterNode, Parameter } from '../tree.js'

interface KlaviyoOperator extends Operator {
  /** Whether it must hold for every value, and not for any. */
  needsAll?: boolean
}

const FUNCTIONS: Record<string, KlaviyoOperator | 'and' | 'or' | 'not'> = {
  equals: { op: 'eq' },
  'less-than': { op: 'lt' },
  'less-or-equal': { op: 'lte' },
  'greater-than': { op: 'gt' },
  'greater-or-equal': { op: 'gte' },
  contains: { op: 'contains' },
  'starts-with': { op: 'startsWith' },
  'ends-with': { op: 'endsWith' },
  any: { op: 'eq', takesList: true },
  'contains-any': { op: 'eq', takesList: true },
  'contains-all': { op: 'eq', takesList: true, needsAll: true },
  has: { op: 'isNull', isNegated: true },
  and: 'and',
  or: 'or',
  not: 'not',
}

const WORD = /[^\s()[\],"']+/y
const DOUBLE_QUOTED = /"(?:[^"\\]|\\.)*"/sy
const SINGLE_QUOTED = /'(?:[^'\\]|\\.)*'/sy

function parseString(scanner: Scanner, quoted: string): string {
  try {
    return JSON.parse(quoted)
  } catch {
    scanner.refuse('Text in double quotes is written as in JSON')
  }
}

function readLiteral(scanner: Scanner): string | null {
  const doubleQuoted = scanner.take(DOUBLE_QUOTED)
  if (doubleQuoted !== undefined) return parseString(scanner, doubleQuoted)
  const singleQuoted = scanner.take(SINGLE_QUOTED)
  if (singleQuoted !== undefined) return singleQuoted.slice(1, -1).replace(/\\(.)/gs, '$1')
  const word = scanner.require(WORD, 'a value, or text in matching quotes')
  return word === 'null' ? null : word
}

function readValues(scanner: Scanner, operator: Operator): (string | null)[] {
  if (operator.op === 'isNull') return []
  scanner.requireSymbol(',')
  if (!operator.takesList) return [readLiteral(scanner)]
  scanner.requireSymbol('[')
  const values = scanner.list(() => readLiteral(scanner))
  scanner.requireSymbol(']')
  return values
}

function readComparison(scanner: Scanner, operator: KlaviyoOperator): FilterNode {
  const path = scanner.require(WORD, 'a field')
  const operation = { ...operator, parameter: 'filter', path, values: readValues(scanner, operator) }
  if (!operator.needsAll) return toNode(scanner.context, operation)
  const each = operation.values.map((value) => toNode(scanner.context, { ...operation, values: [value] }))
  return groupOf('and', each)
}

function readCall(scanner: Scanner): FilterNode {
  const name = scanner.require(WORD, 'an operator such as equals')
  const meaning = requireOperator(scanner.context, FUNCTIONS, name, 'filter')
  scanner.requireSymbol('(')
  return scanner.untilClosed(() => {
    if (meaning === 'not') return negationOf(readCall(scanner))
    return typeof meaning === 'string'
      ? groupOf(meaning, readCalls(scanner))
      : readComparison(scanner, meaning)
  })
}

function readCalls(scanner: Scanner): FilterNode[] {
  return scanner.list(() => readCall(scanner))
}

function readParameter(context: ReaderContext, [parameter, text]: Parameter): FilterNode[] {
  if (parameter !== 'filter') context.refuse(parameter, 'A filter looks like filter=equals(field,"value")')
  const scanner = new Scanner(context, parameter, text)
  const filters = readCalls(scanner)
  scanner.requireEnd()
  return filters
}

export function readKlaviyo(
  parameters: readonly Parameter[],
  context: ReaderContext,
): FilterNode | undefined {
  return allOf(parameters.flatMap((parameter) => readParameter(context, parameter)))
}
