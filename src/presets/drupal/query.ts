// Gives a request the paging and order that Drupal obeys, and refuses what it would ignore.

import type { PreparedRequest } from '../../client/request/prepare.js'
import { fail } from '../../spec/json-api-error.js'
import { type Parameter, readParameters } from '../../spec/query-string.js'
import { withParameters } from './with-parameters.js'

const MAX_PAGE_SIZE = 50

/** A path that leads to one resource, or on from it. */
const AT_RESOURCE = /\/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}(\/|$)/i

/** A sort key that no two resources share. */
const UNIQUE_KEY = /^-?(id|drupal_internal__[cfmntuv]?id)$/

/** Drupal ignores every `page` parameter but `offset` and `limit`, and would give its first page each time. */
function withOffsetPaging(parameters: Parameter[]): Parameter[] {
  const paging = new Map(parameters.filter(([name]) => name.startsWith('page[')))
  const names = [...paging.keys()]
  const foreign = names.find((name) => !/^page\[(offset|limit)]$/.test(name))
  if (!foreign) return parameters

  const size = Number(paging.get('page[size]') ?? MAX_PAGE_SIZE)
  const number = Number(paging.get('page[number]') ?? 1)
  const isNumbered = names.every((name) => /^page\[(number|size)]$/.test(name))
  if (!isNumbered || ![size, number].every((count) => Number.isSafeInteger(count) && count > 0)) {
    fail(
      'invalid-query',
      `Drupal would ignore ${foreign}: give offset and limit, or a number and size from 1 up`,
    )
  }
  if (size > MAX_PAGE_SIZE && number > 1) {
    fail(
      'invalid-query',
      `Drupal cuts a page at ${MAX_PAGE_SIZE}, so numbered pages of ${size} would skip rows`,
    )
  }
  const others = parameters.filter(([name]) => !paging.has(name))
  return [...others, ['page[offset]', `${(number - 1) * size}`], ['page[limit]', `${size}`]]
}

/** The database may order ties anew for each page, and so repeat some rows and skip others. */
function withTiesBroken([name, keys]: Parameter): Parameter {
  const mayTie = name === 'sort' && !keys.split(',').some((key) => UNIQUE_KEY.test(key))
  return [name, mayTie ? `${keys},id` : keys]
}

function checkNothingIsIgnored(parameters: readonly Parameter[]): void {
  for (const [name, value] of parameters) {
    const narrows = /^(filter|sort)($|\[)/.test(name) || (name === 'page[offset]' && value !== '0')
    if (narrows) {
      fail(
        'invalid-query',
        `Drupal would ignore ${name} at a resource or its relationship; ask the collection`,
      )
    }
  }
}

export function withObeyedQuery(request: PreparedRequest): PreparedRequest {
  const { url, base } = request
  const stated = readParameters(url.query).filter(([name, value]) => name !== 'sort' || value !== '')
  const parameters = withOffsetPaging(stated)
  if (AT_RESOURCE.test(url.path.replace(base.path, '/'))) checkNothingIsIgnored(parameters)
  return withParameters(request, parameters.map(withTiesBroken))
}
