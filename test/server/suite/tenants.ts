import fc from 'fast-check'
import { eq } from 'jsonapi-kit/filter'
import { expect, test } from 'vitest'
import { fleet, fleetSeed, stateOf, TYPES } from '../../support/fleet.js'
import { anyRead, anyWrite } from '../../support/fleet-requests.js'

const visible = Object.fromEntries(TYPES.map((type) => [type, () => eq('tenant', 'a')]))
const authorize = ({ before, changes }) => (before ?? changes).tenant === 'a' && changes.tenant !== 'b'

/** The lists that only reflect the to-one relationships of other resources, which `visible` alone lets change. */
const REFLECTIONS = { ports: ['boats', 'notes'], boats: ['notes'] }

async function othersIn(sources, ignored) {
  const theirs = Object.entries(await stateOf(sources)).filter(([, { id }]) => id.startsWith('b'))
  return theirs.map(([, model]) =>
    Object.entries(model).filter(([key]) => !ignored[model.type]?.includes(key)),
  )
}

export function tenantSuite(start, numRuns) {
  test.each([
    ['visible and authorize', { visible, authorize }, {}],
    ['visible alone', { visible }, REFLECTIONS],
    ['authorize alone', { authorize }, {}],
  ])("with %s, no requests by one tenant change or show the other's resources", async (_, rules, ignored) => {
    const statuses = new Set()
    const requests = fc.array(fc.oneof(anyWrite, anyWrite, anyRead), { minLength: 20, maxLength: 20 })
    await fc.assert(
      fc.asyncProperty(requests, fc.constantFrom('refuse', 'cascade'), async (sequence, onDelete) => {
        const { call, sources } = await start({ schema: fleet, seed: fleetSeed, onDelete, ...rules })
        const before = await othersIn(sources, ignored)
        for (const request of sequence) {
          const { status, text } = await call(...request)
          statuses.add(status)
          expect(status).toBeLessThan(500)
          if (rules.visible)
            expect(text.replace(/"links":{.*?}/g, '')).not.toMatch(status < 300 ? /secret|"b\d"/ : /secret/)
        }
        expect(await othersIn(sources, ignored)).toEqual(before)
      }),
      { seed: 16, numRuns },
    )
    expect([...statuses]).toEqual(expect.arrayContaining([200, 204, 403]))
  })
}
