import http from 'node:http'
import type { AddressInfo } from 'node:net'
import { PGlite } from '@electric-sql/pglite'
import { toNodeHandler } from 'jsonapi-kit/node'
import { createServer } from 'jsonapi-kit/server'
import { createSqlSources, createTables, pgliteDialect } from 'jsonapi-kit/sql'
import { Kysely, PostgresDialect, sql } from 'kysely'
import pg from 'pg'
import { schema } from './schema.js'
import { tables } from './tables.js'

const { DATABASE_URL, PORT = 3000 } = process.env

function toPool(connectionString: string): pg.Pool {
  // Without these listeners, a connection that breaks would end the process.
  return new pg.Pool({ connectionString })
    .on('error', console.error)
    .on('connect', (client) => client.on('error', console.error))
}

const dialect = DATABASE_URL
  ? new PostgresDialect({ pool: toPool(DATABASE_URL) })
  : pgliteDialect(new PGlite())
const db = new Kysely({ dialect })

await createTables({ db, schema, tables })
if (!DATABASE_URL) {
  await sql`insert into people (first_name) values ('Ada')`.execute(db)
  await sql`insert into articles (title, views, author_id) values ('Notes', 0, '1')`.execute(db)
}

const server = createServer({ schema, ...createSqlSources({ db, schema, tables }) })
const listener = http.createServer(toNodeHandler(server)).listen(Number(PORT), '127.0.0.1', () => {
  const { port } = listener.address() as AddressInfo
  console.log(`Serving http://127.0.0.1:${port}/articles?include=author`)
})
