import { afterAll, describe } from 'vitest'
import { sqlSuite } from '../adapters/sql/suite/sql-suite.js'
import { memoryBackend, pgliteBackend } from '../support/backends.js'
import { serverSuite } from './suite/server-suite.js'

// Starting PGlite takes seconds, so all that needs it runs from this file.
const pglite = pgliteBackend()
afterAll(pglite.close)

describe("a server on 'the memory store'", () => serverSuite(memoryBackend, 15))
describe("a server on 'PostgreSQL'", () => serverSuite(pglite, 2))
describe('the SQL sources on PGlite', () => sqlSuite(pglite, 3))
