// Loads the resources that `include` asks for, with one call to a source for each step and type.

import { type IncludeTree, toIncludeTree } from '../../codec/include-tree.js'
import { typesNamed } from '../../schema/definition/field-path.js'
import type { RelationshipField } from '../../schema/definition/resource-type.js'
import { type Entry, givenLinkage, type Handling, keyOf, toIdentifier } from '../handling.js'
import { badRequest } from '../http-error.js'
import type { LinkedIdentifier } from '../source.js'
import { findByInverse } from './linkage.js'
import { type Loaded, loadAll, ofType } from './load.js'

function refuseSize({ limits }: Handling): never {
  const detail = `The response would include more than ${limits.maxIncluded} resources; ask for a smaller page, or page the related route`
  throw badRequest(detail, { parameter: 'include' })
}

function noteLinkage(owner: Entry, field: RelationshipField, members: readonly LinkedIdentifier[]): void {
  owner.linkage ??= new Map()
  owner.linkage.set(field, members)
}

async function linkByInverse(
  handling: Handling,
  owners: readonly Entry[],
  field: RelationshipField,
  loaded: Loaded,
): Promise<void> {
  const found = await findByInverse(handling, owners, field)
  for (const owner of owners) {
    const members = found.get(owner.id) ?? []
    for (const member of members) {
      const known = ofType(loaded, member.type.name)
      if (!known.get(member.id)) known.set(member.id, member)
    }
    noteLinkage(owner, field, members.map(toIdentifier))
  }
}

/** Loads the targets of one relationship for all its owners at once, and notes the linkage that holds. */
export async function link(
  handling: Handling,
  owners: readonly Entry[],
  field: RelationshipField,
  loaded: Loaded,
  limit = Infinity,
): Promise<void> {
  const pending = owners
    .filter((owner) => !owner.linkage?.has(field))
    .map((owner) => ({ owner, given: givenLinkage(owner, field) }))
  const identifiers = pending.flatMap(({ given }) => given ?? [])
  if (identifiers.length > limit && new Set(identifiers.map(keyOf)).size > limit) refuseSize(handling)
  await loadAll(handling, identifiers, loaded)
  const silent: Entry[] = []
  for (const { owner, given } of pending) {
    if (given)
      noteLinkage(
        owner,
        field,
        given.filter(({ type, id }) => loaded.get(type)?.get(id)),
      )
    else silent.push(owner)
  }
  await linkByInverse(handling, silent, field, loaded)
}

/** The visible resources that a relationship holds, once `link` has loaded it. */
export function linkedEntries(owner: Entry, field: RelationshipField, loaded: Loaded): Entry[] {
  return (owner.linkage?.get(field) ?? []).flatMap(({ type, id }) => loaded.get(type)?.get(id) ?? [])
}

/** The relationships on the include paths. One that could not be loaded in batches is refused, before any work. */
export function includedFields(
  handling: Handling,
  roots: readonly string[],
  tree: IncludeTree = toIncludeTree(handling.query.include),
): RelationshipField[] {
  return [...tree].flatMap(([key, below]) => {
    const fields = typesNamed(handling.types, roots).flatMap(({ relationships }) =>
      relationships.filter((field) => field.key === key),
    )
    const targets = fields.flatMap((field) => field.targets)
    const lacking = targets.find((target) => !handling.sourceOf(target).findMany)
    if (lacking)
      throw badRequest(`Resources of the type ${lacking} cannot be included`, { parameter: 'include' })
    return [...fields, ...includedFields(handling, targets, below)]
  })
}

/** The entries that have a relationship with this key, by that relationship: one for each of their types. */
function ownersByField(entries: Iterable<Entry>, key: string): Map<RelationshipField, Entry[]> {
  const byField = new Map<RelationshipField, Entry[]>()
  for (const entry of entries) {
    const field = entry.type.byKey.get(key)
    if (!field || field.kind === 'attribute') continue
    const owners = byField.get(field) ?? []
    owners.push(entry)
    byField.set(field, owners)
  }
  return byField
}

/** The resources that one step of a path leads to. */
async function loadStep(
  handling: Handling,
  entries: Iterable<Entry>,
  key: string,
  loaded: Loaded,
): Promise<Set<Entry>> {
  const reached = new Set<Entry>()
  for (const [field, owners] of ownersByField(entries, key)) {
    await link(handling, owners, field, loaded, handling.limits.maxIncluded)
    for (const owner of owners) for (const entry of linkedEntries(owner, field, loaded)) reached.add(entry)
  }
  return reached
}

/** The resources that the include paths reach. */
export async function loadIncluded(
  handling: Handling,
  roots: readonly Entry[],
  loaded: Loaded,
): Promise<Entry[]> {
  const included = new Set<Entry>()
  const levels = [{ tree: toIncludeTree(handling.query.include), entries: new Set(roots) }]
  for (const { tree, entries } of levels) {
    for (const [key, below] of tree) {
      const reached = await loadStep(handling, entries, key, loaded)
      for (const entry of reached) included.add(entry)
      if (included.size > handling.limits.maxIncluded + roots.length) refuseSize(handling)
      levels.push({ tree: below, entries: reached })
    }
  }
  return [...included]
}
