// Reads JsonApiDotNetCore's expressions: `filter=and(equals(title,'Dune'),has(tags,any(label,'a','b')))`.

import { groupOf, negationOf } from '../conditions.js'
import { type Operator, requireOperator, toNode } from '../read/operation.js'
import type { ReaderContext } from '../read/reader.js'
import { checkOutsideMember, hasRelated, type Nesting, OUTSIDE, readRelated } from '../read/related.js'
import { Scanner } from '../read/scanner.js'
import type { FilterNode, Parameter } from '../tree.js'

const FUNCTIONS: Record<string, Operator | 'and' | 'or' | 'not' | 'has'> = {
  equals: { op: 'eq' },
  lessThan: { op: 'lt' },
  lessOrEqual: { op: 'lte' },
  greaterThan: { op: 'gt' },
  greaterOrEqual: { op: 'gte' },
  contains: { op: 'contains' },
  startsWith: { op: 'startsWith' },
  endsWith: { op: 'endsWith' },
  any: { op: 'eq', takesList: true },
  and: 'and',
  or: 'or',
  not: 'not',
  has: 'has',
}

const NAME = /[^\s(),']+/y
const CONSTANT = /'(?:[^']|'')*'/y

function readConstant(scanner: Scanner): string | null {
  if (scanner.take(/null\b/y)) return null
  const quoted = scanner.require(CONSTANT, 'null, or a constant in single quotes')
  return quoted.slice(1, -1).replaceAll("''", "'")
}

function readComparison(scanner: Scanner, operator: Operator, { lead }: Nesting): FilterNode {
  if (scanner.take(/count(?=\()/y)) scanner.refuse('count is not supported; has(field) tests for members')
  const path = lead + scanner.require(NAME, 'a field')
  scanner.requireSymbol(',')
  const values = operator.takesList ? scanner.list(() => readConstant(scanner)) : [readConstant(scanner)]
  return toNode(scanner.context, { ...operator, parameter: 'filter', path, values })
}

function readHas(scanner: Scanner, nesting: Nesting): FilterNode {
  const path = nesting.lead + scanner.require(NAME, 'a relationship')
  if (scanner.skip(',')) return readRelated(scanner.context, path, (inside) => readCall(scanner, inside))
  checkOutsideMember(scanner.context, nesting, 'has with no condition')
  return hasRelated(scanner.context, path)
}

/** The dialect has no other way to say that a value differs. */
function readNot(scanner: Scanner, nesting: Nesting): FilterNode {
  const negated = readCall(scanner, nesting)
  if (nesting.isInMember && negated.op === 'eq') return { ...negated, op: 'ne' }
  checkOutsideMember(scanner.context, nesting, 'not')
  return negationOf(negated)
}

function readArguments(scanner: Scanner, name: string, nesting: Nesting): FilterNode {
  const meaning = requireOperator(scanner.context, FUNCTIONS, name, 'filter')
  if (meaning === 'has') return readHas(scanner, nesting)
  if (meaning === 'not') return readNot(scanner, nesting)
  if (typeof meaning === 'object') return readComparison(scanner, meaning, nesting)
  if (meaning === 'and') checkOutsideMember(scanner.context, nesting, 'and')
  return groupOf(
    meaning,
    scanner.list(() => readCall(scanner, nesting)),
  )
}

function readCall(scanner: Scanner, nesting: Nesting): FilterNode {
  const name = scanner.require(NAME, 'a function such as equals')
  scanner.requireSymbol('(')
  return scanner.untilClosed(() => readArguments(scanner, name, nesting))
}

function readParameter(context: ReaderContext, [parameter, text]: Parameter): FilterNode {
  if (parameter !== 'filter') {
    context.refuse(
      parameter,
      "A filter looks like filter=equals(field,'value'); included resources cannot be filtered",
    )
  }
  const scanner = new Scanner(context, parameter, text)
  const filter = readCall(scanner, OUTSIDE)
  scanner.requireEnd()
  return filter
}

/** Repeated parameters are alternatives. */
export function readDotnet(parameters: readonly Parameter[], context: ReaderContext): FilterNode {
  return groupOf(
    'or',
    parameters.map((parameter) => readParameter(context, parameter)),
  )
}
