// For each related entity that a filter reads, Drupal adds "and the account may see it" to the whole filter. For all
// but an administrator that drops every row without one, even a row that another branch of an `or` asks for.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { Failure } from '../../client/response/response.js'
import { fail } from '../../spec/json-api-error.js'
import { readParameters } from '../../spec/query-string.js'
import { type Item, withConditions } from './filter-items.js'
import { optionalPaths, reads, requires } from './related-paths.js'
import { withParameters } from './with-parameters.js'

const ALWAYS = { path: 'id', operator: 'IS NOT NULL', values: [] }
export const NEVER = { path: 'id', operator: 'IS NULL', values: [] }

function isNull(label: string, path: string): Item {
  return { label, path, operator: 'IS NULL', values: [] }
}

/** A read of the first row that a request's filter matches, made without the schema. */
export function toProbe(request: PreparedRequest): PreparedRequest {
  const kept = readParameters(request.url.query).filter(
    ([name]) => !/^(include|fields|sort|page)($|\[)/.test(name),
  )
  const probe = withParameters(request, [...kept, ['page[limit]', '1']])
  return { ...probe, reading: { json: request.reading.json } }
}

/** The filter for the rows that have no entity at `related`. It reads no entity that a row may lack. */
function forRowsWithout(related: string, items: readonly Item[], optional: readonly string[]): Item[] {
  const unread = items.filter((item) => optional.some((path) => reads(item, path)))
  const settled = unread.map((item) => ({ ...item, ...(requires(item, related) ? NEVER : ALWAYS) }))
  return [...settled, isNull('probe-lacks', related)]
}

async function findsRow(probe: PreparedRequest, send: Send): Promise<boolean | Failure> {
  const response = await send(probe)
  if (response.ok) return [response.data].flat().length > 0 || response.body.meta?.omitted !== undefined
  // The path is a field with properties, and no relationship.
  return response.kind === 'ServerError' && response.status === 400 ? false : response
}

/** Asks Drupal whether it dropped a row, and throws if so. Gives the failure of a request that could not tell. */
export async function checkNoRowIsDropped(
  request: PreparedRequest,
  items: readonly Item[],
  send: Send,
): Promise<Failure | undefined> {
  const optional = optionalPaths(items)
  for (const related of optional) {
    const lacking = withConditions(toProbe(request), forRowsWithout(related, items, optional))
    const exists = await findsRow(lacking, send)
    if (typeof exists !== 'boolean') return exists
    if (!exists) continue
    // This condition holds for all of those rows, and makes Drupal add its own.
    const survives = await findsRow(withConditions(lacking, [isNull('probe-reads', `${related}.id`)]), send)
    if (typeof survives !== 'boolean') return survives
    if (survives) continue
    const problem = `For this account, Drupal drops the rows without "${related}" from a filter that reads it`
    fail('unsupported-filter', `${problem}, and some may match; ask for those in a call of their own`)
  }
  return undefined
}
