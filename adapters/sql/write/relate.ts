// Changes what a relationship holds, and keeps its inverse in step as the memory store does.

import { isRequiredToOne, type RelationshipField } from '../../../src/schema/definition/resource-type.js'
import { bereftRefusal } from '../../../src/server/inverse.js'
import { swapped } from '../mapping/link-layout.js'
import type { Link } from '../mapping/mapping.js'
import type { Executor } from '../statement.js'
import { addPairs, hasPairs, orderPairs, type PairFilter, removePairs } from './pairs.js'

/** The members that a write names for one link. */
export interface LinkEdit {
  link: Link
  ids: string[]
}

/** A related value as a source is given it. It needs a type only where there are several. */
type Related = { type?: string; id: string }

export function toLinkEdits(links: readonly Link[], field: RelationshipField, value: unknown): LinkEdit[] {
  const members = [value ?? []].flat() as Related[]
  return links.map((link) => ({
    link,
    ids: members.filter(({ type = field.targets[0] }) => type === link.target.name).map(({ id }) => `${id}`),
  }))
}

/** The pairs to write, but for those in the owner's own row. A relationship that is its own inverse has each twice. */
function outsideRow(link: Link): Link[] {
  const copies = link.back === link.near.field ? [link, swapped(link)] : [link]
  return copies.filter(({ place }) => place !== 'owner')
}

/** Takes members away from their owners. It is refused if one of those members cannot do without. */
async function release(db: Executor, link: Link, filter: PairFilter): Promise<void> {
  const { target, back } = link
  if (back && isRequiredToOne(back)) {
    if (await hasPairs(db, link, filter)) throw bereftRefusal({ type: target, field: back })
  } else {
    for (const copy of outsideRow(link)) await removePairs(db, copy, filter)
  }
}

/** A new member whose own end is a to-one leaves the resource that had it. `owner` is absent for a create. */
export async function takeOver(
  db: Executor,
  { link, ids }: LinkEdit,
  owner: string | undefined,
): Promise<void> {
  if (link.back?.kind !== 'toOne' || ids.length === 0) return
  for (const backLink of link.targetTable?.links.get(link.back) ?? []) {
    const isSameType = backLink.target === link.near.type
    await release(db, backLink, { owners: ids, except: owner !== undefined && isSameType ? [owner] : [] })
  }
}

export async function releaseOthers(db: Executor, { link, ids }: LinkEdit, owner: string): Promise<void> {
  await release(db, link, { owners: [owner], except: ids })
}

export async function removeMembers(db: Executor, { link, ids }: LinkEdit, owner: string): Promise<void> {
  if (ids.length > 0) await release(db, link, { owners: [owner], members: ids })
}

export async function addMembers(db: Executor, { link, ids }: LinkEdit, owner: string): Promise<void> {
  for (const copy of outsideRow(link)) await addPairs(db, copy, owner, ids)
}

export async function orderMembers(db: Executor, { link, ids }: LinkEdit, owner: string): Promise<void> {
  await orderPairs(db, link, owner, ids)
}
