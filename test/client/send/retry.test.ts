import { Readable } from 'node:stream'
import { track, unwrap } from 'jsonapi-kit'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { stubbed } from '../../support/recorded.js'

const boat = { type: 'boats', id: '1' }
const status = (code, headers) => new Response(null, { status: code, headers })

describe('retry', () => {
  beforeEach(() =>
    vi.useFakeTimers({
      now: new Date('2030-01-01T00:00:00Z'),
      toFake: ['setTimeout', 'clearTimeout', 'Date'],
    }),
  )
  afterEach(() => vi.useRealTimers())

  /** The result of a call whose every try is answered by `answer`, and the fake time of each try. */
  async function run(answer, options, method = 'GET') {
    const start = Date.now()
    const times = []
    const { client } = stubbed((_, count) => times.push(Date.now() - start) && answer(count))
    let response
    client.request(method, 'boats', { timeout: 0, ...options }).then((result) => {
      response = result
    })
    while (!response) await new Promise(setImmediate).then(() => vi.advanceTimersToNextTimerAsync())
    return { response, times }
  }

  test.each([
    [408, 3],
    [429, 3],
    [502, 3],
    [503, 3],
    [504, 3],
    [500, 1],
    [404, 1],
  ])('%i is tried %i times with retry: 2', async (code, tries) => {
    const { response, times } = await run(() => status(code), { retry: 2 })
    expect([response.status, times.length]).toEqual([code, tries])
  })

  test('is off by default, and for writes unless they opt in', async () => {
    const tries = async (options, method) =>
      (await run(() => Promise.reject(new Error('reset')), options, method)).times.length
    expect([
      await tries({}),
      await tries({ retry: 1 }),
      await tries({ retry: 1 }, 'POST'),
      await tries({ retry: 1 }, 'DELETE'),
    ]).toEqual([1, 2, 1, 1])
    expect(await tries({ retry: { methods: ['post'] } }, 'POST')).toBe(3)
  })

  test.each([
    [0, [0, 50, 150, 275]],
    [1, [0, 100, 300, 550]],
  ])('backs off with jitter %i up to maxDelay', async (random, expected) => {
    const spy = vi.spyOn(Math, 'random').mockReturnValue(random)
    const { times } = await run(() => status(503), { retry: { limit: 3, delay: 100, maxDelay: 250 } })
    spy.mockRestore()
    expect(times).toEqual(expected)
  })

  test.each([
    ['7', [0, 7000]],
    ['Tue, 01 Jan 2030 00:00:09 GMT', [0, 9000]],
    ['Tue Jan  1 00:00:09 2030', [0, 9000]],
    ['31', [0]],
  ])('Retry-After: %s gives tries at %j', async (value, expected) => {
    const { times } = await run(
      (count) => (count === 1 ? status(429, { 'retry-after': value }) : { data: [] }),
      { retry: 3 },
    )
    expect(times).toEqual(expected)
  })

  test('an abort ends the wait, and leaves no timer', async () => {
    const controller = new AbortController()
    setTimeout(() => controller.abort(), 10)
    const { response, times } = await run(() => status(503), {
      retry: { delay: 9000 },
      signal: controller.signal,
    })
    expect([response.reason, times, vi.getTimerCount()]).toEqual(['aborted', [0], 0])
  })
})

test('an update with If-Match is refused once another has got in first, and keeps its changes', async () => {
  let version = 1
  const { client, requests } = stubbed(({ method, headers }) => {
    if (method === 'PATCH' && headers['if-match'] !== `"${version}"`) return status(412)
    if (method === 'PATCH') version++
    return Response.json(
      { data: { ...boat, attributes: { name: 'Tern', masts: 1 } } },
      { headers: { etag: `"${version}"` } },
    )
  })
  const read = await client.get('boats/1')
  const draft = Object.assign(track(unwrap(read)), { name: 'Gull' })
  const save = (response) =>
    client.patch('boats/1', draft, { headers: { 'if-match': response.headers.get('etag') } })
  await client.patch('boats/1', boat, { headers: { 'if-match': '"1"' } })
  expect([(await save(read)).status, (await save(await client.get('boats/1'))).status]).toEqual([412, 200])
  expect(requests.at(-1).document.data.attributes).toEqual({ name: 'Gull' })
})

test.each([
  ['a web stream', () => new Blob(['abc']).stream()],
  ['a Node stream', () => Readable.from(['abc'])],
  [
    'an async generator',
    async function* () {
      yield 'abc'
    },
  ],
])('%s is sent once, however many retries are allowed', async (_, body) => {
  const { client, requests } = stubbed(() => status(503))
  const response = await client.request('PUT', 'files/1', {
    body: body(),
    retry: { methods: ['PUT'], delay: 1 },
  })
  expect([response.status, requests.length]).toEqual([503, 1])
})
