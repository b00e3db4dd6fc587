// Deletes a resource and every link to it. It relies on no `on delete` rule, since a database may have none.

import { sql } from 'kysely'
import { isRequiredToOne } from '../../../src/schema/definition/resource-type.js'
import { bereftRefusal } from '../../../src/server/inverse.js'
import type { Link, Mapping, Table } from '../mapping/mapping.js'
import { idList } from '../mapping/to-column.js'
import type { SqlOptions } from '../options.js'
import { type Executor, run } from '../statement.js'
import { lockOwners, removePairs } from './pairs.js'

type OnDelete = SqlOptions<unknown>['onDelete']

/** The ids to delete from each table. */
type Doomed = Map<Table, Set<string>>

function linksOf(table: Table): Link[] {
  return [...table.links.values()].flat()
}

function linksTo(mapping: Mapping, target: Table): { holder: Table; link: Link }[] {
  return [...mapping.values()].flatMap((holder) =>
    linksOf(holder).flatMap((link) => (link.targetTable === target ? [{ holder, link }] : [])),
  )
}

/** The resource, and with `'cascade'` all those that cannot do without it. */
async function findDoomed(
  db: Executor,
  mapping: Mapping,
  first: { table: Table; ids: string[] },
  onDelete: OnDelete,
): Promise<Doomed> {
  const doomed: Doomed = new Map([[first.table, new Set(first.ids)]])
  const batches = [first]
  for (const { table, ids } of batches) {
    for (const { holder, link } of linksTo(mapping, table)) {
      if (!isRequiredToOne(link.near.field)) continue
      const known = doomed.get(holder) ?? new Set()
      const dependents = (await lockOwners(db, link, { members: ids })).filter((id) => !known.has(id))
      if (dependents.length === 0) continue
      if (onDelete !== 'cascade') throw bereftRefusal(link.near)
      for (const id of dependents) known.add(id)
      doomed.set(holder, known)
      batches.push({ table: holder, ids: dependents })
    }
  }
  return doomed
}

/** Removes the pairs that would outlast the rows. */
async function unlink(db: Executor, mapping: Mapping, table: Table, ids: string[]): Promise<void> {
  for (const { link } of linksTo(mapping, table)) {
    const goesWithRow =
      link.place === 'target' || (link.place === 'owner' && isRequiredToOne(link.near.field))
    if (!goesWithRow) await removePairs(db, link, { members: ids })
  }
  for (const link of linksOf(table)) {
    const isDone = link.back && link.targetTable && link.back !== link.near.field
    if (link.place !== 'owner' && !isDone) await removePairs(db, link, { owners: ids })
  }
}

export async function deleteResource(
  db: Executor,
  mapping: Mapping,
  { table, id }: { table: Table; id: string },
  onDelete: OnDelete,
): Promise<void> {
  const doomed = [...(await findDoomed(db, mapping, { table, ids: [id] }, onDelete))]
  for (const [each, ids] of doomed) await unlink(db, mapping, each, [...ids])
  // In one statement, so that foreign keys are checked when all the rows are gone.
  const deletes = doomed.map(
    ([each, ids], index) => sql`${sql.id(`deleted${index}`)} as (delete from ${sql.table(each.name)}
      where ${sql.id(each.id.name)} = any(${idList(each.id, [...ids])}))`,
  )
  await run(db, sql`with ${sql.join(deletes)} select 1`)
}
