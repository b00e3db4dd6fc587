import type { PGlite, Transaction } from '@electric-sql/pglite'
import type { Identifier } from 'jsonapi-kit'
import { badRequest, conflict, type ServerOptions, type Source, type SourceCall } from 'jsonapi-kit/server'
import type { schema } from './schema.js'
import { countRows, selectRows } from './select.js'
import { type Link, tableOf, tables } from './tables.js'

type Database = Pick<Transaction, 'query'>
type Fields = Record<string, unknown>

/** What PostgreSQL refuses because of the request is the client's mistake, not a 500. */
function toRefusal(error: unknown): never {
  const code = `${(error as { code?: string }).code}`
  if (code === '23505') throw conflict('A resource with this id exists already', { pointer: '/data/id' })
  if (code.startsWith('23'))
    throw conflict('This would leave a resource without a relationship that it needs', { pointer: '/data' })
  if (code.startsWith('22')) throw badRequest('The database cannot hold one of the values')
  throw error
}

function idsOf(value: unknown): string[] {
  return ([value ?? []].flat() as Identifier[]).map(({ id }) => id)
}

async function addMembers(
  db: Database,
  { table, owner, member }: Link,
  id: string,
  members: string[],
): Promise<void> {
  const text =
    member === 'id'
      ? `update ${table} set ${owner} = $1 where id = any($2)`
      : `insert into ${table} (${owner}, ${member}) select $1, unnest($2::text[]) on conflict do nothing`
  await db.query(text, [id, members])
}

/** Removes the members given or, with `<> all`, all the others. */
async function removeMembers(
  db: Database,
  link: Link,
  id: string,
  members: string[],
  test: '= any' | '<> all',
): Promise<void> {
  const action =
    link.member === 'id' ? `update ${link.table} set ${link.owner} = null` : `delete from ${link.table}`
  await db.query(`${action} where ${link.owner} = $1 and ${link.member} ${test}($2)`, [id, members])
}

/** The given attributes and to-one relationships, by column. */
function columnsOf(type: string, fields: Fields): [column: string, value: unknown][] {
  const { columns, links } = tableOf(type)
  return Object.entries(fields).flatMap(([key, value]): [string, unknown][] => {
    const link = links[key]
    if (link) return link.isMany ? [] : [[link.member, idsOf(value)[0] ?? null]]
    return key === 'id' || columns[key] ? [[columns[key] ?? key, value]] : []
  })
}

async function setMembers(db: Database, type: string, id: string, fields: Fields): Promise<void> {
  for (const [key, link] of Object.entries(tableOf(type).links)) {
    if (!link.isMany || fields[key] === undefined) continue
    await removeMembers(db, link, id, idsOf(fields[key]), '<> all')
    await addMembers(db, link, id, idsOf(fields[key]))
  }
}

async function update(db: Database, type: string, id: string, changes: Fields): Promise<void> {
  const columns = columnsOf(type, { ...changes, id })
  const assignments = columns.map(([column], index) => `${column} = $${index + 2}`)
  await db.query(`update ${type} set ${assignments} where id = $1`, [
    id,
    ...columns.map(([, value]) => value),
  ])
  await setMembers(db, type, id, changes)
}

async function readBack(db: Database, type: string, id: string): Promise<Fields | undefined> {
  const { text, values } = selectRows(type, { filter: { op: 'eq', path: ['id'], value: id }, sort: [] })
  return (await db.query<Fields>(text, values)).rows[0]
}

function sourceOf(pg: PGlite, type: string): Source<Fields, Fields> {
  const linkOf = (key: string): Link => tableOf(type).links[key] as Link

  /** Runs in the transaction of an atomic request, or else in one of its own. */
  function transact<T>({ transaction }: SourceCall, work: (db: Database) => Promise<T>): Promise<T> {
    return (transaction ? work(transaction as Database) : pg.transaction(work)).catch(toRefusal)
  }

  return {
    findMany: (call) =>
      transact(call, async (db) => {
        const rows = selectRows(type, call.query)
        const count = call.query.page && countRows(type, call.query)
        return {
          data: (await db.query<Fields>(rows.text, rows.values)).rows,
          total: count && (await db.query<{ total: number }>(count.text, count.values)).rows[0]?.total,
        }
      }),
    create: (call) =>
      transact(call, async (db) => {
        const columns = columnsOf(type, call.model)
        const text = `insert into ${type} (${columns.map(([column]) => column)})
          values (${columns.map((_, index) => `$${index + 1}`)}) returning id`
        const { rows } = await db.query<{ id: string }>(
          text,
          columns.map(([, value]) => value),
        )
        const id = `${rows[0]?.id}`
        await setMembers(db, type, id, call.model)
        return readBack(db, type, id)
      }),
    update: (call) =>
      transact(call, (db) => update(db, type, call.id, call.changes).then(() => readBack(db, type, call.id))),
    delete: (call) =>
      transact(call, async (db) => void (await db.query(`delete from ${type} where id = $1`, [call.id]))),
    setRelationship: (call) =>
      transact(call, (db) => update(db, type, call.id, { [call.relationship]: call.value })),
    addToRelationship: (call) =>
      transact(call, (db) => addMembers(db, linkOf(call.relationship), call.id, idsOf(call.value))),
    removeFromRelationship: (call) =>
      transact(call, (db) =>
        removeMembers(db, linkOf(call.relationship), call.id, idsOf(call.value), '= any'),
      ),
  }
}

type Backend = Pick<ServerOptions<typeof schema>, 'sources' | 'transaction'>

/** The options of `createServer` that serve the schema from PostgreSQL, Atomic Operations included. */
export function postgres(pg: PGlite): Backend {
  return {
    // The select list of each table gives the fields of its type.
    sources: Object.fromEntries(
      Object.keys(tables).map((type) => [type, sourceOf(pg, type)]),
    ) as Backend['sources'],
    transaction: (work) => pg.transaction(work),
  }
}
