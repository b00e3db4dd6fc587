import { createHook } from 'node:async_hooks'
import { getEventListeners, setMaxListeners } from 'node:events'
import fc from 'fast-check'
import { createClient } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import { recorded, send } from '../support/recorded.js'
import { transports } from '../support/transports.js'

const CALLS = Number(process.env.SOAK_CALLS ?? 10_000)
const AT_ONCE = 100
const document = JSON.stringify({ data: { type: 'boats', id: '1' } })

const FAULTS = {
  none: (response) => send(response, 200, document),
  drop: (response) => response.destroy(),
  throttle: (response) => send(response, 429, '', { 'retry-after': '0' }),
  cut: (response) =>
    response.writeHead(200, { 'content-length': 999 }).write(document, () => response.destroy()),
  truncate: (response) => send(response, 200, document.slice(0, 20)),
  stall: (response) => response.writeHead(200).write('{'),
}
const KINDS = {
  none: 'Success',
  drop: 'connection',
  throttle: 'ServerError',
  cut: 'connection',
  truncate: 'UnknownError',
  stall: 'timeout',
}
const isRetried = (fault) => ['drop', 'throttle', 'cut'].includes(fault)

const fault = fc.constantFrom('none', 'none', 'none', 'drop', 'throttle', 'cut', 'truncate')
const faults = fc.oneof(
  { weight: 30, arbitrary: fc.tuple(fault, fault, fault) },
  { weight: 1, arbitrary: fc.constant(['stall']) },
)
const schedule = fc.sample(fc.record({ isCreate: fc.boolean(), faults }), { seed: 5, numRuns: CALLS })

/** The faults that a call should meet: a create is never tried again, and a read is while they are passing. */
function expectedTries({ isCreate, faults }) {
  const last = isCreate ? 0 : faults.findIndex((each) => !isRetried(each))
  return last < 0 ? faults : faults.slice(0, last + 1)
}

/** Keeps the timers that are set with one of these delays, until they fire or are cleared. */
function watchTimers(delays) {
  const live = new Set()
  const hook = createHook({
    init: (id, type, _, timer) => type === 'Timeout' && delays.includes(timer._idleTimeout) && live.add(id),
    destroy: (id) => live.delete(id),
  }).enable()
  return () => new Promise((resolve) => setTimeout(resolve, 20)).then(() => hook.disable() && live.size)
}

test.each(transports)(
  `${CALLS} calls to a failing server over $name each end as they should`,
  async ({ transport }) => {
    const tries = schedule.map(() => 0)
    const { url } = await recorded((response, request) => {
      const index = Number(request.url.slice(1))
      FAULTS[schedule[index].faults[tries[index]++] ?? 'none'](response)
    })
    const { signal } = new AbortController()
    setMaxListeners(AT_ONCE, signal)
    const [patient, brief] = [100_001, 151]
    const client = createClient({ baseUrl: url, transport, timeout: patient, retry: { limit: 2, delay: 2 } })
    const liveTimers = watchTimers([patient, brief, 1, 2, 3, 4])
    const kinds = []
    const queue = schedule.entries()

    await Promise.all(
      Array.from({ length: AT_ONCE }, async () => {
        for (const [index, { isCreate, faults }] of queue) {
          const options = { signal, timeout: faults[0] === 'stall' ? brief : undefined }
          const response = await (isCreate
            ? client.post(`${index}`, { type: 'boats' }, options)
            : client.get(`${index}`, options))
          kinds[index] = response.reason ?? response.kind
        }
      }),
    )

    const expected = schedule.map(expectedTries)
    expect(kinds).toEqual(expected.map((each) => KINDS[each.at(-1)]))
    // A stalled call may time out before the server has seen it.
    expect(tries.map((count, index) => (expected[index][0] === 'stall' ? count || 1 : count))).toEqual(
      expected.map(({ length }) => length),
    )
    expect([await liveTimers(), getEventListeners(signal, 'abort')]).toEqual([0, []])
  },
  600_000,
)
