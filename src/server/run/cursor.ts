// A cursor holds a resource's sort values and id, so it keeps its place when resources come and go.

import type { FilterNode } from '../../filter/tree.js'
import type { AttributeField, ResourceType } from '../../schema/definition/resource-type.js'
import { getOwn, isObject } from '../../spec/json.js'
import { writeAttribute } from '../attribute-value.js'
import type { Entry } from '../handling.js'
import { badRequest } from '../http-error.js'
import { readFilterValue } from '../request/filter/value.js'
import { EXACT_VALUES, type SortKey } from '../source.js'

function attributeOf(type: ResourceType, { path }: SortKey): AttributeField | undefined {
  return type.attributes.find(({ key }) => key === path[0])
}

function signatureOf(sort: readonly SortKey[]): string {
  return sort.map(({ path, descending }) => (descending ? '-' : '') + path[0]).join()
}

/** A resource's value for one sort key. */
interface Bound {
  value: unknown
  /** The source's own text for a value that it holds more finely than a model can. */
  exact?: string
}

function toBase64Url(text: string): string {
  const binary = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('')
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

function fromBase64Url(encoded: string): string {
  const binary = atob(encoded.replaceAll('-', '+').replaceAll('_', '/'))
  return new TextDecoder().decode(Uint8Array.from(binary, (char) => char.charCodeAt(0)))
}

function wireValueOf(entry: Entry, key: SortKey): unknown {
  const attribute = attributeOf(entry.type, key)
  if (!attribute) return entry.id
  const value = getOwn(entry.resource, attribute.key) ?? null
  if (value === null) return null
  const written = writeAttribute(attribute, value)
  return written.issues ? value : written.value
}

/** The signature of the sort, a value for each key, and then the exact values if the source has any. */
export function toCursor(entry: Entry, sort: readonly SortKey[]): string {
  const parts = [signatureOf(sort), ...sort.map((key) => wireValueOf(entry, key))]
  if (EXACT_VALUES in entry.resource) parts.push(entry.resource[EXACT_VALUES])
  return toBase64Url(JSON.stringify(parts))
}

function partsOf(cursor: string): unknown[] {
  try {
    const parts: unknown = JSON.parse(fromBase64Url(cursor))
    return Array.isArray(parts) ? parts : []
  } catch {
    return []
  }
}

/** The sort values in a cursor, in the model's form. */
export function fromCursor(
  cursor: string,
  type: ResourceType,
  sort: readonly SortKey[],
  parameter: string,
): Bound[] {
  const [signature, ...given] = partsOf(cursor)
  const exactValues = given[sort.length]
  const bounds = sort.map((key, index): Bound => {
    const value = given[index] === null ? null : readFilterValue(attributeOf(type, key), [given[index]])
    const exact = isObject(exactValues) ? getOwn(exactValues, `${key.path[0]}`) : undefined
    return typeof exact === 'string' ? { value, exact } : { value }
  })
  if (signature === signatureOf(sort) && bounds.every(({ value }) => value !== undefined)) return bounds
  throw badRequest('The cursor is not one that this server made for this sort', { parameter })
}

/** The ways in which a value can come after a bound. Nulls sort as the largest value. */
function beyond({ path, descending }: SortKey, bound: Bound): FilterNode[] {
  const isNull: FilterNode = { op: 'isNull', path }
  if (bound.value === null) return descending ? [{ op: 'not', filter: isNull }] : []
  if (descending) return [{ op: 'lt', path, ...bound }]
  const greater: FilterNode = { op: 'gt', path, ...bound }
  return path[0] === 'id' ? [greater] : [greater, isNull]
}

/** What holds for the resources that come after these sort values: an `or` of branches that do not overlap. */
export function after(sort: readonly SortKey[], bounds: readonly Bound[]): FilterNode {
  const ties: FilterNode[] = []
  const branches: FilterNode[] = []
  for (const [index, key] of sort.entries()) {
    const { path } = key
    const bound = bounds[index] ?? { value: null }
    for (const filter of beyond(key, bound))
      branches.push(ties.length > 0 ? { op: 'and', filters: [...ties, filter] } : filter)
    ties.push(bound.value === null ? { op: 'isNull', path } : { op: 'eq', path, ...bound })
  }
  return { op: 'or', filters: branches }
}
