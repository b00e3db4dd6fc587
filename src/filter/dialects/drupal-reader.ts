// Reads Drupal's filters: the short `filter[status]=1`, labelled conditions, and groups joined by `memberOf`.

import { quote } from '../../spec/quote.js'
import { allOf, groupOf, negationOf } from '../conditions.js'
import { type Bracketed, onlyValue, readBrackets } from '../read/brackets.js'
import { type Operation, type Operator, requireOperator, toNode } from '../read/operation.js'
import type { ReaderContext } from '../read/reader.js'
import { refuseDepth } from '../read/size.js'
import type { FilterNode, Parameter } from '../tree.js'
import { TIMESTAMP_FIELDS } from './drupal-time.js'

const OPERATORS: Record<string, Operator> = {
  '=': { op: 'eq' },
  '<>': { op: 'eq', isNegated: true },
  '<': { op: 'lt' },
  '<=': { op: 'lte' },
  '>': { op: 'gt' },
  '>=': { op: 'gte' },
  STARTS_WITH: { op: 'startsWith' },
  CONTAINS: { op: 'contains' },
  ENDS_WITH: { op: 'endsWith' },
  IN: { op: 'eq', takesList: true },
  'NOT IN': { op: 'eq', takesList: true, isNegated: true },
  BETWEEN: { op: 'between', takesList: true },
  'NOT BETWEEN': { op: 'between', takesList: true, isNegated: true },
  'IS NULL': { op: 'isNull' },
  'IS NOT NULL': { op: 'isNull', isNegated: true },
}

/** The members of each kind of item. Drupal does not obey a `memberOf` in the short form. */
const MEMBERS = {
  short: ['path', 'operator', 'value'],
  condition: ['path', 'operator', 'value', 'memberOf'],
  group: ['conjunction', 'memberOf'],
}

const STORED_TARGET = '.meta.drupal_internal__target_id'

/** The parameters that share a label. */
interface Item {
  label: string
  kind: keyof typeof MEMBERS
  /** The first of them. */
  parameter: string
  members: Map<string, Bracketed>
}

function toItems(context: ReaderContext, parameters: readonly Parameter[]): Item[] {
  const items = new Map<string, Item>()
  for (const given of readBrackets(context, parameters, 'filter[label][condition][path]')) {
    const { parameter } = given
    const [label, ...keys] = given.keys
    const kind = keys[0] === 'condition' || keys[0] === 'group' ? keys[0] : 'short'
    const member = kind === 'short' ? keys.join('][') || 'value' : keys.slice(1).join('][')
    if (!MEMBERS[kind].includes(member)) {
      const owner = kind === 'short' ? 'filter without [condition] or [group]' : kind
      context.refuse(parameter, `A ${owner} has ${MEMBERS[kind].join(', ')}, and no ${quote(member)}`)
    }
    const item = items.get(label) ?? { label, kind, parameter, members: new Map() }
    if (item.kind !== kind || item.members.has(member)) {
      context.refuse(parameter, `The label ${quote(label)} is used twice`)
    }
    item.members.set(member, given)
    items.set(label, item)
  }
  return [...items.values()]
}

function textOf(context: ReaderContext, item: Item, member: string): string | undefined {
  const given = item.members.get(member)
  return given && onlyValue(context, given)
}

/** `title.value` is `title`: a field with one property is sent as that property's value. */
function readPath(context: ReaderContext, item: Item): string {
  const path = textOf(context, item, 'path') ?? (item.kind === 'short' ? item.label : undefined)
  if (path === undefined) context.refuse(item.parameter, `The condition ${quote(item.label)} needs a path`)
  return context.findField(path) ? path : path.replace(/\.value$/, '')
}

function readValues(context: ReaderContext, item: Item, operator: Operator): string[] {
  const given = item.members.get('value')
  if (operator.op === 'isNull') {
    if (given) context.refuse(given.parameter, 'IS NULL and IS NOT NULL take no value')
    return []
  }
  if (!given) context.refuse(item.parameter, `The condition ${quote(item.label)} needs a value`)
  return operator.takesList ? given.values : [onlyValue(context, given)]
}

