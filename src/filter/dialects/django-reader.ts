// Reads django-filter's lookups as django-rest-framework-json-api takes them: `filter[author.name.icontains]=ada`.

import { allOf, groupOf } from '../conditions.js'
import { type Bracketed, onlyValue, readBrackets } from '../read/brackets.js'
import { type Operator, readFlag, requireOperator, toNode } from '../read/operation.js'
import type { ReaderContext } from '../read/reader.js'
import { splitList } from '../read/size.js'
import { respell } from '../read/spelling.js'
import type { FilterNode, Parameter } from '../tree.js'

const SHAPE = 'filter[field.lookup]'
const EXACT: Operator = { op: 'eq' }

const LOOKUPS: Record<string, Operator> = {
  exact: EXACT,
  iexact: { op: 'eq', ignoreCase: true },
  contains: { op: 'contains' },
  icontains: { op: 'contains', ignoreCase: true },
  startswith: { op: 'startsWith' },
  istartswith: { op: 'startsWith', ignoreCase: true },
  endswith: { op: 'endsWith' },
  iendswith: { op: 'endsWith', ignoreCase: true },
  lt: { op: 'lt' },
  lte: { op: 'lte' },
  gt: { op: 'gt' },
  gte: { op: 'gte' },
  in: { op: 'eq', takesList: true },
  range: { op: 'between', takesList: true },
  isnull: { op: 'isNull' },
}

/** The last step is a lookup if it has the name of one, or if it can be nothing else. */
function readName(
  context: ReaderContext,
  name: string,
  parameter: string,
): { path: string; operator: Operator } {
  const steps = name.split(/\.|__/)
  const lookup = steps.at(-1) ?? ''
  const whole = respell(context, steps)
  const isField = !Object.hasOwn(LOOKUPS, lookup) && context.findField(whole)
  if (steps.length === 1 || isField) return { path: whole, operator: EXACT }
  const path = respell(context, steps.slice(0, -1))
  const { kind } = context.requireField(path, parameter)
  if (kind !== 'attribute' && !Object.hasOwn(LOOKUPS, lookup)) return { path: whole, operator: EXACT }
  return { path, operator: requireOperator(context, LOOKUPS, lookup, parameter) }
}

/** Each word must be in one of the attributes that hold text. */
function readSearch(context: ReaderContext, group: Bracketed): FilterNode | undefined {
  const { parameter } = group
  const paths = context.namesAfter([]).filter((name) => context.findField(name)?.isText)
  const words = onlyValue(context, group).match(/[^\s,]+/g) ?? []
  const search = (word: string): FilterNode[] =>
    paths.map((path) =>
      toNode(context, { op: 'contains', ignoreCase: true, parameter, path, values: [word] }),
    )
  return allOf(words.map((word) => groupOf('or', search(word))))
}

/** Only a to-many takes its parameter several times. */
function readValues(context: ReaderContext, group: Bracketed, path: string, operator: Operator): string[] {
  if (operator.takesList) return splitList(context, onlyValue(context, group))
  const isRepeatable = operator === EXACT && context.requireField(path, group.parameter).toManyCount > 0
  return isRepeatable ? group.values : [onlyValue(context, group)]
}

function readGroup(context: ReaderContext, group: Bracketed): FilterNode | undefined {
  const { parameter } = group
  const [name] = group.keys
  if (parameter !== `filter[${name}]`) context.refuse(parameter, `A filter parameter looks like ${SHAPE}`)
  if (name === 'search') return readSearch(context, group)
  if (group.values.includes('')) context.refuse(parameter, 'This parameter needs a value')
  const { path, operator } = readName(context, name, parameter)
  const values = readValues(context, group, path, operator).map((value) => value.trim())
  const isNegated = operator.op === 'isNull' && !readFlag(context, values.join(), parameter)
  return toNode(context, { ...operator, isNegated, parameter, path, values })
}

export function readDjango(parameters: readonly Parameter[], context: ReaderContext): FilterNode | undefined {
  return allOf(readBrackets(context, parameters, SHAPE).map((group) => readGroup(context, group)))
}
