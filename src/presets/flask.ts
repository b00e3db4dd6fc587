import type { Send } from '../client/observer.js'
import type { Preset } from '../client/preset.js'
import type { PreparedRequest } from '../client/request/prepare.js'
import type { JsonApiResponse } from '../client/response/response.js'
import { getOwn, isObject, type JsonObject } from '../spec/json.js'
import { withNullTests } from './flask/filter-json.js'
import { sendRead } from './flask/read.js'
import { withAttributesInUtc } from './flask/utc.js'
import { refuseIncluded, refuseNullFilter, refuseRelatedSort } from './shared/refusals.js'
import { mendingReply } from './shared/side-requests.js'
import { isRelationshipRequest, ownerOf } from './shared/through-owner.js'

const SERVER = 'flask-rest-jsonapi'

/** An edit of a relationship is answered with its owner, where JSON:API has the linkage. */
function withLinkageAsData(document: JsonObject, name: string): JsonObject {
  const { data } = document
  if (!isObject(data) || !isObject(data.relationships)) return document
  const relationship =
    getOwn(data.relationships, name) ?? getOwn(data.relationships, name.replaceAll('-', '_'))
  const linkage = isObject(relationship) ? relationship.data : undefined
  return linkage === undefined ? { meta: document.meta ?? {} } : { ...document, data: linkage }
}

function exchange(request: PreparedRequest, send: Send): Promise<JsonApiResponse<unknown>> {
  if (request.method === 'GET') return sendRead(request, send)
  refuseIncluded(request, SERVER)
  if (!isRelationshipRequest(request)) return send(withAttributesInUtc(request))
  return send(mendingReply(request, (document) => withLinkageAsData(document, ownerOf(request).name)))
}

/**
 * For flask-rest-jsonapi.
 *
 * @example createClient({ baseUrl, preset: flask() })
 */
export function flask(): Preset {
  return {
    name: 'flask',
    options: { keyCase: 'snake', filterDialect: 'json', arrayFormat: 'brackets' },
    query: (options) => refuseNullFilter(withNullTests(refuseRelatedSort(options, SERVER)), SERVER),
    exchange,
  }
}
