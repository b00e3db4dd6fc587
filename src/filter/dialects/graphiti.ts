// Writes filters with Graphiti's operators, of which each type of attribute has its own few.

import type { DialectContext, FilterNode, FilterValue, Parameter } from '../tree.js'
import { asOneTest, type Clause, conjuncts, joinExclusions, type Test, toClause } from './clauses.js'
import { distinctParameters, type WrittenTest } from './distinct-parameters.js'
import { unsupported } from './unsupported.js'
import { isTimestamp, toText } from './value-text.js'
import { inWholeNumbers } from './whole-numbers.js'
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
const ID_NAME = /(^|[-_])(uu|gu)?id$/i
const FRACTION_OF_SECOND = /\.\d*[1-9]\d*/

/** A dotted name filters the included records, and the name of a relationship is ignored. */
function toAttribute(path: readonly string[], context: DialectContext): string {
  const [name, next, ...rest] = withId(path, context)
  if (next === undefined) return barePath('graphiti', path)
  // Without a schema, what has an id is taken for a to-one. If it is none, the server knows no such filter.
  const kind = context.shapeOf?.(path) ? relationshipsIn(path, context)[0] : 'toOne'
  if (next === 'id' && rest.length === 0 && kind === 'toOne') return barePath('graphiti', [`${name}_id`])
  return unsupported('graphiti', 'filter by a field of a related resource', path)
}

/** Every value of a boolean or an enum, unless case is all that tells two of them apart. */
function choicesOf({ path, values }: Test, context: DialectContext): readonly FilterValue[] | undefined {
  if (values.every((value) => typeof value === 'boolean')) return [true, false]
  const choices = context.shapeOf?.(path)?.choices?.filter((choice) => typeof choice === 'string')
  if (!choices?.length) return undefined
  return new Set(choices.map((choice) => choice.toLowerCase())).size === choices.length ? choices : undefined
}

/** A boolean and an enum have only `eq`, so what is excluded is said by what remains. */
function amongChoices(test: Test, choices: readonly FilterValue[]): Test {
  const given = new Set(test.values)
  const values = test.negated ? choices.filter((choice) => !given.has(choice)) : [...given]
  const isBoolean = choices.includes(true)
  if (values.length === 0) {
    unsupported('graphiti', `exclude ${isBoolean ? 'both booleans' : 'every value of an enum'}`, test.path)
  }
  if (isBoolean && values.length > 1) unsupported('graphiti', 'ask for both booleans', test.path)
  return { ...test, values, negated: false }
}

/** On a datetime, `eq` and `lte` reach over the whole second that starts at their value. */
function inWholeSeconds(test: Test, context: DialectContext): Test {
  const { op, path, values } = test
  const isSplitSecond = (value: FilterValue): boolean =>
    isTimestamp(toText(value)) && FRACTION_OF_SECOND.test(toText(value))
  if (op === 'lte') {
    const toWhole = (value: FilterValue): string => toText(value).replace(FRACTION_OF_SECOND, '')
    return { ...test, values: values.map((value) => (isSplitSecond(value) ? toWhole(value) : value)) }
  }
  const isDatetime = context.shapeOf?.(path)?.isTimestamp ?? true
  if (op === 'eq' && isDatetime && values.some(isSplitSecond)) {
    unsupported('graphiti', 'test whether a datetime equals a fraction of a second', path)
  }
  return test
}

/** On a string `eq` ignores case, and `eql` does not. Other types, which are also sent as text, have no `eql`. */
function needsExactCase({ path, values }: Test, context: DialectContext): boolean {
  const holdsUuids = context.shapeOf?.(path)?.format === 'uuid' || ID_NAME.test(toAttribute(path, context))
  return values.some((value) => {
    if (typeof value !== 'string' || isTimestamp(value) || (holdsUuids && UUID.test(value))) return false
    return value.toLowerCase() !== value.toUpperCase()
  })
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

function toParameter(
  { path, values, negated }: Test,
  operator: string,
  context: DialectContext,
): WrittenTest {
  const name = `filter[${toAttribute(path, context)}][${negated ? 'not_' : ''}${operator}]`
  const list = values.map((value) => toItem(value, path)).join()
  const opening = list.indexOf('[')
  if (opening >= 0 && list.includes(']', opening)) {
    unsupported('graphiti', 'escape square brackets, which the server reads as JSON', path)
  }
  return { key: name, path, parameters: [[name, list]] }
}

function writeTest(test: Test, context: DialectContext): WrittenTest {
  const { op, path } = test
  if (op === 'isNull') unsupported('graphiti', 'test for null, which each filter must opt in to', path)
  const choices = op === 'eq' && choicesOf(test, context)
  if (choices) return toParameter(amongChoices(test, choices), 'eq', context)
  const operator = op === 'eq' && needsExactCase(test, context) ? 'eql' : OPERATORS[op]
  return toParameter(inWholeSeconds(inWholeNumbers('graphiti', test, context), context), operator, context)
}

function toTest(clause: Clause): Test {
  const test = asOneTest(clause)
  if (!test) unsupported('graphiti', 'say "or", except of one test on one field')
  return test
}

/** Graphiti: `filter[title][eql]=Dune&filter[views][gt]=3`. */
export function graphiti(filter: FilterNode<FilterValue>, context: DialectContext): Parameter[] {
  const tests = joinExclusions(conjuncts(toClause('graphiti', filter, context)).map(toTest))
  return distinctParameters(
    'graphiti',
    tests.map((test) => writeTest(test, context)),
  )
}
