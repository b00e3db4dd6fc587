// What several servers would answer with success, and not do.

import type { PreparedRequest } from '../../client/request/prepare.js'
import { toList } from '../../codec/include-tree.js'
import { WRITE_FILTER } from '../../filter/tree.js'
import type { QueryOptions } from '../../query/build-query.js'
import { isPlainObject, type JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'

export function refuseIncluded({ document }: PreparedRequest, server: string): void {
  const included = document?.included
  if (Array.isArray(included) && included.length > 0) {
    fail(
      'invalid-request',
      `${server} ignores included resources in a write; save each with a call of its own`,
    )
  }
}

/** Gives the options back, unless they sort through a relationship. */
export function refuseRelatedSort(options: QueryOptions, server: string): QueryOptions {
  const key = toList(options.sort ?? []).find((each) => each.includes('.'))
  if (key === undefined) return options
  return fail('invalid-query', `${server} cannot sort a list by "${key}", a field of a related resource`)
}

/** The filter, if it is a plain object and no tree. */
export function objectFilterOf({ filter }: QueryOptions): JsonObject | undefined {
  return isPlainObject(filter) && !(WRITE_FILTER in filter) ? filter : undefined
}

/** Gives the options back, unless an object filter has a `null`, which a URL can only spell as text. */
export function refuseNullFilter(options: QueryOptions, server: string): QueryOptions {
  const entries = Object.entries(objectFilterOf(options) ?? {})
  const [key] = entries.find(([, value]) => [value].flat().includes(null)) ?? []
  if (key === undefined) return options
  return fail('unsupported-filter', `${server} would take the null of filter[${key}] for text; use isNull`)
}
