// Answers a query in one statement: the page, its linkage and its total.

import { sql } from 'kysely'
import type { Found, SourceQuery } from '../../../src/server/source.js'
import type { Table } from '../mapping/mapping.js'
import { type Executor, run, type Sql } from '../statement.js'
import { matchingRows, selectCount, selectPage } from './page.js'
import { type Resource, type Selected, toSelection } from './selection.js'

/** Counting reads every match, which is the cost that a cursor is there to avoid. */
const MAX_CURSOR_COUNT = 200

function toResource({ type }: Table, selection: readonly Selected[], row: Record<string, unknown>): Resource {
  const resource: Resource = { type: type.name }
  for (const [index, selected] of selection.entries()) selected.addTo(resource, row[index])
  return resource
}

/** Locks the rows of a query, and gives the statement that reads them. */
async function lockRows(
  db: Executor,
  table: Table,
  query: SourceQuery,
  selection: readonly Selected[],
): Promise<Sql> {
  const lock = sql`for no key update of t0`
  // A statement that waits for a lock still sees other rows as they were when it began, so linkage is read after.
  if (query.page || selection.some(({ isSubquery }) => isSubquery)) {
    const order = sql`order by ${sql.id('t0', table.idOrder.name)}`
    await run(db, sql`select ${matchingRows(table, query.filter)} ${order} ${lock}`)
  }
  return query.page ? selectPage(table, query) : sql`${selectPage(table, query)} ${lock}`
}

export async function find(
  db: Executor,
  table: Table,
  query: SourceQuery,
  maxCount = query.page?.isCursor ? MAX_CURSOR_COUNT : Infinity,
): Promise<Found<Resource>> {
  const selection = toSelection(table, query)
  const page = query.forUpdate ? await lockRows(db, table, query, selection) : selectPage(table, query)
  const values = selection.map(({ value }, index) => sql`${value} as ${sql.id(`${index}`)}`)
  const total = query.page ? sql`(${selectCount(table, query, maxCount)})` : sql`null`
  const [result] = await run<{ rows: string | null; total: string | null }>(
    db,
    sql`select json_agg(found)::text as rows, ${total}::text as total
      from (select ${sql.join(values)} from (${page}) t0) found`,
  )
  const rows: Record<string, unknown>[] = JSON.parse(result?.rows ?? '[]')
  const data = rows.map((row) => toResource(table, selection, row))
  const counted = result?.total ? Number(result.total) : undefined
  return { data, total: counted !== undefined && counted <= maxCount ? counted : undefined }
}
