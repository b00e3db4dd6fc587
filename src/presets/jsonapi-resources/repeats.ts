// A filter on a to-many joins it, so a resource has one row for each member that matches. The server pages by those
// rows, and a resource whose rows straddle two pages is sent on both.

import type { Send } from '../../client/observer.js'
import type { Address } from '../../client/request/address.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import type { ResourceIdentifier } from '../../spec/document.js'
import type { JsonObject } from '../../spec/json.js'
import { type Parameter, readParameters } from '../../spec/query-string.js'
import { listedType } from '../shared/known-fields.js'
import { without } from '../shared/linkage.js'
import { parameterOf } from '../shared/parameters.js'
import { mendingReply, resourcesIn, sideRead } from '../shared/side-requests.js'

/** The paging parameters for the one row before this page, in the style of the request. */
function rowBefore(url: Address): Parameter[] | undefined {
  const numberOf = (key: string): number => Number(parameterOf(url, `page[${key}]`))
  const offset = numberOf('offset')
  if (offset > 0)
    return [
      ['page[offset]', `${offset - 1}`],
      ['page[limit]', '1'],
    ]
  const skipped = (numberOf('number') - 1) * numberOf('size')
  return skipped > 0
    ? [
        ['page[number]', `${skipped}`],
        ['page[size]', '1'],
      ]
    : undefined
}

/** Several members can match a path through a relationship, or a list of ids. */
function mayJoin(request: PreparedRequest, [name, value]: Parameter): boolean {
  const [, field, dot] = /^filter\[([^.\]]+)(\.)?/.exec(name) ?? []
  if (field === undefined) return false
  if (dot) return true
  const type = listedType(request)
  return value.includes(',') && (!type || type.byName.get(field)?.kind === 'toMany')
}

function withoutResources(document: JsonObject, seen: ResourceIdentifier[]): JsonObject {
  return Array.isArray(document.data) ? { ...document, data: without(document.data, seen) } : document
}

/** Reads a page, less the resource that ended the page before it. */
export async function sendWithoutRepeat(
  request: PreparedRequest,
  send: Send,
): Promise<JsonApiResponse<unknown>> {
  const listing = readParameters(request.url.query).filter(([name]) => /^(filter\[|sort$)/.test(name))
  const paging = rowBefore(request.url)
  if (!paging || !listing.some((parameter) => mayJoin(request, parameter))) return send(request)
  const before = await send(sideRead(request, request.url.path, [...listing, ...paging]))
  if (!before.ok) return before
  return send(mendingReply(request, (document) => withoutResources(document, resourcesIn(before, request))))
}
