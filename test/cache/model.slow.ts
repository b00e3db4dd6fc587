import { expect, it } from 'vitest'
import { playSeeds } from './play.js'

it('every watch that is not stale equals a fresh read, over 500 more seeds', async () => {
  // A cache that called everything stale would pass the comparisons.
  expect(await playSeeds(11, 510)).toBeGreaterThan(0.4)
})
