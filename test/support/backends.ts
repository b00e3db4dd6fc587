import { PGlite } from '@electric-sql/pglite'
import { afterAll } from 'vitest'
import { postgres } from '../../examples/postgres/sources.js'
import { DDL } from '../../examples/postgres/tables.js'
import { blogSeed } from './blog-seed.js'
import { served } from './served.js'

let database

afterAll(async () => (await database)?.close())

async function onPostgres(options) {
  database ??= PGlite.create().then((pg) => pg.exec(DDL).then(() => pg))
  const pg = await database
  await pg.exec(
    'delete from article_tags; delete from comments; delete from articles; delete from tags; delete from people',
  )
  const backend = postgres(pg)
  for (const [type, models] of Object.entries(blogSeed())) {
    for (const model of models) await backend.sources[type].create({ model })
  }
  return served({ ...backend, ...options })
}

/** The sources that the server suite runs on. */
export const backends = [
  { name: 'the memory store', start: async (options) => served(options) },
  { name: 'PostgreSQL', start: onPostgres },
]
