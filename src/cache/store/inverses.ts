// Carries a change of linkage to the other end of an inverse, and to the lists that were read at its related URL.

import type { RelationshipField } from '../../schema/definition/resource-type.js'
import type { ResourceIdentifier } from '../../spec/document.js'
import { doubtFields } from './doubt.js'
import { type Entry, LIST, without } from './entry.js'
import { followInLists } from './lists.js'
import type { Pass, Store } from './pass.js'
import { type Edit, editRelation } from './relation.js'
import { hasSameItems } from './wire-value.js'

/** What a document says of one relationship. */
export interface Statement {
  owner: Entry
  name: string
  linked: readonly Entry[]
  /** Absent where `linked` is the whole linkage, so that all others are unlinked. */
  unlinked?: readonly Entry[]
}

/** Where statements come from. */
export interface Source {
  isSent: boolean
  /** Whether the document gives this linkage itself, which then outranks what follows from its other end. */
  states(owner: Entry, name: string): boolean
}

interface FarEdit extends Edit {
  added: ResourceIdentifier[]
  removed: Entry[]
  causes: Statement[]
}

/** Gathers edits by relationship, so that a long list is copied once however many members move. */
type Plan = (owner: Entry, name: string, cause: Statement) => FarEdit

export function relationshipField(
  { types }: Store,
  { identifier }: Entry,
  name: string,
): RelationshipField | undefined {
  const field = types.get(identifier.type)?.byName.get(name)
  return field?.kind === 'attribute' ? undefined : field
}

function inverseAt({ types }: Store, field: RelationshipField, far: Entry): RelationshipField | undefined {
  const { type } = far.identifier
  const back = field.targets.includes(type) ? types.get(type)?.byKey.get(field.inverse ?? '') : undefined
  return back?.kind === 'attribute' ? undefined : back
}

/** Takes a member from the owner that it had, since its to-one has room for one. */
function planTakeover(plan: Plan, member: Entry, statement: Statement): void {
  const { owner, name } = statement
  for (const rival of member.referrers ?? []) {
    const isSameField = rival.name === name && rival.owner.identifier.type === owner.identifier.type
    if (isSameField && rival.owner !== owner) plan(rival.owner, name, statement).removed.push(member)
  }
}

function planInverse(pass: Pass, plan: Plan, statement: Statement): void {
  const { owner, name, linked } = statement
  const field = relationshipField(pass, owner, name)
  if (field?.inverse === undefined) return
  const linkingBack: Entry[] = []
  for (const { owner: far, name: backName } of owner.referrers ?? []) {
    if (inverseAt(pass, field, far)?.name === backName) linkingBack.push(far)
  }
  if (!statement.unlinked && hasSameItems(linked, linkingBack)) return
  for (const far of without(linked, linkingBack)) {
    const back = inverseAt(pass, field, far)
    if (back) plan(far, back.name, statement).added.push(owner.identifier)
    if (back?.kind === 'toOne') planTakeover(plan, far, statement)
  }
  for (const far of statement.unlinked ?? without(linkingBack, linked)) {
    const back = inverseAt(pass, field, far)
    if (back) plan(far, back.name, statement).removed.push(owner)
  }
}

function applyFarEdit(pass: Pass, edit: FarEdit): void {
  const { owner, name, added, removed, isSent } = edit
  const field = relationshipField(pass, owner, name)
  const member = owner.state.relations.get(name)?.members[0]
  if (field?.kind === 'toOne' && added.length === 0 && member && removed.includes(member)) {
    // That it has left one owner does not say which it has now, unless a write has just taken it away.
    if (!isSent || !field.nullable) doubtFields(pass, owner, [name])
    if (!field.nullable) return
  }
  if (editRelation(pass, edit)) followInLists(pass, owner, name)
  else for (const cause of edit.causes) doubtFields(pass, cause.owner, [cause.name])
}

/** Whether anything may have to follow a change of this relationship. */
export function hasFollowers(store: Store, owner: Entry, name: string): boolean {
  return store.table.byType.has(LIST) || relationshipField(store, owner, name)?.inverse !== undefined
}

export function followStatements(pass: Pass, statements: readonly Statement[], source: Source): void {
  const edits = new Map<Entry, Map<string, FarEdit>>()
  const plan: Plan = (owner, name, cause) => {
    const ofOwner = edits.get(owner) ?? new Map<string, FarEdit>()
    const edit = ofOwner.get(name) ?? {
      owner,
      name,
      added: [],
      removed: [],
      causes: [],
      isSent: source.isSent,
    }
    edits.set(owner, ofOwner.set(name, edit))
    edit.causes.push(cause)
    return edit
  }
  for (const statement of statements) {
    planInverse(pass, plan, statement)
    if (pass.table.byType.has(LIST)) followInLists(pass, statement.owner, statement.name)
  }
  for (const ofOwner of edits.values()) {
    for (const edit of ofOwner.values()) if (!source.states(edit.owner, edit.name)) applyFarEdit(pass, edit)
  }
}
