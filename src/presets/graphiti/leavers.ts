// In a write to Graphiti, linkage only adds. A member leaves only if it is named with `method: 'disassociate'`.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { Failure } from '../../client/response/response.js'
import type { ResourceTypes } from '../../schema/definition/resource-type.js'
import type { Linkage, ResourceIdentifier, ResourceObject } from '../../spec/document.js'
import { getOwn } from '../../spec/json.js'
import { schemaTypes } from '../shared/known-fields.js'
import { keyOf, membersOf, readHeld, without } from '../shared/linkage.js'
import { resourcesIn, sideRead, sideUpdate } from '../shared/side-requests.js'

/** The member that a to-one had before it was given another. */
export interface Displaced {
  path: string
  owner: ResourceIdentifier
  name: string
  member: ResourceIdentifier
}

/** A resource with its leavers, and those that one write cannot name, since a to-one takes one identifier. */
export interface Planned {
  ok: true
  resource: ResourceObject
  displaced: Displaced[]
}

function toLeaver({ type, id }: ResourceIdentifier): ResourceIdentifier & { method: string } {
  return { type, id: `${id}`, method: 'disassociate' }
}

export function withLeavers({ before, after }: { before: Linkage; after: Linkage }): Linkage {
  const leavers = without(before, after).map(toLeaver)
  return Array.isArray(after) ? [...leavers, ...after] : (after ?? leavers[0] ?? null)
}

/** A to-one whose inverse is a to-many is a column of its owner, which a new value simply overwrites. */
function isOwnColumn(types: ResourceTypes | undefined, type: string, name: string): boolean {
  const field = types?.get(type)?.byName.get(name)
  if (field?.kind !== 'toOne') return false
  return field.targets.every(
    (target) => types?.get(target)?.byKey.get(field.inverse ?? '')?.kind === 'toMany',
  )
}

/** Reads what the relationships of a resource hold now, to learn who leaves them. */
export async function planLeaving(
  request: PreparedRequest,
  send: Send,
  { resource, path }: { resource: ResourceObject; path: string },
): Promise<Planned | Failure> {
  const types = schemaTypes(request)
  const replaced = Object.entries(resource.relationships ?? {}).filter(
    ([name, { data }]) => data === null || (data && !isOwnColumn(types, resource.type, name)),
  )
  if (replaced.length === 0) return { ok: true, resource, displaced: [] }
  const held = await readHeld(request, send, { path, names: replaced.map(([name]) => name) })
  if (!held.ok) return held

  const displaced: Displaced[] = []
  const changed = replaced.map(([name, relationship]) => {
    const before = held.linkage.get(name) ?? null
    const after = relationship.data ?? null
    const [member] = after && !Array.isArray(after) ? without(before, after) : []
    if (member) displaced.push({ path, owner: held.owner, name, member })
    return [name, { ...relationship, data: withLeavers({ before, after }) }]
  })
  const relationships = { ...resource.relationships, ...Object.fromEntries(changed) }
  return { ok: true, resource: { ...resource, relationships }, displaced }
}

/** The old member of a `has_one` still points at its owner after the write. That of a `belongs_to` is gone. */
export async function release(
  request: PreparedRequest,
  send: Send,
  { path, owner, name, member }: Displaced,
): Promise<Failure | undefined> {
  const read = sideRead(request, path, [
    ['include', name],
    [`filter[${name}.id]`, `${member.id}`],
  ])
  const found = await send(read)
  if (!found.ok) return found
  const linkage = getOwn(resourcesIn(found, request)[0]?.relationships, name)?.data
  if (!membersOf(linkage).some((each) => keyOf(each) === keyOf(member))) return undefined
  const data = { ...owner, relationships: { [name]: { data: toLeaver(member) } } }
  const released = await send(sideUpdate(request, path, { data }))
  return released.ok ? undefined : released
}
