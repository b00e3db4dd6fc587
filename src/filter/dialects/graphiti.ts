import type { DialectContext, FilterNode, FilterValue, Parameter } from '../tree.js'
import { asOneTest, conjuncts, joinExclusions, type Test, toClause } from './clauses.js'
import { distinctParameters, type WrittenTest } from './distinct-parameters.js'
import { unsupported } from './unsupported.js'
import { isTimestamp, toText } from './value-text.js'
import { barePath, relationshipsIn, withId } from './wire-path.js'

const OPERATORS = {
  eq: 'eq',
  lt: 'lt',
  lte: 'lte',
  gt: 'gt',
  gte: 'gte',
  contains: 'match',
  startsWith: 'prefix',
  endsWith: 'suffix',
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i

/** On a string `eq` ignores case, and `eql` does not. Other types, which are also sent as text, have no `eql`. */
function needsExactCase(value: FilterValue): boolean {
  if (typeof value !== 'string' || UUID.test(value) || isTimestamp(value)) return false
  return value.toLowerCase() !== value.toUpperCase()
}

/** A dotted name filters the included records, and the name of a relationship is ignored. */
function toAttribute(path: readonly string[], context: DialectContext): string {
  const [name, next, ...rest] = withId(path, context)
  if (next === undefined) return barePath('graphiti', path)
  if (next === 'id' && rest.length === 0 && relationshipsIn(path, context)[0] === 'toOne') {
    return barePath('graphiti', [`${name}_id`])
  }
  return unsupported('graphiti', 'filter by a field of a related resource', path)
}

function toItem(value: FilterValue, path: readonly string[]): string {
  const text = toText(value)
  if (text === '') unsupported('graphiti', 'send an empty value, which the server drops', path)
  if (text === 'null') unsupported('graphiti', 'send text that the server may read as nil', path)
  if (/\{\{|\}\}/.test(text)) unsupported('graphiti', 'escape double braces', path)
  if (!text.includes(',')) return text
  if (/^\{|\}$|\n/.test(text)) {
    unsupported('graphiti', 'escape a comma in a value with a line break, or with a brace at its edge', path)
  }
  return `{{${text}}}`
}

function writeTest(test: Test, context: DialectContext): WrittenTest {
  const { op, path, values, negated } = test
  if (op === 'isNull') unsupported('graphiti', 'test for null, which each filter must opt in to', path)
  if (negated && values.every((value) => typeof value === 'boolean')) {
    // A boolean has only `eq`.
    if (new Set(values).size > 1) unsupported('graphiti', 'exclude both booleans', path)
    return writeTest({ op, path, values: [!values[0]], negated: false }, context)
  }
  const operator = op === 'eq' && values.some(needsExactCase) ? 'eql' : OPERATORS[op]
  const name = `filter[${toAttribute(path, context)}][${negated ? 'not_' : ''}${operator}]`
  const list = values.map((value) => toItem(value, path)).join()
  const opening = list.indexOf('[')
  if (opening >= 0 && list.includes(']', opening)) {
    unsupported('graphiti', 'escape square brackets, which the server reads as JSON', path)
  }
  return { key: name, path, parameters: [[name, list]] }
}

/** Graphiti: `filter[title][eql]=Dune&filter[views][gt]=3`. */
export function graphiti(filter: FilterNode<FilterValue>, context: DialectContext): Parameter[] {
  const tests = conjuncts(toClause('graphiti', filter, context)).map(
    (clause) => asOneTest(clause) ?? unsupported('graphiti', 'say "or", except of one test on one field'),
  )
  return distinctParameters(
    'graphiti',
    joinExclusions(tests).map((test) => writeTest(test, context)),
  )
}
