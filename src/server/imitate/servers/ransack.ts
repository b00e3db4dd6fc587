// jsonapi.rb with Ransack.

import { findUnderscoredPath } from '../../../filter/read/spelling.js'
import type { ErrorObject } from '../../../spec/document.js'
import { type Parameter, percentDecode } from '../../../spec/query-string.js'
import { toReaderContext } from '../../request/filter/parse-filter.js'
import type { QueryScope } from '../../request/query-field.js'
import type { Imitation, ListPage } from '../imitation.js'
import { isInvalidValue, present } from '../reply-parts.js'

/** A key reaches through a relationship with an underscore, and may end in an `_or_` that shields its end. */
function toOwnSortKey(key: string, scope: QueryScope): string {
  const name = key.replace(/^-|_or_$/g, '')
  return (key.startsWith('-') ? '-' : '') + (findUnderscoredPath(toReaderContext(scope), name) ?? name)
}

function toOwnParameters(parameters: readonly Parameter[], scope: QueryScope): Parameter[] {
  return parameters.map(([name, value]) => {
    if (name !== 'sort' || value === '') return [name, value]
    const keys = value.split(',', scope.limits.maxPaths + 1)
    return [name, keys.map((key) => toOwnSortKey(key, scope)).join()]
  })
}

/** As on the real server, the values in a link are not escaped, so only its `page` can be trusted. */
function withBareQuery(link: string | undefined): string | undefined {
  return link?.replace(/\?.*/, (query) => percentDecode(query.replaceAll('+', ' ')))
}

function describePage({ number, total, pageCount, links }: ListPage): ReturnType<Imitation['describePage']> {
  const { self, first, prev, next, last } = links
  const before = prev ? { first: 1, prev: number - 1 } : {}
  const after = next ? { next: number + 1, last: pageCount } : {}
  const others = Object.entries({ current: self, first: prev && first, prev, next, last: next && last })
  return {
    links: present({
      self,
      ...Object.fromEntries(others.map(([name, link]) => [name, withBareQuery(link)])),
    }),
    meta: { pagination: present({ current: number, ...before, ...after, records: total }) },
  }
}

function toError(error: ErrorObject): ErrorObject {
  return isInvalidValue(error)
    ? { ...error, title: 'Unprocessable Entity', code: error.code ?? 'invalid' }
    : error
}

export const ransack: Imitation = {
  filtering: { dialect: 'ransack', sql: 'joins', ignoresCase: ['contains', 'startsWith', 'endsWith'] },
  paging: ['number'],
  limits: { pageSize: 30 },
  toOwnParameters,
  describePage,
  toError,
}
