// Sends a read, and makes sure that its filter gave every row that it should.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import { findComplaint } from './complaint.js'
import { checkNoRowIsDropped } from './dropped-rows.js'
import { type Item, readItems, withConditions } from './filter-items.js'
import { optionalPaths, reads } from './related-paths.js'
import { withStoredIds } from './stored-ids.js'

const LACKS_ID = /in the path `(.+?)` is incomplete, .* specifiers: `id`/

/** Without a schema, only Drupal's refusal shows that a path ends in a relationship. */
function completedBy(response: JsonApiResponse<unknown>, items: readonly Item[]): Item[] {
  const path = findComplaint(response, 400, LACKS_ID)?.[1]
  const incomplete = items.filter((item) => item.path === path && !item.conjunction && item.values.length > 0)
  return incomplete.map((item) => ({ ...item, path: `${path}.id` }))
}

export async function sendFiltered(request: PreparedRequest, send: Send): ReturnType<Send> {
  const items = readItems(request)
  const response = await send(request)
  const completed = completedBy(response, items)
  if (completed.length > 0) return sendFiltered(withConditions(request, completed), send)
  if (!response.ok) return response

  for (const related of optionalPaths(items)) {
    const readers = items.filter((item) => reads(item, related))
    const mended = await withStoredIds(request, readers, send)
    if (mended) return sendFiltered(mended, send)
  }
  return (await checkNoRowIsDropped(request, items, send)) ?? response
}
