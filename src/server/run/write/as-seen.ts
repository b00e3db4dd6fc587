// A caller writes what it saw. This turns that into what it means for all that is stored.

import { isSameSnapshot, snapshot } from '../../../codec/model/snapshot.js'
import { toWireValue } from '../../../codec/write/wire-value.js'
import type { AttributeField, RelationshipField } from '../../../schema/definition/resource-type.js'
import { getOwn } from '../../../spec/json.js'
import { writeAttribute } from '../../attribute-value.js'
import { type Entry, givenLinkage, type Handling, keyOf, withoutRules } from '../../handling.js'
import { notFound, quote } from '../../http-error.js'
import { type LinkWrite, readOnlyRefusal, type Write } from '../../request/write.js'
import type { LinkedIdentifier } from '../../source.js'
import { findMembers } from '../linkage.js'
import { canFind, hiddenAmong, loadAll } from '../load.js'

export async function hasHiddenTargets(handling: Handling, field: RelationshipField): Promise<boolean> {
  return (await Promise.all(field.targets.map(handling.ruleOf))).some(Boolean)
}

async function storedMembers(
  handling: Handling,
  owner: Entry,
  field: RelationshipField,
): Promise<LinkedIdentifier[]> {
  return (await findMembers(withoutRules(handling), [owner], field))(owner)
}

/** Reads the hidden members of the relationships that are set, so that a database keeps them as they are. */
export async function holdHidden(
  handling: Handling,
  owner: Entry,
  links: readonly LinkWrite[],
): Promise<boolean> {
  if (!handling.transaction) return false
  const members = links.flatMap(({ field }) => givenLinkage(owner, field) ?? [])
  const hidden = await hiddenAmong(handling, members)
  await loadAll(withoutRules(handling), hidden)
  return hidden.length > 0
}

function isStoredValue(owner: Entry, field: AttributeField, sent: unknown): boolean {
  // To compare with a value that is never shown would let a caller guess it.
  if (field.writeOnly) return false
  const stored = getOwn(owner.resource, field.key) ?? null
  if (stored === null) return sent === null
  const written = writeAttribute(field, stored)
  if (written.issues) return false
  const wire = toWireValue(written.value, [], JSON)
  return isSameSnapshot(snapshot(wire, field.key, undefined), snapshot(sent, field.key, undefined))
}

async function isStoredLinkage(
  handling: Handling,
  owner: Entry,
  { field, members }: LinkWrite,
): Promise<boolean> {
  const stored = await storedMembers(handling, owner, field)
  const hidden = new Set(await hiddenAmong(handling, stored))
  const seen = stored.filter((member) => !hidden.has(member))
  const sent = new Set(members.map(keyOf))
  return seen.length === sent.size && seen.every((member) => sent.has(keyOf(member)))
}

/** A `readOnly` field may be sent back as it was read, and is then no part of the write. */
async function withoutEchoes(handling: Handling, write: Write, owner: Entry | undefined): Promise<Write> {
  for (const { field, value } of write.echoes ?? []) {
    if (!owner || !isStoredValue(owner, field, value)) throw readOnlyRefusal(field)
  }
  for (const link of write.links.filter(({ field }) => field.readOnly)) {
    if (!owner || !(await isStoredLinkage(handling, owner, link))) throw readOnlyRefusal(link.field)
  }
  return { ...write, links: write.links.filter(({ field }) => !field.readOnly) }
}

/** Refuses linkage to a resource that is missing or hidden. */
async function checkTargets(handling: Handling, links: readonly LinkWrite[]): Promise<void> {
  const loaded = await loadAll(
    handling,
    links.flatMap(({ members }) => members),
  )
  for (const { field, members, pointer } of links) {
    for (const [index, { type, id }] of members.entries()) {
      // Targets that are served elsewhere cannot be checked, and so a rule on them hides them all.
      const isTaken = canFind(handling, type) ? loaded.get(type)?.get(id) : !(await handling.ruleOf(type))
      if (isTaken) continue
      throw notFound(`There is no ${type} ${quote(id)}`, {
        pointer: field.kind === 'toMany' ? `${pointer}/${index}` : pointer,
      })
    }
  }
}

/** A caller replaces only the members that it can see, and the null that a hidden to-one reads as changes nothing. */
async function keepingHidden(handling: Handling, owner: Entry, link: LinkWrite): Promise<LinkWrite> {
  const { field, members } = link
  const isRetargeted = field.kind === 'toOne' && members.length > 0
  if (isRetargeted || !(await hasHiddenTargets(handling, field))) return link
  const hidden = await hiddenAmong(handling, await storedMembers(handling, owner, field))
  return { ...link, members: [...members, ...hidden] }
}

async function sparingHidden(handling: Handling, link: LinkWrite): Promise<LinkWrite> {
  const hidden = new Set(await hiddenAmong(handling, link.members))
  return { ...link, members: link.members.filter((member) => !hidden.has(member)) }
}

/** The write that a source is to carry out. `owner` is absent for a create, and where a source cannot find. */
export async function toStoredWrite(
  handling: Handling,
  given: Write,
  owner: Entry | undefined,
): Promise<Write> {
  const write = await withoutEchoes(handling, given, owner)
  const { method, type, id } = write
  if (method !== 'removeFromRelationship') await checkTargets(handling, write.links)
  if (id === undefined || method === 'create' || method === 'addToRelationship') return write
  const links: LinkWrite[] = []
  for (const link of write.links) {
    if (method === 'removeFromRelationship') links.push(await sparingHidden(handling, link))
    else links.push(await keepingHidden(handling, owner ?? { type, id, resource: {} }, link))
  }
  return { ...write, links }
}
