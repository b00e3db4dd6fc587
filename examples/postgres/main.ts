import { createServer as createHttpServer } from 'node:http'
import { PGlite } from '@electric-sql/pglite'
import { toNodeHandler } from 'jsonapi-kit/node'
import { createServer } from 'jsonapi-kit/server'
import { schema } from './schema.js'
import { postgres } from './sources.js'
import { DDL } from './tables.js'

const pg = new PGlite()
await pg.exec(DDL)
const server = createServer({ schema, ...postgres(pg) })
createHttpServer(toNodeHandler(server)).listen(3000, '127.0.0.1', () =>
  console.log('Serving http://127.0.0.1:3000/articles'),
)
