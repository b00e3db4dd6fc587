import { isTooDeep } from '../../../codec/nested-value.js'
import { allOf } from '../../../filter/conditions.js'
import type { Condition, FilterNode } from '../../../filter/tree.js'
import { getOwn, isObject, type JsonObject } from '../../../spec/json.js'
import { writeAttribute } from '../../attribute-value.js'
import { badRequest, quote } from '../../http-error.js'
import { type QueryScope, resolveField } from '../query-field.js'
import { toCondition } from './condition.js'

/** flask-rest-jsonapi's name for each operator. */
const NAMES: Record<Condition['op'], string> = {
  eq: 'eq',
  ne: 'ne',
  lt: 'lt',
  lte: 'le',
  gt: 'gt',
  gte: 'ge',
  oneOf: 'in_',
  contains: 'contains',
  startsWith: 'startswith',
  endsWith: 'endswith',
  isNull: 'is_',
}

const OPERATORS: Record<string, Condition['op']> = {
  ...Object.fromEntries(Object.entries(NAMES).map(([op, name]) => [name, op as Condition['op']])),
  is_: 'eq',
  isnot: 'ne',
  notin_: 'oneOf',
}

function refuse(detail: string): never {
  throw badRequest(detail, { parameter: 'filter' })
}

/** A LIKE pattern as the text match that it amounts to. */
function fromLike(pattern: unknown): [Condition['op'], string] {
  const [, lead, text, tail] =
    /^(%?)((?:\\.|[^%_\\])*)(%?)$/s.exec(typeof pattern === 'string' ? pattern : '_') ?? []
  if (text === undefined)
    refuse('like takes plain text with % at either end; write \\% and \\_ for those characters')
  return [lead ? (tail ? 'contains' : 'endsWith') : tail ? 'startsWith' : 'eq', text.replace(/\\(.)/gs, '$1')]
}

/** Reads a tree in flask-rest-jsonapi's format. */
export function readJsonFilter(
  scope: QueryScope,
  text: string,
  refuseSize: () => never,
): FilterNode | undefined {
  const { maxDepth, maxFilterSize } = scope.limits
  let nodes = 0

  function pathOf(lead: string, name: string): string {
    try {
      resolveField(scope, lead + name, 'filter')
      return lead + name
    } catch {
      return lead + name.replaceAll('__', '.')
    }
  }

  /** Below `any`, the conditions are about one member. Only some say the same of a path as a whole. */
  function checkInsideAny(isInsideAny: boolean, what: string): void {
    if (isInsideAny)
      refuse(`${what} cannot be used inside any; test the to-many with one condition at a time`)
  }

  function readLeaf(
    { name, op, val, field: other }: JsonObject,
    lead: string,
    isInsideAny: boolean,
  ): FilterNode {
    if (typeof name !== 'string' || typeof op !== 'string' || val === undefined || other !== undefined) {
      refuse('A condition is { name, op, val }')
    }
    const path = pathOf(lead, name)
    const field = resolveField(scope, path, 'filter')
    if (op === 'has' || op === 'any') {
      const inner = read(val, `${path}.`, isInsideAny || field.isMany)
      const isPositive = 'path' in inner && inner.op !== 'ne' && inner.op !== 'isNull'
      const exists: FilterNode = { op: 'not', filter: { op: 'isNull', path: field.path } }
      return isPositive || field.isMany ? inner : { op: 'and', filters: [exists, inner] }
    }
    const [operator, value] = op === 'like' ? fromLike(val) : [getOwn(OPERATORS, op), val]
    if (!operator)
      refuse(
        `${quote(op)} is not an operator; there are ${Object.keys(OPERATORS).join(', ')}, like, has, any`,
      )
    if ((operator === 'oneOf') !== Array.isArray(value))
      refuse(`${op} takes ${operator === 'oneOf' ? 'a list' : 'one value'}`)
    const values: unknown[] = Array.isArray(value) ? value : [value]
    if (values.length > maxFilterSize) refuseSize()
    const isNegated = op === 'notin_' || (operator === 'ne' && value === null)
    // That some member has an id says only that there is a member, which holds for the path as a whole too.
    if (isNegated && !(name === 'id' && op !== 'notin_' && lead.split('.').length === 2))
      checkInsideAny(isInsideAny, op)
    const node = toCondition({ field, op: operator, values, isText: false, parameter: 'filter' })
    return op === 'notin_' ? { op: 'not', filter: node } : node
  }

  function read(given: unknown, lead: string, isInsideAny: boolean): FilterNode {
    if (++nodes > 2 * maxFilterSize) refuseSize()
    if (!isObject(given)) refuse('Each part of a filter is an object')
    const [key, ...others] = Object.keys(given)
    if ((key !== 'and' && key !== 'or' && key !== 'not') || others.length > 0)
      return readLeaf(given, lead, isInsideAny)
    if (key !== 'or') checkInsideAny(isInsideAny, key)
    const below = given[key]
    if (key === 'not') return { op: key, filter: read(below, lead, isInsideAny) }
    if (!Array.isArray(below)) refuse(`${key} takes a list`)
    return { op: key, filters: below.map((item) => read(item, lead, isInsideAny)) }
  }

  let json: unknown
  try {
    json = JSON.parse(text)
  } catch {
    refuse('filter must be a JSON list of { name, op, val }, or be written as filter[field]=value')
  }
  if (isTooDeep(json, maxDepth)) refuse(`A filter may be nested at most ${maxDepth} levels deep`)
  return allOf([json].flat().map((item) => read(item, '', false)))
}

/** The order of the members of `and`, `or` and a list means nothing, so one is chosen. */
function ordered(items: readonly unknown[]): unknown[] {
  return [...new Set(items.map((item) => JSON.stringify(item)))].sort().map((text) => JSON.parse(text))
}

/** Prints a tree in the same format, with wire names and values. */
export function printJsonFilter(scope: QueryScope, filter: FilterNode): string {
  function print(node: FilterNode): unknown {
    if (!('path' in node))
      return { [node.op]: node.op === 'not' ? print(node.filter) : ordered(node.filters.map(print)) }
    const { wirePath, attribute } = resolveField(scope, node.path.join('.'), 'filter', 'byKey')
    function toWire(value: unknown): unknown {
      const written = attribute && writeAttribute(attribute, value)
      return written && !written.issues ? written.value : value
    }
    const isMatch = node.op === 'contains' || node.op === 'startsWith' || node.op === 'endsWith'
    const val =
      node.op === 'isNull'
        ? null
        : node.op === 'oneOf'
          ? ordered(node.value.map(toWire))
          : isMatch
            ? node.value
            : toWire(node.value)
    return { name: wirePath.join('.'), op: NAMES[node.op], val }
  }
  return JSON.stringify(ordered((filter.op === 'and' ? filter.filters : [filter]).map(print)))
}
