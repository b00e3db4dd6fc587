// A filter that is a plain object. Drupal compares its text as it stands, so `true` or `1,2` would match no row.

import { toWireCase } from '../../codec/key-case.js'
import { checkFilter } from '../../filter/check.js'
import { writeDrupalClauses } from '../../filter/dialects/drupal.js'
import { toDrupalClauses } from '../../filter/dialects/drupal-clauses.js'
import type { FilterNode } from '../../filter/tree.js'
import type { QueryFormat, QueryOptions } from '../../query/build-query.js'
import { entriesOf, isPlainObject, MAX_DEPTH } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import type { Parameter } from '../../spec/query-string.js'
import { objectFilterOf } from '../shared/refusals.js'

type Entry = [key: string, value: unknown]

/** Keeps the labels of the conditions that are made here apart from those that the caller wrote. */
const LABEL_PREFIX = 'field-'

/** A date, or the parent of a root term. */
const STORED_OTHERWISE = /^(\d{4}-\d\d-\d\d|virtual$)/

/** Whether `filter[key]=value` could miss what the entry asks for. */
function needsDialect([key, value]: Entry, { schema, keyCase, type }: QueryFormat): boolean {
  if (value === undefined || isPlainObject(value)) return false
  if (typeof value === 'object' || STORED_OTHERWISE.test(`${value}`)) return true
  const binding = schema?.bind(keyCase)
  return type !== undefined && binding?.wireField(type, key)?.member === 'relationships'
}

function toCondition([key, value]: Entry): FilterNode {
  const path = key.split('.')
  return Array.isArray(value) ? { op: 'oneOf', path, value } : { op: 'eq', path, value }
}

function writeEntries(entries: Entry[], format: QueryFormat, timestamps: readonly string[]): Parameter[] {
  const { type, keyCase } = format
  const schema = format.schema?.bind(keyCase)
  const rename = toWireCase(keyCase) ?? String
  const toWirePath = (path: string): string =>
    schema?.toWirePath(path, type) ?? path.split('.').map(rename).join('.')
  const node: FilterNode = { op: 'and', filters: entries.map(toCondition) }
  const { filter, shapes } = checkFilter(node, { dialect: 'drupal', type, schema, toWirePath })
  const context = { type, shapeOf: (path: readonly string[]) => shapes.get(path.join('.')) }
  return writeDrupalClauses(toDrupalClauses(filter, context, timestamps), LABEL_PREFIX)
}

/** What is nested too deep is left for the query builder to refuse. */
function toStoredValue(value: unknown, label: string, depth: number): unknown {
  if (value === null || value instanceof Date) {
    fail(
      'invalid-query',
      `Drupal would compare filter[${label}] as text; use a filter tree for null or a Date`,
    )
  }
  if (typeof value === 'boolean') return Number(value)
  if (depth > MAX_DEPTH) return value
  const convert = (inner: unknown): unknown => toStoredValue(inner, label, depth + 1)
  if (Array.isArray(value)) return value.map(convert)
  if (!isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, convert(inner)]))
}

/** A list means "one of", `null` means empty, and booleans, times and relationships are compared as they are stored. */
export function withStoredFilter(
  options: QueryOptions,
  format: QueryFormat,
  timestamps: readonly string[],
): QueryOptions {
  const given = objectFilterOf(options)
  if (!given) return options
  const entries = Object.entries(given)
  const paths = entries.filter(
    ([key, value]) => key.includes('.') && value !== undefined && !isPlainObject(value),
  )
  // Two paths may meet in one table, which the dialect keeps apart.
  const handed = new Set([
    ...entries.filter((entry) => needsDialect(entry, format)),
    ...(paths.length > 1 ? paths : []),
  ])
  const kept = entries.filter((entry) => !handed.has(entry))
  const filter = Object.fromEntries(kept.map(([key, value]) => [key, toStoredValue(value, key, 1)]))
  if (handed.size === 0) return { ...options, filter }
  const params = [...entriesOf(options.params), ...writeEntries([...handed], format, timestamps)]
  return { ...options, filter, params }
}
