// Reads flask-rest-jsonapi's trees, and plain parameters beside them. It is the server's own dialect too.

import { isTooDeep } from '../../codec/nested-value.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { allOf, negationOf } from '../conditions.js'
import { readLike } from '../read/like.js'
import { type Operation, type Operator, requireOperator, toNode } from '../read/operation.js'
import type { ReaderContext } from '../read/reader.js'
import { checkOutsideMember, type Nesting, OUTSIDE, readRelated } from '../read/related.js'
import { refuseDepth, refuseSize } from '../read/size.js'
import type { FilterNode, Parameter } from '../tree.js'
import { readPlain } from './plain-reader.js'

interface JsonOperator extends Operator {
  isPattern?: boolean
}

const OPERATORS: Record<string, JsonOperator | 'related'> = {
  eq: { op: 'eq' },
  ne: { op: 'eq', isNegated: true },
  lt: { op: 'lt' },
  le: { op: 'lte' },
  gt: { op: 'gt' },
  ge: { op: 'gte' },
  between: { op: 'between', takesList: true },
  in_: { op: 'eq', takesList: true },
  notin_: { op: 'eq', takesList: true, isNegated: true },
  is_: { op: 'eq' },
  isnot: { op: 'eq', isNegated: true },
  contains: { op: 'contains' },
  startswith: { op: 'startsWith' },
  endswith: { op: 'endsWith' },
  like: { op: 'eq', isPattern: true },
  notlike: { op: 'eq', isPattern: true, isNegated: true },
  ilike: { op: 'eq', isPattern: true, ignoreCase: true },
  notilike: { op: 'eq', isPattern: true, ignoreCase: true, isNegated: true },
  has: 'related',
  any: 'related',
}

/** A `{ name, op, val }` whose members are all there. */
interface Entry {
  name: string
  op: string
  val: unknown
}

function toEntry(context: ReaderContext, { name, op, val, field }: JsonObject): Entry {
  if (typeof name === 'string' && typeof op === 'string' && val !== undefined && field === undefined) {
    return { name, op, val }
  }
  context.refuse('filter', 'A condition is { name, op, val }')
}

/** Two underscores step through a relationship, unless a field has them in its name. */
function toPath(context: ReaderContext, lead: string, name: string): string {
  return lead + (context.findField(lead + name) ? name : name.replaceAll('__', '.'))
}

/** That some member has an id says only that there is a member, which holds for the path as a whole too. */
function asksForMember({ name, val }: Entry, { lead }: Nesting): boolean {
  return name === 'id' && val === null && lead.split('.').length === 2
}

function readTest(
  context: ReaderContext,
  entry: Entry,
  operator: JsonOperator,
  nesting: Nesting,
): FilterNode {
  const { name, op, val } = entry
  if (Array.isArray(val) !== !!operator.takesList) {
    context.refuse('filter', `${op} takes ${operator.takesList ? 'a list' : 'one value'}`)
  }
  const operation: Operation = {
    ...operator,
    parameter: 'filter',
    path: toPath(context, nesting.lead, name),
    form: 'json',
    values: Array.isArray(val) ? val : [val],
    ...(operator.isPattern && readLike(context, val, 'filter')),
  }
  const needsWholePath = op === 'notin_' || op === 'between' || (operator.isNegated && val === null)
  if (needsWholePath && !asksForMember(entry, nesting)) checkOutsideMember(context, nesting, op)
  if (op === 'in_') return context.toCondition({ ...operation, op: 'oneOf' })
  if (op === 'notin_') return negationOf(context.toCondition({ ...operation, op: 'oneOf' }))
  return toNode(context, operation)
}

function parseTree(context: ReaderContext, text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    context.refuse(
      'filter',
      'filter must be a JSON list of { name, op, val }, or be written as filter[field]=value',
    )
  }
}

function readTree(context: ReaderContext, text: string): FilterNode | undefined {
  let parts = 0

  function readEntry(entry: Entry, nesting: Nesting): FilterNode {
    const operator = requireOperator(context, OPERATORS, entry.op, 'filter')
    if (operator !== 'related') return readTest(context, entry, operator, nesting)
    const path = toPath(context, nesting.lead, entry.name)
    return readRelated(context, path, (inside) => readPart(entry.val, inside))
  }

  function readPart(part: unknown, nesting: Nesting): FilterNode {
    // Empty groups have no conditions to be counted by.
    if (++parts > 2 * context.limits.maxFilterSize) refuseSize(context)
    if (!isObject(part)) context.refuse('filter', 'Each part of a filter is an object')
    const [key, ...others] = Object.keys(part)
    const isLogic = (key === 'and' || key === 'or' || key === 'not') && others.length === 0
    if (!isLogic) return readEntry(toEntry(context, part), nesting)
    if (key !== 'or') checkOutsideMember(context, nesting, key)
    const below = part[key]
    if (key === 'not') return negationOf(readPart(below, nesting))
    if (!Array.isArray(below)) context.refuse('filter', `${key} takes a list`)
    return { op: key, filters: below.map((member) => readPart(member, nesting)) }
  }

  const tree = parseTree(context, text)
  if (isTooDeep(tree, context.limits.maxDepth)) refuseDepth(context)
  return allOf([tree].flat().map((part) => readPart(part, OUTSIDE)))
}

export function readJson(parameters: readonly Parameter[], context: ReaderContext): FilterNode | undefined {
  const trees = parameters.filter(([name]) => name === 'filter')
  const plain = parameters.filter(([name]) => name !== 'filter')
  return allOf([...trees.map(([, text]) => readTree(context, text)), ...readPlain(plain, context)])
}
