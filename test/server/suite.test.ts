import { describe } from 'vitest'
import { backends } from '../support/backends.js'
import { atomicSuite } from './suite/atomic.js'
import { filterSuite } from './suite/filters.js'
import { pagingSuite } from './suite/paging.js'
import { readSuite } from './suite/reads.js'
import { visibilitySuite } from './suite/visibility.js'
import { writeSuite } from './suite/writes.js'

describe.each(backends)('a server on $name', ({ start }) => {
  describe('reads', () => readSuite(start))
  describe('filters', () => filterSuite(start))
  describe('paging', () => pagingSuite(start))
  describe('writes', () => writeSuite(start))
  describe('visibility', () => visibilitySuite(start))
  describe('Atomic Operations', () => atomicSuite(start))
})
