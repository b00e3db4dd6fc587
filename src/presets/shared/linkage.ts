// The members of a relationship, as sets of identifiers.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { Failure, Success } from '../../client/response/response.js'
import type { Linkage, ResourceIdentifier } from '../../spec/document.js'
import { getOwn } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { resourcesIn, sideRead } from './side-requests.js'

/** What the server holds for some relationships of one resource. */
export interface Held {
  ok: true
  response: Success<unknown>
  owner: ResourceIdentifier
  linkage: ReadonlyMap<string, Linkage>
}

/** The same for two identifiers of one resource. */
export function keyOf({ type, id, lid }: ResourceIdentifier): string {
  return JSON.stringify(id === undefined ? [type, 'lid', lid] : [type, `${id}`])
}

export function membersOf(linkage: Linkage | undefined): ResourceIdentifier[] {
  return [linkage ?? []].flat()
}

/** The members of the first linkage that the second lacks. */
export function without(linkage: Linkage | undefined, other: Linkage | undefined): ResourceIdentifier[] {
  const excluded = new Set(membersOf(other).map(keyOf))
  return membersOf(linkage).filter((member) => !excluded.has(keyOf(member)))
}

/** Reads the resource at a path, with `include`, which alone makes Graphiti and lazy serializers send linkage. */
export async function readHeld(
  request: PreparedRequest,
  send: Send,
  { path, names }: { path: string; names: readonly string[] },
): Promise<Held | Failure> {
  const response = await send(sideRead(request, path, [['include', names.join()]]))
  if (!response.ok) return response
  const [resource] = resourcesIn(response, request)
  if (resource?.id === undefined) fail('unexpected-data', `Expected a resource at ${path}`, '/data')
  const linkage = new Map<string, Linkage>()
  for (const name of names) {
    const data = getOwn(resource.relationships, name)?.data
    if (data === undefined) {
      fail(
        'invalid-request',
        `The server does not show what "${name}" holds at ${path}, so nothing was changed`,
      )
    }
    linkage.set(name, data)
  }
  return { ok: true, response, owner: { type: resource.type, id: `${resource.id}` }, linkage }
}
