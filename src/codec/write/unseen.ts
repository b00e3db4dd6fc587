// Linkage replaces all that a server has. This keeps in it what the model never showed, or leaves it unsent.

import type { Linkage, ResourceIdentifier, ResourceObject } from '../../spec/document.js'
import { getOwn } from '../../spec/json.js'
import { identityOf } from '../model/identity.js'
import { carriesMeta, type Knowledge, knowledgeOf, showsAll, type Withheld } from '../model/knowledge.js'
import type { Origin } from '../model/origin.js'
import { refuseModel } from './identifiers.js'
import type { Path } from './wire-value.js'
import type { Writing } from './writing.js'

/** The relationship that is being written. */
export interface Replaced {
  origin: Origin
  name: string
  path: Path
}

function refusePartial({ name, path }: Replaced): never {
  refuseModel(
    `Only part of "${name}" was read, so writing it would unlink the rest; add or remove members at its own URL`,
    path,
  )
}

/** A member that is still linked keeps its meta, unless it was given another. One that is listed twice has two. */
function keepMeta(members: ResourceIdentifier[], identifiers: ResourceIdentifier[]): void {
  if (!carriesMeta(identifiers)) return
  const sent = new Map<string, ResourceIdentifier[]>()
  for (const identifier of [...identifiers].reverse()) {
    const key = identityOf(identifier)
    if (!sent.has(key)) sent.set(key, [])
    sent.get(key)?.push(identifier)
  }
  for (const member of members) {
    const meta = sent.get(identityOf(member))?.pop()?.meta
    if (meta) member.meta ??= meta
  }
}

/** Once meta is saved, it is what a later write has to keep. */
function rememberMeta(members: ResourceIdentifier[], { origin, name }: Replaced, writing: Writing): void {
  if (!carriesMeta(members)) return
  writing.saves.push(() => (outcome) => {
    if (outcome === 'saved') origin.saved = (origin.saved ?? new Map()).set(name, members)
  })
}

function withWithheld(shown: ResourceIdentifier[], { members }: Withheld): ResourceIdentifier[] {
  const linked = new Set(shown.map(identityOf))
  const all: ResourceIdentifier[] = []
  let next = 0
  for (const { index, identifier } of members) {
    while (all.length < index && next < shown.length) all.push(shown[next++] as ResourceIdentifier)
    if (!linked.has(identityOf(identifier))) all.push({ ...identifier })
  }
  return all.concat(shown.slice(next))
}

function isAsRead(members: readonly ResourceIdentifier[], { identifiers }: Knowledge): boolean {
  return (
    members.length === identifiers.length &&
    members.every(
      (member, index) => !member.meta && identityOf(member) === identityOf(identifiers[index] ?? {}),
    )
  )
}

function writeToMany(
  shown: ResourceIdentifier[],
  knowledge: Knowledge,
  at: Replaced,
  writing: Writing,
): Linkage | undefined {
  const members = knowledge.withheld ? withWithheld(shown, knowledge.withheld) : shown
  if (!knowledge.isPartial) return members
  return !writing.replaces && isAsRead(members, knowledge) ? undefined : refusePartial(at)
}

/** `null` stands for what was withheld, until a write is known to have put something else there. */
function writeToOne(
  shown: ResourceIdentifier | null,
  withheld: Withheld,
  at: Replaced,
  writing: Writing,
): Linkage | undefined {
  if (shown) {
    writing.saves.push(() => {
      withheld.mayBeReplaced = true
      return (outcome) => outcome === 'saved' && at.origin.withheld?.delete(at.name)
    })
    return shown
  }
  if (!withheld.mayBeReplaced && !writing.replaces) return undefined
  const [member] = withheld.members
  return member ? { ...member.identifier } : refusePartial(at)
}

/** The linkage to send for what the model shows, or nothing if the relationship is best left out. */
export function keepUnseen(shown: Linkage, at: Replaced, writing: Writing): Linkage | undefined {
  if (showsAll(at.origin, at.name) && !carriesMeta(shown)) return shown
  const knowledge = knowledgeOf(at.origin, at.name)
  let linkage: Linkage | undefined = shown
  if (Array.isArray(shown)) linkage = writeToMany(shown, knowledge, at, writing)
  else if (knowledge.withheld) linkage = writeToOne(shown, knowledge.withheld, at, writing)
  if (!linkage) return linkage
  const members = Array.isArray(linkage) ? linkage : [linkage]
  keepMeta(members, [...(at.origin.saved?.get(at.name) ?? []), ...knowledge.identifiers])
  rememberMeta(members, at, writing)
  return linkage
}

/** A PUT erases what it leaves out, and `missing: 'skip'` takes a withheld to-one off the model. This puts it back. */
export function addWithheldToOnes(resource: ResourceObject, origin: Origin, writing: Writing): void {
  for (const name of origin.withheld?.keys() ?? []) {
    const isToMany = Array.isArray(getOwn(origin.resource.relationships, name)?.data)
    if (isToMany || getOwn(resource.relationships, name)) continue
    const data = keepUnseen(null, { origin, name, path: ['data', 'relationships', name] }, writing) ?? null
    resource.relationships = { ...resource.relationships, [name]: { data } }
  }
}
