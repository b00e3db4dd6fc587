import { createServer as createHttpServer } from 'node:http'
import { PGlite } from '@electric-sql/pglite'
import { toNodeHandler } from 'jsonapi-kit/node'
import { createServer } from 'jsonapi-kit/server'
import { schema } from './schema.js'
import { postgres } from './sources.js'
import { DDL } from './tables.js'

const pg = new PGlite()
await pg.exec(DDL)
await pg.exec(`
  insert into people (id, first_name) values ('1', 'Ada');
  insert into articles (id, title, author_id) values ('1', 'Notes', '1');
`)
const port = Number(process.env.PORT ?? 3000)
const server = createServer({ schema, ...postgres(pg) })
createHttpServer(toNodeHandler(server)).listen(port, '127.0.0.1', () =>
  console.log(`Serving http://127.0.0.1:${port}/articles?include=author`),
)
