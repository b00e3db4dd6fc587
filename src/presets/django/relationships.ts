// Makes up for the edits that a `RelationshipView` fails at, or does too much for.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import { isRequiredToOne } from '../../schema/definition/resource-type.js'
import { matchRoute } from '../../schema/definition/route.js'
import { fail } from '../../spec/json-api-error.js'
import { schemaTypes } from '../shared/known-fields.js'
import { removeMembersOnly, throughOwner } from '../shared/through-owner.js'

/** To replace the far side of a foreign key that cannot be null, the view first deletes every member. */
function refuseDeletingMembers(request: PreparedRequest): void {
  const types = schemaTypes(request)
  const route = types && matchRoute(types, request.url.path.slice(request.base.path.length))
  if (route?.kind !== 'relationship' || route.field.kind !== 'toMany') return
  const { key, targets, inverse = '' } = route.field
  const backs = targets.map((target) => types?.get(target)?.byKey.get(inverse))
  if (backs.some(isRequiredToOne)) {
    fail(
      'invalid-request',
      `Django would delete the members of "${key}" to replace them; update their "${inverse}"`,
    )
  }
}

export async function sendToRelationship(
  request: PreparedRequest,
  send: Send,
): Promise<JsonApiResponse<unknown>> {
  const { method, document } = request
  if (method === 'PATCH') refuseDeletingMembers(request)
  const response = await send(request)
  if (response.kind !== 'ServerError') return response
  const { status } = response
  // The view can neither fill nor clear a to-one, and does not find an empty one-to-one from its far side.
  const isToOneEdit = method === 'PATCH' && !Array.isArray(document?.data)
  if ((status === 400 && isToOneEdit) || (status === 404 && (isToOneEdit || method === 'GET'))) {
    return throughOwner(request, send)
  }
  // It fails, having changed nothing, if only some of those to remove are members.
  if (status === 500 && method === 'DELETE') return (await removeMembersOnly(request, send)) ?? response
  return response
}
