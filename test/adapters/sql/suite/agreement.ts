import fc from 'fast-check'
import { expect, test } from 'vitest'
import { memoryBackend } from '../../../support/backends.js'
import { fleet, fleetSeed, stateOf } from '../../../support/fleet.js'
import { anyRead, anyWrite } from '../../../support/fleet-requests.js'

/** The order of a relationship's members is a source's own. */
function answerOf({ status, data }, [, path]) {
  const ids = [data ?? []].flat().map(({ type, id }) => `${type}/${id}`)
  return { status, ids: path.includes('sort=') ? ids : ids.sort() }
}

export function agreementSuite({ start }, numRuns) {
  test('any reads and writes get the same answers, and leave the same resources', async () => {
    const statuses = new Set()
    const requests = fc.array(fc.oneof(anyWrite, anyRead), { minLength: 30, maxLength: 30 })
    await fc.assert(
      fc.asyncProperty(requests, fc.constantFrom('refuse', 'cascade'), async (sequence, onDelete) => {
        const options = { schema: fleet, seed: fleetSeed, onDelete }
        const [memory, database] = [await memoryBackend.start(options), await start(options)]
        for (const request of sequence) {
          const expected = answerOf(await memory.call(...request), request)
          statuses.add(expected.status)
          expect(answerOf(await database.call(...request), request), JSON.stringify(request)).toEqual(
            expected,
          )
        }
        expect(await stateOf(database.sources)).toEqual(await stateOf(memory.sources))
      }),
      { seed: 16, numRuns, endOnFailure: true },
    )
    expect([...statuses]).toEqual(expect.arrayContaining([200, 204, 404]))
  })
}
