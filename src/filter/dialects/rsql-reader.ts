// Reads RSQL with Elide's additions: `filter=title=='Dune';(views>3,tags.label=in=(a,b))`.

import { allOf, groupOf, negationOf } from '../conditions.js'
import {
  type Operation,
  type Operator,
  readFlag,
  requireOperator,
  toNode,
  toSearch,
} from '../read/operation.js'
import type { ReaderContext } from '../read/reader.js'
import { Scanner } from '../read/scanner.js'
import type { FilterNode, Parameter } from '../tree.js'

const OPERATORS: Record<string, Operator> = {
  '==': { op: 'eq' },
  '!=': { op: 'eq', isNegated: true },
  '<': { op: 'lt' },
  '<=': { op: 'lte' },
  '>': { op: 'gt' },
  '>=': { op: 'gte' },
  '=lt=': { op: 'lt' },
  '=le=': { op: 'lte' },
  '=gt=': { op: 'gt' },
  '=ge=': { op: 'gte' },
  '=in=': { op: 'eq', takesList: true },
  '=out=': { op: 'eq', takesList: true, isNegated: true },
  '=ini=': { op: 'eq', takesList: true, ignoreCase: true },
  '=outi=': { op: 'eq', takesList: true, ignoreCase: true, isNegated: true },
  '=between=': { op: 'between', takesList: true },
  '=notbetween=': { op: 'between', takesList: true, isNegated: true },
  '=isnull=': { op: 'isNull' },
  '=isempty=': { op: 'isNull' },
  '=hasmember=': { op: 'eq' },
  '=hasnomember=': { op: 'eq' },
}

const WORD = /[^\s"'();,=!~<>]+/y
const QUOTED = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/sy
const OPERATOR = /=[a-z]*=|!=|[<>]=?/iy
const AND = /;|and(?=[\s(])/y
const OR = /,|or(?=[\s(])/y

function readValue(scanner: Scanner): string {
  const quoted = scanner.take(QUOTED)
  if (quoted !== undefined) return quoted.slice(1, -1).replace(/\\(.)/gs, '$1')
  return scanner.require(WORD, 'a value, or text in matching quotes')
}

function readValues(scanner: Scanner): string[] {
  if (!scanner.skip('(')) return [readValue(scanner)]
  return scanner.untilClosed(() => scanner.list(() => readValue(scanner)))
}

/** A star at either end of a value makes a search of an equality. */
function toPatternNode(context: ReaderContext, operation: Operation, pattern: string): FilterNode {
  const op = toSearch({ isOpenAtStart: pattern.startsWith('*'), isOpenAtEnd: pattern.endsWith('*') })
  return toNode(context, { ...operation, op, values: [pattern.replace(/^\*|\*$/g, '')] })
}

function readComparison(scanner: Scanner): FilterNode {
  const { context, parameter } = scanner
  const path = scanner.require(WORD, 'a field')
  const name = scanner.require(OPERATOR, 'an operator such as == or =gt=')
  const operator = requireOperator(context, OPERATORS, name, parameter)
  const values = readValues(scanner)
  if (values.length > 1 && !operator.takesList) scanner.refuse(`${name} takes one value`)
  const operation = { ...operator, parameter, path, values }
  if (operator.op === 'isNull') {
    return toNode(context, { ...operation, isNegated: !readFlag(context, values.join(), parameter) })
  }
  if (name === '=hasnomember=') return negationOf(toNode(context, operation))
  if (operator.op !== 'eq' || !values.some((value) => /^\*|\*$/.test(value)))
    return toNode(context, operation)
  const searches = values.map((value) => toPatternNode(context, operation, value))
  return groupOf(operator.isNegated ? 'and' : 'or', searches)
}

function readTerm(scanner: Scanner): FilterNode {
  return scanner.skip('(') ? scanner.untilClosed(() => readOr(scanner)) : readComparison(scanner)
}

function readAnd(scanner: Scanner): FilterNode {
  const terms = [readTerm(scanner)]
  while (scanner.take(AND)) terms.push(readTerm(scanner))
  return groupOf('and', terms)
}

function readOr(scanner: Scanner): FilterNode {
  const terms = [readAnd(scanner)]
  while (scanner.take(OR)) terms.push(readAnd(scanner))
  return groupOf('or', terms)
}

function readParameter(context: ReaderContext, [parameter, text]: Parameter): FilterNode {
  const names = ['filter', ...context.types.map((type) => `filter[${type}]`)]
  if (!names.includes(parameter)) {
    context.refuse(parameter, `RSQL goes in ${names.join(' or ')}; included resources cannot be filtered`)
  }
  const scanner = new Scanner(context, parameter, text)
  const filter = readOr(scanner)
  scanner.requireEnd()
  return filter
}

export function readRsql(parameters: readonly Parameter[], context: ReaderContext): FilterNode | undefined {
  return allOf(parameters.map((parameter) => readParameter(context, parameter)))
}
