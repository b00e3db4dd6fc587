import { PGlite } from '@electric-sql/pglite'
import { createStore } from 'jsonapi-kit/server'
import { createSqlSources, createTables, pgliteDialect } from 'jsonapi-kit/sql'
import { Kysely, sql } from 'kysely'
import { blog } from './blog.js'
import { blogSeed } from './blog-seed.js'
import { served } from './served.js'

/** Makes each model in turn, so one can link only to those before it. */
function plant({ sources, transaction }, seed) {
  return transaction(async (handle) => {
    for (const [type, models] of Object.entries(seed)) {
      for (const model of models) await sources[type].create({ model, transaction: handle })
    }
  })
}

/** `open` gives the sources of a schema with a seed in them, and `start` a server on those. */
function toBackend(name, open) {
  async function start({ schema = blog, seed = blogSeed, onDelete, ...options } = {}) {
    const opened = await open({ schema, seed, onDelete })
    return { ...served({ schema, ...opened, ...options }), sources: opened.sources }
  }
  return { name, start }
}

export const memoryBackend = toBackend('the memory store', async ({ schema, seed, onDelete }) => ({
  sources: createStore(schema, seed(), { onDelete }).sources,
}))

async function emptyTables(db, schema) {
  const { rows } = await sql`select tablename from pg_tables where schemaname = 'public'`.execute(db)
  const prefixes = Object.keys(schema.definition)
  const own = rows.filter(({ tablename }) => prefixes.some((prefix) => tablename.startsWith(prefix)))
  const deletes = own.map(({ tablename }) => `${tablename}_gone as (delete from ${tablename})`)
  await sql.raw(`with ${deletes} select 1`).execute(db)
}

/** The tables of a schema are made once, and seeded again only after a test has written. */
export function sqlBackend(name, connect) {
  const seeded = new Map()
  let connected
  const database = () => {
    connected ??= connect()
    return connected
  }

  async function open({ schema, seed, onDelete }) {
    const db = await database()
    if (!seeded.has(schema)) await createTables({ db, schema })
    const { sources, transaction } = createSqlSources({ db, schema, onDelete })
    if (seeded.get(schema) !== seed) {
      await emptyTables(db, schema)
      await plant({ sources, transaction }, seed())
      seeded.set(schema, seed)
    }
    async function noting(...given) {
      const result = await transaction(...given)
      seeded.set(schema, undefined)
      return result
    }
    return { sources, transaction: noting }
  }

  return { ...toBackend(name, open), database, close: async () => (await connected)?.destroy() }
}

export function pgliteBackend() {
  return sqlBackend('PostgreSQL', async () => new Kysely({ dialect: pgliteDialect(new PGlite()) }))
}
