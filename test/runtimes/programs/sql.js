// Usage: node sql.js PGLITE_URL
import { createServer } from 'jsonapi-kit/server'
import { createSqlSources, createTables, pgliteDialect } from 'jsonapi-kit/sql'
import { Kysely } from 'kysely'
import { schema, seed } from './blog.js'
import { useApi } from './job.js'

const { PGlite } = await import(process.argv[2])
const db = new Kysely({ dialect: pgliteDialect(new PGlite()) })
await createTables({ db, schema })
await db
  .insertInto('people')
  .values(seed.people.map(({ name }) => ({ name })))
  .execute()
await db.insertInto('articles').values({ title: seed.articles[0].title, author_id: '1' }).execute()
await db.insertInto('comments').values({ body: 'Admirable', article_id: '1', author_id: '2' }).execute()

const server = createServer({ schema, ...createSqlSources({ db, schema }) })
console.log(JSON.stringify(await useApi({ baseUrl: 'http://api.test', transport: server.fetch })))
await db.destroy()
