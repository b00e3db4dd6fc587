// Inserts one row, with the client's id or one that the database makes.

import { sql } from 'kysely'
import { forbidden, quote } from '../../../src/server/http-error.js'
import type { Column } from '../mapping/catalog.js'
import type { Table } from '../mapping/mapping.js'
import { canBeId } from '../mapping/to-column.js'
import { type Executor, run, type Sql, typed } from '../statement.js'

export type RowValues = Map<Column, string | null>

/** Longer ids do not move the counter, so that no client can use it up. */
const COUNTED_ID = /^[0-9]{1,15}$/
const MAX_TAKEN_IDS = 100

function toInsert(table: Table, values: RowValues): Sql {
  const into = sql`insert into ${sql.table(table.name)}`
  if (values.size === 0) return sql`${into} default values`
  const names = [...values.keys()].map(({ name }) => sql.id(name))
  const texts = [...values].map(([{ type }, text]) => typed(text, type))
  return sql`${into} (${sql.join(names)}) values (${sql.join(texts)})`
}

/** Moves the counter of text ids past the largest of `ids`, a table with the id column. */
async function countPast(db: Executor, { id }: Table, ids: Sql): Promise<void> {
  if (id.kind !== 'text' || !id.sequence) return
  const [sequence, column] = [typed(id.sequence, 'regclass'), sql.id(id.name)]
  await run(
    db,
    sql`select setval(${sequence}, largest)
      from (select max(${column}::bigint) as largest from ${ids} where ${column} ~ ${COUNTED_ID.source}) counted
      where largest > coalesce(pg_sequence_last_value(${sequence}), 0)`,
  )
}

async function insertWithId(db: Executor, table: Table, values: RowValues, id: string): Promise<string> {
  if (!canBeId(table.id, id))
    throw forbidden(`${quote(id)} cannot be an id of ${table.type.name}`, { pointer: '/data/id' })
  await run(db, toInsert(table, new Map(values).set(table.id, id)))
  if (COUNTED_ID.test(id))
    await countPast(db, table, sql`(select ${id}::text as ${sql.id(table.id.name)}) given`)
  return id
}

/** A counter can reach an id that came in another way, and is then asked again. */
async function insertWithDefaultId(db: Executor, table: Table, values: RowValues): Promise<string> {
  const id = sql.id(table.id.name)
  const skipTaken = table.id.sequence ? sql`on conflict (${id}) do nothing` : sql``
  for (let taken = 0; taken < MAX_TAKEN_IDS; taken++) {
    const [row] = await run<{ id: string }>(
      db,
      sql`${toInsert(table, values)} ${skipTaken} returning ${id}::text as id`,
    )
    if (row) return row.id
    await countPast(db, table, sql.table(table.name))
  }
  throw new Error(
    `The sequence ${table.id.sequence} is behind the ids of ${table.name}; move it on with setval`,
  )
}

/** Gives the new row's id. */
export function insertRow(
  db: Executor,
  table: Table,
  values: RowValues,
  id: string | undefined,
): Promise<string> {
  if (id !== undefined) return insertWithId(db, table, values, id)
  const { hasDefault, kind } = table.id
  const needsId = !hasDefault && (kind === 'text' || kind === 'uuid')
  return needsId
    ? insertWithId(db, table, values, crypto.randomUUID())
    : insertWithDefaultId(db, table, values)
}
