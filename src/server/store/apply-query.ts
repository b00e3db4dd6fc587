import { isLoaded } from '../../codec/model/identity.js'
import type { Condition, FilterNode } from '../../filter/tree.js'
import { getOwn, isObject, type JsonObject } from '../../spec/json.js'
import { badRequest } from '../http-error.js'
import type { Found, SortKey, SourceQuery } from '../source.js'

/** Gives the whole resource for a related value. */
export type Resolve = (related: JsonObject) => JsonObject | undefined

function asGiven(related: JsonObject): JsonObject {
  if (isLoaded(related)) return related
  throw badRequest('This list cannot be filtered or sorted by the fields of a related resource', {
    parameter: 'filter',
  })
}

/** What a step of a path is read from: a related value stands for its whole resource, unless only its id is read. */
function holderOf(value: unknown, key: string, resolve: Resolve): unknown {
  return isObject(value) && key !== 'id' ? resolve(value) : value
}

/** The value at the end of a path of to-one relationships, or `undefined` if it is absent or null. */
function valueAt(resource: JsonObject, path: readonly string[], resolve: Resolve): unknown {
  let value: unknown = resource
  for (const [index, key] of path.entries()) {
    const holder = index === 0 ? value : holderOf(value, key, resolve)
    const found = isObject(holder) ? getOwn(holder, key) : undefined
    value = Array.isArray(found) ? found[0] : found
  }
  return value ?? undefined
}

type Test = (value: unknown) => boolean

/** Tests each related resource once, however many lead to it, which keeps a filter through relationships linear. */
function remembering(test: Test): Test {
  const results = new Map<unknown, boolean>()
  return (holder) => {
    const result = results.get(holder) ?? test(holder)
    results.set(holder, result)
    return result
  }
}

/** Whether any value along a condition's path, from the step at `index` on, fits. A null is given as `undefined`. */
function alongPath(condition: Condition, fits: Test, resolve: Resolve, index = 0): Test {
  const key = condition.path[index] ?? 'id'
  const nextKey = condition.path[index + 1]
  let isMatch: Test = (value) => fits(value ?? undefined)
  if (nextKey !== undefined) {
    const rest = alongPath(condition, fits, resolve, index + 1)
    const test = nextKey === 'id' ? rest : remembering(rest)
    isMatch = (value) => test(holderOf(value, nextKey, resolve))
  }
  const matchesEmptyList = condition.op === 'isNull' && nextKey === 'id'
  return (holder) => {
    const found = isObject(holder) ? getOwn(holder, key) : undefined
    if (!Array.isArray(found)) return isMatch(found)
    return found.length === 0 ? matchesEmptyList : found.some(isMatch)
  }
}

type Comparable = string | number | bigint | boolean

/** An id of digits sorts as a number, ahead of any other id. */
function toComparable(value: unknown, isId: boolean): Comparable {
  if (isId)
    return /^\d+$/.test(`${value}`) ? `0${`${`${value}`.length}`.padStart(4, '0')}${value}` : `1${value}`
  if (typeof value !== 'object') return value as Comparable
  const primitive: unknown = value?.valueOf?.()
  return typeof primitive === 'object' ? JSON.stringify(value) : (primitive as Comparable)
}

function compare(a: Comparable | undefined, b: Comparable | undefined): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined)
  return Number(a > b) - Number(a < b)
}

function toTest(condition: Exclude<Condition, { op: 'isNull' }>): (value: unknown) => boolean {
  const isId = condition.path.at(-1) === 'id'
  const { op } = condition
  if (op === 'contains' || op === 'startsWith' || op === 'endsWith') {
    const method = op === 'contains' ? 'includes' : op
    return (value) => typeof value === 'string' && value[method](condition.value as string)
  }
  if (op === 'eq' || op === 'ne' || op === 'oneOf') {
    const toKey = (value: unknown): unknown => (isId ? `${value}` : toComparable(value, false))
    const wanted = new Set((op === 'oneOf' ? condition.value : [condition.value]).map(toKey))
    return (value) => wanted.has(toKey(value))
  }
  const bound = toComparable(condition.value, isId)
  const orders = { lt: [-1], lte: [-1, 0], gt: [1], gte: [0, 1] }[op]
  return (value) => orders.includes(compare(toComparable(value, isId), bound))
}

/** A filter as a function. A condition holds if any value at its path fits. A null fits `ne` alone. */
export function toPredicate(node: FilterNode, resolve: Resolve = asGiven): (resource: JsonObject) => boolean {
  if (node.op === 'not') {
    const inner = toPredicate(node.filter, resolve)
    return (resource) => !inner(resource)
  }
  if (!('path' in node)) {
    const parts = node.filters.map((filter) => toPredicate(filter, resolve))
    const method = node.op === 'and' ? 'every' : 'some'
    return (resource) => parts[method]((part) => part(resource))
  }
  if (node.op === 'isNull') return alongPath(node, (value) => value === undefined, resolve)
  const test = toTest(node)
  const fits = (value: unknown): boolean => (value !== undefined && test(value)) !== (node.op === 'ne')
  return alongPath(node, fits, resolve)
}

/** A sorted copy. Ties keep their order. */
export function sortResources<T extends JsonObject>(
  resources: readonly T[],
  sort: readonly SortKey[],
  resolve: Resolve = asGiven,
): T[] {
  const keyed = resources.map((resource) => ({
    resource,
    keys: sort.map(({ path }) => {
      const value = valueAt(resource, path, resolve)
      return value === undefined ? value : toComparable(value, path.at(-1) === 'id')
    }),
  }))
  keyed.sort((a, b) => {
    for (let index = 0; index < sort.length; index++) {
      const order = compare(a.keys[index], b.keys[index])
      if (order !== 0) return sort[index]?.descending ? -order : order
    }
    return 0
  })
  return keyed.map(({ resource }) => resource)
}

/** One page of a list that is in the query's order already. A cursor's place is found by bisection. */
export function takePage<T>(
  list: readonly T[],
  page: SourceQuery['page'],
  toResource: (item: T) => JsonObject,
): readonly T[] {
  if (!page) return list
  let start = 0
  if (page.seek) {
    const isPast = toPredicate(page.seek)
    for (let end = list.length; start < end; ) {
      const middle = (start + end) >>> 1
      if (isPast(toResource(list[middle] as T))) end = middle
      else start = middle + 1
    }
  }
  return list.slice(start + page.offset, start + page.offset + page.limit)
}

/**
 * Filters, sorts and pages a list in memory. A path through a relationship reads the related model in place.
 *
 * @example findMany: ({ query }) => applyQuery(countries, query)
 */
export function applyQuery<T extends object>(
  resources: readonly T[],
  query: SourceQuery,
  resolve: Resolve = asGiven,
): Found<T> {
  // Any object can be read by key.
  const given = resources as readonly (T & JsonObject)[]
  const matching = query.filter ? given.filter(toPredicate(query.filter, resolve)) : given
  const sorted = query.sort.length > 0 ? sortResources(matching, query.sort, resolve) : matching
  return { data: takePage(sorted, query.page, (resource) => resource), total: matching.length }
}
