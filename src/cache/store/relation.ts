// Makes relations from wire linkage, and edits the members of one.

import type { Linkage, RelationshipObject, ResourceIdentifier } from '../../spec/document.js'
import { asObject } from '../../spec/json.js'
import { isPage, linkageIn } from '../../spec/relationship.js'
import { doubtFields, guardField, prevails } from './doubt.js'
import { type Entry, identifiersIn, type Relation } from './entry.js'
import { isDeletedFor, type Pass, replaceState, touch } from './pass.js'
import { copyWireValue, hasSameItems } from './wire-value.js'

/** The members that join and leave one relationship. */
export interface Edit {
  owner: Entry
  name: string
  added: readonly ResourceIdentifier[]
  removed: readonly Entry[]
  isSent: boolean
}

/** Servers spell "nothing" as null, [], {} and { type, id: null }. */
function namesResource(identifier: ResourceIdentifier | null): boolean {
  return (identifier?.id ?? identifier?.lid) != null
}

/** Some servers leave the type out of an identifier, where the relationship has only one. */
function memberOf(pass: Pass, owner: Entry, name: string, given: ResourceIdentifier): Entry | undefined {
  if (!namesResource(given)) return undefined
  const field = given.type ? undefined : pass.types.get(owner.identifier.type)?.byName.get(name)
  const member = touch(
    pass,
    field && field.kind !== 'attribute' ? { ...given, type: `${field.targets[0]}` } : given,
  )
  return isDeletedFor(pass, member) ? undefined : member
}

function identifierOf({ identifier }: Entry, { meta }: ResourceIdentifier): ResourceIdentifier {
  return meta ? { ...identifier, meta: copyWireValue(meta) } : identifier
}

/** Lists are made at their exact size, since the room that `push` leaves would be most of the cache's memory. */
function toRelation(pass: Pass, owner: Entry, name: string, wire: RelationshipObject): Relation {
  const linkage = linkageIn(wire)
  let data: Linkage | undefined
  let members: Entry[]
  if (Array.isArray(linkage)) {
    const found = linkage.map((given) => memberOf(pass, owner, name, given))
    const isAll = !found.includes(undefined)
    const present = isAll ? linkage : linkage.filter((_, index) => found[index])
    members = (isAll ? found : found.filter(Boolean)) as Entry[]
    data = members.map((member, index) => identifierOf(member, present[index] as ResourceIdentifier))
  } else {
    const member = linkage && memberOf(pass, owner, name, linkage)
    members = member ? [member] : []
    if (linkage !== undefined) data = member ? identifierOf(member, linkage) : null
  }
  const { links, meta } = wire
  return {
    owner,
    name,
    data,
    members,
    isPage: isPage(wire),
    links: asObject(links),
    meta: asObject(meta),
    changedAt: pass.until,
  }
}

/** What is known of a relationship once this object has arrived. Linkage that is absent or a page replaces none. */
export function mergeRelation(pass: Pass, owner: Entry, name: string, wire: RelationshipObject): Relation {
  const given = toRelation(pass, owner, name, wire)
  const held = owner.state.relations.get(name)
  if (!held) return given
  const isWhole = held.data !== undefined && !held.isPage
  if (isWhole && given.isPage) return held
  const meta = given.meta ?? held.meta
  if (given.data === undefined)
    return { ...held, meta, links: held.isPage ? held.links : (given.links ?? held.links) }
  // The links of a page would make whole linkage look like one.
  return { ...given, meta, links: given.links ?? (held.isPage ? undefined : held.links) }
}

function editedLinkage(pass: Pass, held: Relation, { added, removed }: Edit): Linkage {
  const leaving = new Set(removed)
  const kept = identifiersIn(held.data).filter((_, index) => !leaving.has(held.members[index] as Entry))
  const present = new Set(held.members)
  const joining: ResourceIdentifier[] = []
  // Where a new member falls among pages is not known.
  for (const identifier of held.isPage ? [] : added) {
    const member = touch(pass, identifier)
    if (!present.has(member)) joining.push(identifier)
    present.add(member)
  }
  return Array.isArray(held.data) ? [...kept, ...joining] : (joining.at(-1) ?? kept[0] ?? null)
}

function withLinkage(pass: Pass, { owner, name, links, meta }: Relation, data: Linkage): Relation {
  return toRelation(pass, owner, name, { data, links, meta } as RelationshipObject)
}

function putRelation(pass: Pass, relation: Relation): void {
  const { owner, name } = relation
  replaceState(pass, owner, { ...owner.state, relations: new Map(owner.state.relations).set(name, relation) })
}

/** Takes the deleted resources out of a relation. */
export function purgeRelation(pass: Pass, relation: Relation): void {
  putRelation(pass, withLinkage(pass, relation, relation.data ?? null))
}

/** Edits the linkage, where it is held. False if the edit gave way to a write that was still in flight. */
export function editRelation(pass: Pass, edit: Edit): boolean {
  const { owner, name, isSent } = edit
  const held = owner.state.relations.get(name)
  if (held?.data !== undefined) {
    const edited = withLinkage(pass, held, editedLinkage(pass, held, edit))
    if (held.isPage && isSent) doubtFields(pass, owner, [name])
    if (!hasSameItems(held.members, edited.members)) {
      if (!prevails(pass, owner, { name, held: held.data, given: edited.data, isSent })) return false
      putRelation(pass, edited)
    }
  }
  if (isSent) guardField(pass, owner, name, held?.data)
  return true
}
