import { Kysely, PostgresDialect } from 'kysely'
import pg from 'pg'
import { afterAll, beforeAll, describe } from 'vitest'
import { serverSuite } from '../../server/suite/server-suite.js'
import { tenantSuite } from '../../server/suite/tenants.js'
import { memoryBackend, sqlBackend } from '../../support/backends.js'
import { startPostgres } from '../../support/postgres-server.js'
import { sqlSuite } from './suite/sql-suite.js'

let server
// No result may depend on the connection's time zone.
const connect = async () =>
  new Kysely({
    dialect: new PostgresDialect({
      pool: new pg.Pool({ connectionString: server.url, options: '-c timezone=Asia/Kathmandu' }),
    }),
  })
const postgres = sqlBackend('PostgreSQL', connect)

beforeAll(async () => {
  server = await startPostgres()
})
afterAll(async () => {
  await postgres.close()
  await server?.stop()
})

describe('a server on a PostgreSQL server', () => serverSuite(postgres, 30))
describe('the SQL sources on a PostgreSQL server', () => sqlSuite(postgres, 100))
describe('two tenants on the memory store, at length', () => tenantSuite(memoryBackend.start, 400))
