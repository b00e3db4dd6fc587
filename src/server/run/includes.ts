import { type IncludeTree, toIncludeTree } from '../../codec/include-tree.js'
import type { Identifier } from '../../codec/model/model.js'
import { typesNamed } from '../../schema/definition/field-path.js'
import type { RelationshipField } from '../../schema/definition/resource-type.js'
import { type Entry, type Exchange, givenLinkage, toIdentifier } from '../exchange.js'
import { badRequest } from '../http-error.js'
import { findMany, type Loaded, loadAll, ofType } from './load.js'

function refuseSize({ limits }: Exchange): never {
  const detail = `The response would include more than ${limits.maxIncluded} resources; ask for a smaller page, or page the related route`
  throw badRequest(detail, { parameter: 'include' })
}

/** For a source that gives no linkage for a relationship: finds the resources that point back. */
export async function linkByInverse(
  exchange: Exchange,
  owners: readonly Entry[],
  field: RelationshipField,
  loaded: Loaded,
): Promise<void> {
  const [first] = owners
  if (!first) return
  const lists = new Map(owners.map((owner) => [owner.id, [] as Identifier[]]))
  for (const target of typesNamed(exchange.types, field.targets)) {
    const back = target.byKey.get(field.inverse ?? '')
    if (!back || back.kind === 'attribute') {
      throw new Error(
        `The source of ${first.type.name} gave no value for ${field.key}, which has no inverse to find it by`,
      )
    }
    const { data } = await findMany(exchange, target, {
      filter: { op: 'oneOf', path: [back.key, 'id'], value: [...lists.keys()] },
    })
    const known = ofType(loaded, target.name)
    for (const entry of data) {
      const linkage = givenLinkage(entry, back)
      if (!linkage)
        throw new Error(`Neither ${first.type.name}.${field.key} nor its inverse has a value in its source`)
      if (!known.get(entry.id)) known.set(entry.id, entry)
      for (const { type, id } of linkage)
        if (type === first.type.name) lists.get(id)?.push(toIdentifier(entry))
    }
  }
  for (const owner of owners)
    owner.linkage = (owner.linkage ?? new Map()).set(field, lists.get(owner.id) ?? [])
}

/** Loads the targets of one relationship for all its owners at once, and notes the linkage that holds. */
export async function link(
  exchange: Exchange,
  owners: readonly Entry[],
  field: RelationshipField,
  loaded: Loaded,
  limit = Infinity,
): Promise<void> {
  const pending = owners
    .filter((owner) => !owner.linkage?.has(field))
    .map((owner) => ({ owner, given: givenLinkage(owner, field) }))
  const identifiers = pending.flatMap(({ given }) => given ?? [])
  if (identifiers.length > limit && new Set(identifiers.map(({ type, id }) => `${type}/${id}`)).size > limit)
    refuseSize(exchange)
  await loadAll(exchange, identifiers, loaded)
  for (const { owner, given } of pending) {
    if (given)
      owner.linkage = (owner.linkage ?? new Map()).set(
        field,
        given.filter(({ type, id }) => loaded.get(type)?.get(id)),
      )
  }
  await linkByInverse(
    exchange,
    pending.flatMap(({ owner, given }) => (given ? [] : owner)),
    field,
    loaded,
  )
}

/** Refuses an include that could not be loaded in batches, before anything is read or written. */
export function checkIncludable(
  exchange: Exchange,
  roots: readonly string[],
  tree: IncludeTree = toIncludeTree(exchange.query.include),
): void {
  for (const [key, below] of tree) {
    const targets = typesNamed(exchange.types, roots).flatMap(
      (type) => type.relationships.find((field) => field.key === key)?.targets ?? [],
    )
    const lacking = targets.find((target) => !exchange.sourceOf(target).findMany)
    if (lacking)
      throw badRequest(`Resources of the type ${lacking} cannot be included`, { parameter: 'include' })
    checkIncludable(exchange, targets, below)
  }
}

/** The resources that the include paths reach. Calls to sources grow with the paths, never with the rows. */
export async function loadIncluded(
  exchange: Exchange,
  roots: readonly Entry[],
  loaded: Loaded,
): Promise<Entry[]> {
  const { maxIncluded } = exchange.limits
  const included = new Set<Entry>()
  const levels: [IncludeTree, Iterable<Entry>][] = [[toIncludeTree(exchange.query.include), roots]]
  for (const [tree, entries] of levels) {
    for (const [key, below] of tree) {
      const byField = new Map<RelationshipField, Entry[]>()
      for (const entry of entries) {
        const field = entry.type.byKey.get(key)
        if (field && field.kind !== 'attribute' && !byField.get(field)?.push(entry))
          byField.set(field, [entry])
      }
      const reached = new Set<Entry>()
      for (const [field, owners] of byField) {
        await link(exchange, owners, field, loaded, maxIncluded)
        for (const owner of owners) {
          for (const { type, id } of owner.linkage?.get(field) ?? [])
            reached.add(loaded.get(type)?.get(id) as Entry)
        }
      }
      for (const entry of reached) included.add(entry)
      if (included.size > maxIncluded + roots.length) refuseSize(exchange)
      levels.push([below, reached])
    }
  }
  return [...included]
}
