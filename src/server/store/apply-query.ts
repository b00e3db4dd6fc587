// Filters, sorts and pages a list in memory.

import { isLoaded } from '../../codec/model/identity.js'
import { comparableAt, compare } from '../../filter/evaluate/compare.js'
import { type Resolve, valueAt } from '../../filter/evaluate/follow-path.js'
import { compileFilter } from '../../filter/evaluate/predicate.js'
import type { FilterNode } from '../../filter/tree.js'
import type { JsonObject } from '../../spec/json.js'
import { badRequest } from '../http-error.js'
import type { Found, SortKey, SourceQuery } from '../source.js'

export type { Resolve }

function asGiven(related: JsonObject): JsonObject {
  if (isLoaded(related)) return related
  throw badRequest('This list cannot be filtered or sorted by the fields of a related resource', {
    parameter: 'filter',
  })
}

/** A filter as a function. By default a path through a relationship reads the related model in place. */
export function toPredicate(node: FilterNode, resolve: Resolve = asGiven): (resource: JsonObject) => boolean {
  return compileFilter(node, resolve)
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
      return value === undefined ? value : comparableAt(path)(value)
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
