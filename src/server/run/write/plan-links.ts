// Works out which resources a write changes at the far ends of the relationships that it sets.

import type { Identifier } from '../../../codec/model/model.js'
import { type Entry, type Handling, keyOf, withoutRules, withWholeLinkage } from '../../handling.js'
import { type End, farEndsOf, inverseOf } from '../../inverse.js'
import type { LinkWrite, Write } from '../../request/write.js'
import { findMembers } from '../linkage.js'
import { canFind, loadEntries } from '../load.js'
import { type ChangeList, NEW_ID, noteLink } from './change-list.js'

/** Whether any rule could object to what a change of this relationship does to other resources. */
export async function isWatched(handling: Handling, near: End): Promise<boolean> {
  const ends = farEndsOf(handling.types, near)
  if (handling.authorize) return ends.length > 0
  // A to-one at the far end lets go of a third resource.
  const thirds = ends.flatMap((end) => (end.field.kind === 'toOne' ? farEndsOf(handling.types, end) : []))
  for (const { type, field } of [...ends, ...thirds]) {
    if (field.readOnly || (await handling.ruleOf(type.name))) return true
  }
  return false
}

function without(members: readonly Identifier[], others: readonly Identifier[]): Identifier[] {
  const keys = new Set(others.map(keyOf))
  return members.filter((member) => !keys.has(keyOf(member)))
}

function difference(
  method: Write['method'],
  current: readonly Identifier[],
  named: readonly Identifier[],
): { added: Identifier[]; removed: Identifier[] } {
  const unnamed = without(current, named)
  if (method === 'removeFromRelationship') return { added: [], removed: without(current, unnamed) }
  return { added: without(named, current), removed: method === 'addToRelationship' ? [] : unnamed }
}

/** A member whose own end is a to-one leaves the resource that it was linked to. */
async function planLettingGo(
  handling: Handling,
  list: ChangeList,
  far: End,
  added: readonly Identifier[],
): Promise<void> {
  const members = await loadEntries(withWholeLinkage(handling, [far.field]), added)
  const holdersOf = await findMembers(handling, members, far.field)
  for (const member of members) {
    for (const holder of holdersOf(member)) {
      const type = handling.types.get(holder.type)
      const field = type && inverseOf(far, type)
      if (type && field)
        noteLink(
          list,
          { type, field, id: holder.id },
          'removed',
          { type: far.type.name, id: member.id },
          far.field,
        )
    }
  }
}

async function currentMembers(
  handling: Handling,
  write: Write,
  { field }: LinkWrite,
  owner: Entry | undefined,
): Promise<Identifier[]> {
  if (write.method === 'create') return []
  // Where the owner's source cannot find it, the inverse may still tell.
  const entry = owner ?? { type: write.type, id: write.id ?? NEW_ID, resource: {} }
  return (await findMembers(handling, [entry], field))(entry)
}

/** Adds to the list what one relationship of a write does to other resources. */
export async function planLink(
  given: Handling,
  list: ChangeList,
  write: Write,
  link: LinkWrite,
  owner: Entry | undefined,
): Promise<void> {
  const handling = withoutRules(given)
  const near = { type: write.type, field: link.field }
  const self = { type: write.type.name, id: write.id ?? NEW_ID }
  const { added, removed } = difference(
    write.method,
    await currentMembers(handling, write, link, owner),
    link.members,
  )
  for (const far of farEndsOf(handling.types, near)) {
    const isFar = ({ type }: Identifier): boolean => type === far.type.name
    const gained = added.filter(isFar)
    for (const { id } of removed.filter(isFar)) noteLink(list, { ...far, id }, 'removed', self, link.field)
    for (const { id } of gained) noteLink(list, { ...far, id }, 'added', self, link.field)
    if (far.field.kind === 'toOne' && canFind(handling, far.type.name))
      await planLettingGo(handling, list, far, gained)
  }
}
