// Serves a relationship's own URL by reading and updating its owner, for the servers that have no such URLs.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import type { Linkage } from '../../spec/document.js'
import { getOwn } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { percentDecode, readParameters } from '../../spec/query-string.js'
import { membersOf, readHeld, without } from './linkage.js'
import { customParameters } from './parameters.js'
import { answerWith, resourcesIn, sideUpdate } from './side-requests.js'

/** The linkage to put in an update, so that a relationship that holds `before` comes to hold `after`. */
export type WriteChange = (change: { before: Linkage; after: Linkage }) => Linkage

const RELATIONSHIP_URL = /^(.+)\/relationships\/([^/]+)\/?$/

export function isRelationshipRequest({ url, base }: PreparedRequest): boolean {
  // The base URL may have a folder of that name, and so may a collection.
  return /[^/]\/[^/]+\/relationships\/[^/]+\/?$/.test(url.path.slice(base.path.length))
}

function linkageAfter({ method, document }: PreparedRequest, before: Linkage): Linkage {
  if (document?.data === undefined)
    fail('invalid-request', 'An edit of a relationship needs linkage as its data')
  const given = document.data as Linkage
  if (method === 'PATCH') return given
  if (!Array.isArray(before) || (method !== 'POST' && method !== 'DELETE')) {
    fail('invalid-request', `This relationship does not take a ${method}`)
  }
  return method === 'POST' ? [...before, ...without(given, before)] : without(before, given)
}

function toLinkage(linkage: Linkage): Linkage {
  const members = membersOf(linkage).map(({ type, id, meta }) => ({
    type,
    id: `${id}`,
    ...(meta && { meta }),
  }))
  return Array.isArray(linkage) ? members : (members[0] ?? null)
}

/** The path of the resource whose relationship a request is for, and that relationship's name. */
export function ownerOf({ url }: PreparedRequest): { path: string; name: string } {
  const [, path = '', segment = ''] = RELATIONSHIP_URL.exec(url.path) ?? []
  return { path, name: percentDecode(segment) }
}

/** A server leaves out of an update the fields that it does not let be written, and still answers 200. */
function checkChanged(shown: Linkage | undefined, wanted: Linkage, name: string): void {
  if (shown === undefined || without(shown, wanted).length + without(wanted, shown).length === 0) return
  fail(
    'unexpected-data',
    `The server took the update, but did not change "${name}" as asked; it may be read-only`,
  )
}

/** Reads the owner and, unless the request only reads, updates it. */
export async function throughOwner(
  request: PreparedRequest,
  send: Send,
  writeChange: WriteChange = ({ after }) => after,
): Promise<JsonApiResponse<unknown>> {
  const { path, name } = ownerOf(request)
  if (readParameters(request.url.query).length > customParameters(request.url).length) {
    fail('invalid-query', 'This server gives the linkage of a relationship only whole, with no query options')
  }
  const held = await readHeld(request, send, { path, names: [name] })
  if (!held.ok) return held
  const before = held.linkage.get(name) ?? null
  if (request.method === 'GET') return answerWith(request, held.response, { data: toLinkage(before) })

  const after = linkageAfter(request, before)
  const relationships = { [name]: { data: writeChange({ before, after }) } }
  const updated = await send(
    sideUpdate(request, path, { ...request.document, data: { ...held.owner, relationships } }),
  )
  if (!updated.ok) return updated
  checkChanged(getOwn(resourcesIn(updated, request)[0]?.relationships, name)?.data, after, name)
  return answerWith(request, updated, { data: toLinkage(after) })
}

/** Sends a removal again without those that are no members, which some servers fail on. Nothing if there are none. */
export async function removeMembersOnly(
  request: PreparedRequest,
  send: Send,
): Promise<JsonApiResponse<unknown> | undefined> {
  const { path, name } = ownerOf(request)
  const held = await readHeld(request, send, { path, names: [name] })
  if (!held.ok) return undefined
  const given = request.document?.data as Linkage
  const strangers = without(given, held.linkage.get(name))
  if (strangers.length === 0) return undefined
  const data = without(given, strangers)
  if (data.length === 0)
    return answerWith(request, held.response, { data: toLinkage(held.linkage.get(name) ?? []) })
  return send({ ...request, document: { ...request.document, data } })
}
