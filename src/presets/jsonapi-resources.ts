import type { Send } from '../client/observer.js'
import type { Preset } from '../client/preset.js'
import type { PreparedRequest } from '../client/request/prepare.js'
import type { JsonApiResponse } from '../client/response/response.js'
import { readParameters } from '../spec/query-string.js'
import { withTrueLinkage } from './jsonapi-resources/included.js'
import { sendWithoutRepeat } from './jsonapi-resources/repeats.js'
import { refuseIncluded, refuseNullFilter } from './shared/refusals.js'
import { isRelationshipRequest, removeMembersOnly, throughOwner } from './shared/through-owner.js'

const SERVER = 'JSONAPI::Resources'

/** The linkage of a to-many comes as one page, with no link to the next. */
function mayBeCutShort({ method, url }: PreparedRequest, data: unknown): boolean {
  const asksForPage = readParameters(url.query).some(([name]) => name.startsWith('page['))
  return method === 'GET' && Array.isArray(data) && data.length > 0 && !asksForPage
}

async function sendToRelationship(request: PreparedRequest, send: Send): Promise<JsonApiResponse<unknown>> {
  const response = await send(request)
  if (response.ok) return mayBeCutShort(request, response.data) ? throughOwner(request, send) : response
  if (response.kind !== 'ServerError') return response
  // Unless it is declared `acts_as_set`, a to-many is replaced only by an update of its owner.
  const isReplacement = request.method === 'PATCH' && Array.isArray(request.document?.data)
  if (response.status === 403 && isReplacement) return throughOwner(request, send)
  if (response.status === 404 && request.method === 'DELETE')
    return (await removeMembersOnly(request, send)) ?? response
  return response
}

function exchange(request: PreparedRequest, send: Send): Promise<JsonApiResponse<unknown>> {
  refuseIncluded(request, SERVER)
  if (isRelationshipRequest(request)) return sendToRelationship(request, send)
  const mended = withTrueLinkage(request)
  return request.method === 'GET' ? sendWithoutRepeat(mended, send) : send(mended)
}

/**
 * For JSONAPI::Resources.
 *
 * @example createClient({ baseUrl, preset: jsonapiResources() })
 */
export function jsonapiResources(): Preset {
  return {
    name: 'jsonapiResources',
    options: { keyCase: 'kebab', filterDialect: 'jsonapiResources' },
    query: (options) => refuseNullFilter(options, SERVER),
    exchange,
  }
}
