// Reads the server's own parameters: `filter[title]=Dune&filter[author]=3,9&filter[views][gt]=3`.

import { quote } from '../../spec/quote.js'
import { negationOf } from '../conditions.js'
import { type Bracketed, readBrackets } from '../read/brackets.js'
import type { KnownField, ReaderContext } from '../read/reader.js'
import { splitList } from '../read/size.js'
import type { Condition, FilterNode, Parameter } from '../tree.js'

const OPERATORS = [
  'eq',
  'ne',
  'lt',
  'lte',
  'gt',
  'gte',
  'oneOf',
  'notIn',
  'contains',
  'startsWith',
  'endsWith',
  'isNull',
] as const

type PlainOperator = (typeof OPERATORS)[number]

/** A client's `keyCase` reaches operators too, so `starts-with` and `starts_with` count. */
function findOperator(key: string): PlainOperator | undefined {
  const letters = key.toLowerCase().replace(/[-_]/g, '')
  return letters === 'in' ? 'oneOf' : OPERATORS.find((op) => op.toLowerCase() === letters)
}

/** The last key is an operator, unless a field has that name. */
function readName(
  context: ReaderContext,
  { keys, parameter }: Bracketed,
): { path: string; op?: PlainOperator } {
  const whole = keys.join('.')
  if (keys.length === 1 || context.findField(whole)) return { path: whole }
  const path = keys.slice(0, -1).join('.')
  const last = keys.at(-1) ?? ''
  const op = findOperator(last)
  if (op) return { path, op }
  if (context.requireField(path, parameter).kind !== 'attribute') return { path: whole }
  context.refuse(parameter, `${quote(last)} is not an operator; there are ${OPERATORS.join(', ')}`)
}

function readList(context: ReaderContext, { values, isItemised }: Bracketed): string[] {
  if (isItemised) return values
  return values[0] === '' ? [] : splitList(context, values[0])
}

/** With no operator, commas may part a list or belong to the text, so both readings are looked for. */
function readPlainValues(context: ReaderContext, field: KnownField, group: Bracketed): string[] {
  const [text] = group.values
  if (group.isItemised || field.kind !== 'attribute') return readList(context, group)
  const items = splitList(context, text)
  if (items.length === 1 || items.length >= context.limits.maxFilterSize || !field.holds(text)) return items
  return [...items.filter((item) => item === 'null' || field.holds(item)), text]
}

function readGroup(context: ReaderContext, group: Bracketed): FilterNode {
  const { parameter, values } = group
  const { path, op } = readName(context, group)
  const field = context.requireField(path, parameter)
  const toCondition = (as: Condition['op'], items: readonly string[]): FilterNode =>
    context.toCondition({ parameter, path, op: as, values: items, form: 'textOrNull' })

  if (op === undefined) {
    const items = readPlainValues(context, field, group)
    return toCondition(items.length === 1 ? 'eq' : 'oneOf', items)
  }
  if (op === 'oneOf') return toCondition('oneOf', readList(context, group))
  if (op === 'notIn') return negationOf(toCondition('oneOf', readList(context, group)))
  if (values.length > 1) context.refuse(parameter, `${op} takes one value`)
  if (op !== 'isNull') return toCondition(op, values)
  if (values[0] === 'true') return toCondition(op, [])
  if (values[0] === 'false') return negationOf(toCondition(op, []))
  context.refuse(parameter, 'isNull takes true or false')
}

/** One filter for each thing that the parameters say. */
export function readPlain(parameters: readonly Parameter[], context: ReaderContext): FilterNode[] {
  return readBrackets(context, parameters, 'filter[field][operator]').map((group) =>
    readGroup(context, group),
  )
}
