import { allOf, conditionsOf } from '../../../filter/conditions.js'
import type { Condition, FilterNode, Parameter } from '../../../filter/tree.js'
import { badRequest, quote } from '../../http-error.js'
import { type QueryScope, resolveField } from '../query-field.js'
import { toCondition } from './condition.js'
import { readJsonFilter } from './json-tree.js'

type Operator = Condition['op'] | 'notIn'

const OPERATORS = new Map<string, Operator>([
  ...(
    [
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
  ).map((op) => [op.toLowerCase(), op] as const),
  ['in', 'oneOf'],
])

/** The parameters that say one thing about one field. */
interface Group {
  parameter: string
  path: string
  op: Operator | undefined
  values: string[]
  /** Whether the items came one by one, so that a comma in them is text. */
  isItemised: boolean
}

/** A client's `keyCase` reaches operators too, so `starts-with` and `starts_with` count. */
function operatorOf(key: string | undefined): Operator | undefined {
  return OPERATORS.get(key?.toLowerCase().replace(/[-_]/g, '') ?? '')
}

function isField(scope: QueryScope, path: string): boolean {
  try {
    return !!resolveField(scope, path, '')
  } catch {
    return false
  }
}

function toGroups(scope: QueryScope, parameters: readonly Parameter[]): Group[] {
  const groups = new Map<string, Group>()
  for (const [name, value] of parameters) {
    if (!/^filter(\[[^[\]]*\])+$/.test(name))
      throw badRequest('A filter parameter looks like filter[field][operator]', { parameter: name })
    const keys = name.slice('filter['.length, -1).split('][')
    const isItem = keys.length > 1 && /^\d*$/.test(keys.at(-1) ?? '')
    if (isItem) keys.pop()
    const id = keys.join('][')
    const group = groups.get(id)
    if (group) {
      group.values.push(value)
      group.isItemised = true
      continue
    }
    const op = keys.length > 1 && !isField(scope, keys.join('.')) ? operatorOf(keys.at(-1)) : undefined
    const path = (op ? keys.slice(0, -1) : keys).join('.')
    if (
      !op &&
      keys.length > 1 &&
      !isField(scope, path) &&
      resolveField(scope, keys.slice(0, -1).join('.'), name).attribute
    ) {
      const known = [...new Set(OPERATORS.values())].join(', ')
      throw badRequest(`${quote(keys.at(-1))} is not an operator; there are ${known}`, { parameter: name })
    }
    groups.set(id, { parameter: name, path, op, values: [value], isItemised: isItem })
  }
  return [...groups.values()]
}

function toNode(scope: QueryScope, { parameter, path, op, values, isItemised }: Group): FilterNode {
  const field = resolveField(scope, path, parameter)
  const condition = (as: Condition['op'], items: string[]): FilterNode =>
    toCondition({ field, op: as, values: items, isText: true, parameter })
  if (op === undefined || op === 'oneOf' || op === 'notIn') {
    const [text = ''] = values
    const isEmptyList = text === '' && (op !== undefined || !field.attribute)
    const items = isItemised ? values : isEmptyList ? [] : text.split(',', scope.limits.maxFilterSize + 1)
    const node = condition(op === undefined && items.length === 1 ? 'eq' : 'oneOf', items)
    return op === 'notIn' ? { op: 'not', filter: node } : node
  }
  if (values.length > 1) throw badRequest(`${op} takes one value`, { parameter })
  if (op !== 'isNull') return condition(op, values)
  if (values[0] === 'true') return condition(op, [])
  if (values[0] === 'false') return { op: 'not', filter: condition(op, []) }
  throw badRequest('isNull takes true or false', { parameter })
}

/** Reads the `filter` family: plain values, bracket operators and JSON trees. All of them must hold. */
export function parseFilter(scope: QueryScope, parameters: readonly Parameter[]): FilterNode | undefined {
  const { maxFilterSize } = scope.limits
  const refuseSize = (): never => {
    throw badRequest(`A filter may have at most ${maxFilterSize} conditions and list items`, {
      parameter: 'filter',
    })
  }
  if (parameters.length > maxFilterSize) refuseSize()
  const filter = allOf([
    ...parameters
      .filter(([name]) => name === 'filter')
      .map(([, text]) => readJsonFilter(scope, text, refuseSize)),
    ...toGroups(
      scope,
      parameters.filter(([name]) => name !== 'filter'),
    ).map((group) => toNode(scope, group)),
  ])
  const size = conditionsOf(filter).reduce(
    (sum, node) => sum + (node.op === 'oneOf' ? node.value.length : 1),
    0,
  )
  return size > maxFilterSize ? refuseSize() : filter
}
