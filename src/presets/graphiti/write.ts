// Sends a create or an update so that Graphiti ends up holding what the document says.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import type { JsonApiDocument, ResourceObject } from '../../spec/document.js'
import { toSegment } from '../../spec/path-segment.js'
import { schemaTypes } from '../shared/known-fields.js'
import { membersOf } from '../shared/linkage.js'
import { mendingReply } from '../shared/side-requests.js'
import { throughOwner } from '../shared/through-owner.js'
import { type Displaced, planLeaving, release, withLeavers } from './leavers.js'
import { checkIsTree, fromSidepost, toSidepost } from './nested.js'

/** A document that says `method` or `temp-id` itself was written for Graphiti, and means what it says there. */
function isHandWritten(resources: readonly ResourceObject[]): boolean {
  return resources
    .flatMap(({ relationships }) => Object.values(relationships ?? {}))
    .flatMap((relationship) => membersOf(relationship?.data))
    .some((member) => 'method' in member || 'temp-id' in member)
}

/** Where an included resource that exists already can be read. */
function pathOf(request: PreparedRequest, { type, id }: ResourceObject): string {
  const collection = schemaTypes(request)?.get(type)?.path ?? toSegment(type, 'The type')
  return `${request.base.path}${collection}/${toSegment(id, 'The id')}`
}

export async function sendWrite(request: PreparedRequest, send: Send): Promise<JsonApiResponse<unknown>> {
  const { data, included = [] }: JsonApiDocument = request.document ?? {}
  if (!data || Array.isArray(data) || isHandWritten([data, ...included])) return send(request)
  checkIsTree({ data, included })

  const resources: ResourceObject[] = []
  const displaced: Displaced[] = []
  for (const resource of [data, ...included]) {
    const isPrimary = resource === data
    if (isPrimary ? request.method === 'POST' : resource.id === undefined) {
      resources.push(resource)
      continue
    }
    const path = isPrimary ? request.url.path : pathOf(request, resource)
    const planned = await planLeaving(request, send, { resource, path })
    if (!planned.ok) return planned
    resources.push(planned.resource)
    displaced.push(...planned.displaced)
  }

  const [primary = data, ...nested] = resources
  const document = { ...request.document, ...toSidepost({ data: primary, included: nested }) }
  const response = await send(mendingReply({ ...request, document }, fromSidepost))
  for (const each of response.ok ? displaced : []) {
    const failure = await release(request, send, each)
    if (failure) return failure
  }
  return response
}

/** A to-many is read once, so that a member that someone else adds meanwhile is not taken for a leaver. */
export function sendToRelationship(request: PreparedRequest, send: Send): Promise<JsonApiResponse<unknown>> {
  if (Array.isArray(request.document?.data)) return throughOwner(request, send, withLeavers)
  return throughOwner(request, (each) => sendWrite(each, send))
}
