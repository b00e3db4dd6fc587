import { bearerAuth, track, unwrap } from 'jsonapi-kit'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { stubbed } from '../support/recorded.js'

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

describe('bearerAuth', () => {
  const accepting =
    (token, wait = () => undefined) =>
    async ({ headers }, count) => {
      await wait(count)
      return headers.authorization === `Bearer ${token()}` ? { data: [] } : status(401)
    }

  test('refreshes once for many 401s, also for one that comes after the refresh', async () => {
    let valid = 'b'
    const refresh = vi.fn(async () => valid)
    const late = {}
    late.promise = new Promise((resolve) => Object.assign(late, { resolve }))
    const { client } = stubbed(
      accepting(
        () => valid,
        (count) => count === 1 && late.promise,
      ),
      { middleware: [bearerAuth({ token: 'a', refresh })] },
    )
    const slow = client.get('x')
    const many = await Promise.all(Array.from({ length: 50 }, () => client.post('x', boat)))
    late.resolve()
    expect([[...many, await slow].every(({ ok }) => ok), refresh.mock.calls.length]).toEqual([true, 1])
    valid = 'c'
    expect([(await client.get('x')).ok, refresh.mock.calls.length]).toEqual([true, 2])
  })

  test('signing out takes a refreshed token away, and a header of the call is left alone', async () => {
    const session = {}
    const auth = bearerAuth({
      token: () => session.token,
      refresh: () => Object.assign(session, { token: 'b' }).token,
    })
    const { client, requests } = stubbed(
      accepting(() => 'b'),
      { middleware: [auth] },
    )
    await client.get('x')
    session.token = undefined
    await client.get('x')
    await client.get('x', { headers: { authorization: 'Basic c' } })
    expect(requests.map(({ headers }) => headers.authorization)).toEqual([
      undefined,
      'Bearer b',
      undefined,
      'Bearer b',
      'Basic c',
    ])
  })

  test('a token that is refused again is a ServerError, not a loop', async () => {
    const { client, requests } = stubbed(
      accepting(() => 'z'),
      { middleware: [bearerAuth({ token: () => 'a', refresh: () => 'b' })] },
    )
    expect([(await client.get('x')).status, requests.length]).toEqual([401, 2])
  })

  test('a failed refresh fails those who waited, and a later call tries again', async () => {
    const refresh = vi.fn().mockRejectedValueOnce(new Error('signed out')).mockResolvedValue('b')
    const { client } = stubbed(
      accepting(() => 'b'),
      { middleware: [bearerAuth({ token: 'a', refresh })] },
    )
    const first = await Promise.all([client.get('x'), client.get('x')])
    expect([...first.map(({ error }) => error.code), (await client.get('x')).kind]).toEqual([
      'callback-failed',
      'callback-failed',
      'Success',
    ])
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
