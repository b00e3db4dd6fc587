import { bearerAuth } from 'jsonapi-kit'
import { describe, expect, test, vi } from 'vitest'
import { stubbed } from '../../support/recorded.js'

const boat = { type: 'boats', id: '1' }
const status = (code) => new Response(null, { status: code })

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
