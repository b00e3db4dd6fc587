import { describe } from 'vitest'
import { accessSuite } from './access.js'
import { atomicSuite } from './atomic.js'
import { filterSuite } from './filters.js'
import { pagingSuite } from './paging.js'
import { readSuite } from './reads.js'
import { tenantSuite } from './tenants.js'
import { visibilitySuite } from './visibility.js'
import { writeSuite } from './writes.js'

/** What a server does on any sources. `runs` is the number of random sequences for each property. */
export function serverSuite({ start }, runs) {
  describe('reads', () => readSuite(start))
  describe('filters', () => filterSuite(start))
  describe('paging', () => pagingSuite(start))
  describe('writes', () => writeSuite(start))
  describe('visibility', () => visibilitySuite(start))
  describe('Atomic Operations', () => atomicSuite(start))
  describe('access', () => accessSuite(start))
  describe('two tenants', () => tenantSuite(start, runs))
}
