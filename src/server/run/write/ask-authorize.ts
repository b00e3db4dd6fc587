// Puts each change of a write to `authorize`, with the resource as it is and the fields as they will be.

import type { RelationshipField } from '../../../schema/definition/resource-type.js'
import type { JsonObject } from '../../../spec/json.js'
import { type Entry, type Handling, keyOf, toLinked, withoutRules } from '../../handling.js'
import { forbidden, HttpError } from '../../http-error.js'
import type { Write } from '../../request/write.js'
import { type LinkedIdentifier, META } from '../../source.js'
import { findMembers } from '../linkage.js'
import { canFind, loadAll } from '../load.js'
import { type LinkChange, NEW_ID, type PlannedChange } from './change-list.js'

/** It names nothing, since the resource may be one that the caller must not know of. */
export function reachRefusal(): HttpError {
  return forbidden('This write would also change a resource that you may not change')
}

function applied(
  members: readonly LinkedIdentifier[],
  { added, removed }: Omit<LinkChange, 'opposite'>,
): LinkedIdentifier[] {
  const kept = members.filter((member) => !removed.has(keyOf(member)) && !added.has(keyOf(member)))
  return [...kept, ...added.values()]
}

/** The fields that the request itself sets. An edit of a list is given as the list that results. */
function ownChanges(write: Write, membersOf: (field: RelationshipField) => LinkedIdentifier[]): JsonObject {
  const changes: JsonObject = { ...write.attributes, ...(write.meta && { [META]: write.meta }) }
  for (const { field, members } of write.links) {
    const named = new Map(members.map((member) => [keyOf(member), member]))
    if (write.method === 'addToRelationship')
      changes[field.key] = applied(membersOf(field), { added: named, removed: new Map() })
    else if (write.method === 'removeFromRelationship')
      changes[field.key] = applied(membersOf(field), { added: new Map(), removed: named })
    else changes[field.key] = toLinked(field, members)
  }
  return changes
}

/** A copy of each stored resource, in which the relationships that change are whole and have their types. */
async function loadBefore(
  handling: Handling,
  changes: readonly PlannedChange[],
  write: Write,
): Promise<Map<PlannedChange, JsonObject>> {
  const existing = changes.filter(({ action }) => action !== 'create')
  const loaded = await loadAll(
    handling,
    existing.map(({ type, id }) => ({ type: type.name, id })),
  )
  const before = new Map<PlannedChange, JsonObject>()
  const byField = new Map<RelationshipField, Map<Entry, JsonObject>>()
  for (const change of existing) {
    const entry = loaded.get(change.type.name)?.get(change.id)
    if (!entry) continue
    const copy = { ...entry.resource, type: change.type.name, id: entry.id }
    before.set(change, copy)
    const isEdit = write.method === 'addToRelationship' || write.method === 'removeFromRelationship'
    const edited = isEdit && change === changes[0] ? write.links.map(({ field }) => field) : []
    for (const field of [...change.links.keys(), ...edited])
      byField.set(field, (byField.get(field) ?? new Map()).set(entry, copy))
  }
  for (const [field, copies] of byField) {
    const membersOf = await findMembers(handling, [...copies.keys()], field)
    for (const [entry, copy] of copies) copy[field.key] = toLinked(field, membersOf(entry))
  }
  return before
}

async function isAllowed(
  handling: Handling,
  change: PlannedChange,
  before: JsonObject | undefined,
  changes: JsonObject,
): Promise<boolean> {
  const id = change.id === NEW_ID ? undefined : change.id
  try {
    const question = { ...handling.call, action: change.action, type: change.type.name, id, before, changes }
    return (await handling.authorize?.(question)) === true
  } catch (error) {
    if (error instanceof HttpError) throw error
    // The cause is for `onError`, and for a transaction that tries again after a conflict.
    throw Object.assign(forbidden('This write is not allowed'), { cause: error })
  }
}

export async function askAuthorize(
  handling: Handling,
  changes: readonly PlannedChange[],
  write: Write,
): Promise<void> {
  const stored = await loadBefore({ ...withoutRules(handling), needsWhole: () => true }, changes, write)
  for (const change of changes) {
    const isOwn = change === changes[0]
    const before = stored.get(change)
    const isDangling = !isOwn && !before && canFind(handling, change.type.name)
    if (isDangling) continue
    // `loadBefore` has put identifiers in each relationship that this is asked for.
    const membersOf = (field: RelationshipField): LinkedIdentifier[] =>
      [before?.[field.key] ?? []].flat() as LinkedIdentifier[]
    const fields: JsonObject = {}
    for (const [field, link] of change.action === 'delete' ? [] : change.links) {
      const members = applied(membersOf(field), link)
      fields[field.key] = toLinked(field, field.kind === 'toOne' ? members.slice(-1) : members)
    }
    if (await isAllowed(handling, change, before, { ...fields, ...(isOwn && ownChanges(write, membersOf)) }))
      continue
    throw isOwn ? forbidden(`You may not ${change.action} this resource`) : reachRefusal()
  }
}
