// What several servers would answer with success, and not do.

import type { PreparedRequest } from '../../client/request/prepare.js'
import { toList } from '../../codec/include-tree.js'
import type { QueryOptions } from '../../query/build-query.js'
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
