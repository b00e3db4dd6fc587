import { expect, it } from 'vitest'
import { playSeeds } from './play.js'

it('every watch that is not stale equals a fresh read, and none ever shows a write that was not made', async () => {
  // A cache that called everything stale would pass the comparisons.
  expect(await playSeeds(1, 10)).toBeGreaterThan(0.4)
})
