// Prints a checked query as one string for all the ways to write it.

import type { Condition, FilterNode } from '../../filter/tree.js'
import { buildQuery } from '../../query/build-query.js'
import { walkPath } from '../../schema/definition/field-path.js'
import { writeAttribute } from '../attribute-value.js'
import type { Query } from './query.js'
import { type QueryField, type QueryScope, resolveField } from './query-field.js'

/** The `json` dialect's name for each operator. */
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

/** The order of the members of `and`, `or` and a list means nothing, so one is chosen. */
function inOrder(items: readonly unknown[]): unknown[] {
  const texts = new Set(items.map((item) => JSON.stringify(item)))
  return [...texts].sort().map((text) => JSON.parse(text))
}

function entriesInOrder<Value>(record: Record<string, Value> = {}): [string, Value][] {
  return Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1))
}

function toWireValue({ attribute, members }: QueryField, value: unknown): unknown {
  const written = attribute && members.length === 0 ? writeAttribute(attribute, value) : undefined
  return written && !written.issues ? written.value : value
}

function toVal(field: QueryField, condition: Condition): unknown {
  switch (condition.op) {
    case 'isNull':
      return null
    case 'oneOf':
      return inOrder(condition.value.map((item) => toWireValue(field, item)))
    case 'contains':
    case 'startsWith':
    case 'endsWith':
      return condition.value
    default:
      return toWireValue(field, condition.value)
  }
}

function toEntry(scope: QueryScope, node: FilterNode): unknown {
  if (node.op === 'not') return { not: toEntry(scope, node.filter) }
  if (!('path' in node)) return { [node.op]: inOrder(node.filters.map((member) => toEntry(scope, member))) }
  const field = resolveField(scope, node.path.join('.'), 'filter', 'byKey')
  const op = 'ignoreCase' in node ? `i${NAMES[node.op]}` : NAMES[node.op]
  return { name: field.wirePath.join('.'), op, val: toVal(field, node) }
}

function printFilter(scope: QueryScope, filter: FilterNode): string {
  const members = filter.op === 'and' ? filter.filters : [filter]
  return JSON.stringify(inOrder(members.map((member) => toEntry(scope, member))))
}

function toWirePath({ types, roots }: QueryScope, path: string): string {
  const steps = walkPath(types, roots, path, 'byKey')
  return steps.map((step) => step.fields[0]?.name ?? step.text).join('.')
}

/** A path that a longer one passes through says nothing more. */
function toInclude(scope: QueryScope, paths: readonly string[]): string[] {
  const longest = paths.filter((path) => !paths.some((other) => other.startsWith(`${path}.`)))
  return longest.map((path) => toWirePath(scope, path)).sort()
}

function toSortKey(scope: QueryScope, key: string): string {
  return key.startsWith('-') ? `-${toWirePath(scope, key.slice(1))}` : toWirePath(scope, key)
}

export function toNormalForm(scope: QueryScope, query: Query, includeScope: QueryScope): string {
  const { include, filter } = query
  const fields = entriesInOrder(query.fields).map(([type, keys]) => [
    type,
    keys.map((key) => scope.types.get(type)?.byKey.get(key)?.name).sort(),
  ])
  return buildQuery(
    {
      include: include && toInclude(includeScope, include),
      fields: Object.fromEntries(fields),
      sort: query.sort?.map((key) => toSortKey(scope, key)),
      page: query.page,
      filter: filter && printFilter(scope, filter),
      params: Object.fromEntries(entriesInOrder(query.params)),
    },
    { arrayFormat: 'repeat' },
  )
}
