// Finds the targets of one resource's relationship, as a list that can be filtered, sorted and paged.

import { allOf, conditionsOf } from '../../filter/conditions.js'
import type { FilterNode } from '../../filter/tree.js'
import { typesNamed } from '../../schema/definition/field-path.js'
import type { RelationshipField } from '../../schema/definition/resource-type.js'
import { type Entry, givenLinkage, type Handling, withWholeLinkage } from '../handling.js'
import { badRequest } from '../http-error.js'
import { type End, farEndsOf } from '../inverse.js'
import { applyQuery } from '../store/apply-query.js'
import { guardQuery } from './guard-query.js'
import { link, linkedEntries } from './includes.js'
import { findMany, requireOne, toLoaded } from './load.js'
import { type List, toSortKeys } from './paginate.js'

/** Every visible target of a relationship, in the order of its linkage. */
export async function loadRelated(
  handling: Handling,
  owner: Entry,
  field: RelationshipField,
): Promise<Entry[]> {
  const loaded = toLoaded([owner])
  await link(handling, [owner], field, loaded)
  return linkedEntries(owner, field, loaded)
}

/** The relationship by which the one source of a to-many's targets can pick them out. */
function wayBack({ types }: Handling, end: End): RelationshipField | undefined {
  const back = farEndsOf(types, end)[0]?.field
  return end.field.targets.length === 1 && back?.targets.length === 1 ? back : undefined
}

/** The owner of a list that is read by the page. Its linkage is needed only if the list cannot be found without it. */
export async function requireListOwner(handling: Handling, end: End, id: string): Promise<Entry> {
  const needed = wayBack(handling, end) ? [] : [end.field]
  return (await requireOne(withWholeLinkage(handling, needed), end.type, id)).data
}

/** What picks out the targets of a to-many in their own source, so that it can sort and page them. */
function membership(handling: Handling, owner: Entry, field: RelationshipField): FilterNode | undefined {
  const ids = givenLinkage(owner, field)?.map(({ id }) => id)
  if (ids) return { op: 'oneOf', path: ['id'], value: ids }
  const back = wayBack(handling, { type: owner.type, field })
  return back && { op: 'eq', path: [back.key, 'id'], value: owner.id }
}

function refuseDeepPaths(parameter: string, keys: readonly { path: readonly string[] }[]): void {
  if (keys.some(({ path }) => path.length > 1 && path[1] !== 'id'))
    throw badRequest(`This list cannot ${parameter} through a relationship`, { parameter })
}

/** For a list that no one source has whole: it is loaded, and then filtered, sorted and paged here. */
async function findInMemory(
  handling: Handling,
  owner: Entry,
  field: RelationshipField,
  filter: FilterNode | undefined,
): Promise<List['find']> {
  refuseDeepPaths('filter', conditionsOf(filter))
  refuseDeepPaths('sort', toSortKeys(handling.query.sort))
  // The filter and the sort may read fields that a sparse fieldset would keep a source from loading.
  const whole = { ...handling, query: { ...handling.query, fields: {} }, needsWhole: () => true }
  const related = await loadRelated(whole, owner, field)
  const entries = new Map(related.map((entry) => [entry.resource, entry]))
  return async (query) => {
    const found = applyQuery([...entries.keys()], { ...query, filter, params: {} })
    return { ...found, data: found.data.flatMap((resource) => entries.get(resource) ?? []) }
  }
}

export async function toRelatedList(
  handling: Handling,
  owner: Entry,
  field: RelationshipField,
): Promise<List> {
  const targets = typesNamed(handling.types, field.targets)
  const filter = await guardQuery(handling, targets)
  const type = targets.length === 1 ? targets[0] : undefined
  const members = type && handling.sourceOf(type.name).findMany && membership(handling, owner, field)
  if (!type || !members) return { type, find: await findInMemory(handling, owner, field, filter) }
  return { type, find: (query) => findMany(handling, type, { ...query, filter: allOf([members, filter]) }) }
}
