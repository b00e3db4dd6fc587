import { describe } from 'vitest'
import { agreementSuite } from './agreement.js'
import { createdTablesSuite } from './created-tables.js'
import { existingDatabaseSuite } from './existing-database.js'

/** What only the SQL sources do. `runs` is the number of random sequences for each property. */
export function sqlSuite(backend, runs) {
  describe('beside the memory store', () => agreementSuite(backend, runs))
  describe('on tables that they made', () => createdTablesSuite(backend))
  describe('on a database that exists', () => existingDatabaseSuite(backend))
}