/** These fields are sent as text and compared as Unix seconds. */
function withInstants(context: ReaderContext, operation: Operation): Operation {
  const { path, values } = operation
  const holdsSeconds =
    TIMESTAMP_FIELDS.includes(path.split('.').at(-1) ?? '') && context.findField(path)?.isText
  if (!holdsSeconds) return operation
  const toInstant = (value: unknown): unknown =>
    /^-?\d{1,11}(\.\d+)?$/.test(`${value}`) ? new Date(Number(value) * 1000).toISOString() : value
  return { ...operation, values: values.map(toInstant) }
}

/** The number that a reference stores is its target's `drupal_internal__nid` or the like. A root term's parent is 0. */
function readStoredTarget(context: ReaderContext, operation: Operation): FilterNode {
  const { op, values, parameter } = operation
  const path = operation.path.slice(0, -STORED_TARGET.length)
  if (op === 'eq' && values.join() === '0') {
    const isRoot = toNode(context, { op, parameter, path, values: ['virtual', null] })
    return operation.isNegated ? negationOf(isRoot) : isRoot
  }
  const serial = context
    .namesAfter(path.split('.'))
    .find((name) => /^drupal_internal__[cfmntu]?id$/.test(name))
  return toNode(context, { ...operation, path: `${path}.${serial ?? 'drupal_internal__id'}` })
}

function readCondition(context: ReaderContext, item: Item): FilterNode {
  const placeOf = (member: string): string => item.members.get(member)?.parameter ?? item.parameter
  const operator = requireOperator(
    context,
    OPERATORS,
    textOf(context, item, 'operator') ?? '=',
    placeOf('operator'),
  )
  const path = readPath(context, item)
  const operation = {
    ...operator,
    parameter: placeOf('value'),
    path,
    values: readValues(context, item, operator),
  }
  if (path.endsWith(STORED_TARGET)) return readStoredTarget(context, operation)
  const { kind } = context.requireField(path, placeOf('path'))
  if ((kind === 'toOne' || kind === 'toMany') && operator.op !== 'isNull') {
    // The preset knows this refusal by Drupal's own words.
    const problem = `The field given in the path \`${path}\` is incomplete`
    context.refuse(placeOf('path'), `${problem}, it must end with one of the following specifiers: \`id\``)
  }
  return toNode(context, withInstants(context, operation))
}

function readConjunction(context: ReaderContext, item: Item): 'and' | 'or' {
  const conjunction = textOf(context, item, 'conjunction')
  if (conjunction === 'AND') return 'and'
  if (conjunction === 'OR') return 'or'
  context.refuse(item.parameter, `The group ${quote(item.label)} needs the conjunction AND or OR`)
}

export function readDrupal(parameters: readonly Parameter[], context: ReaderContext): FilterNode | undefined {
  const unread = new Set(toItems(context, parameters))
  const membersOf = new Map<string | undefined, Item[]>()
  for (const item of unread) {
    const parent = textOf(context, item, 'memberOf')
    const siblings = membersOf.get(parent) ?? []
    siblings.push(item)
    membersOf.set(parent, siblings)
  }

  /** A group with no members asks for nothing, and is left out. */
  function readMembers(parent: string | undefined, depth: number): FilterNode[] {
    if (depth > context.limits.maxDepth) refuseDepth(context)
    return (membersOf.get(parent) ?? []).flatMap((item) => {
      unread.delete(item)
      if (item.kind !== 'group') return readCondition(context, item)
      const conjunction = readConjunction(context, item)
      const members = readMembers(item.label, depth + 1)
      return members.length > 0 ? groupOf(conjunction, members) : []
    })
  }

  const filter = allOf(readMembers(undefined, 1))
  const [stray] = unread
  if (stray) {
    const parameter = stray.members.get('memberOf')?.parameter ?? stray.parameter
    context.refuse(
      parameter,
      `${quote(stray.label)} is a member of a group that is missing, or is inside itself`,
    )
  }
  return filter
}
