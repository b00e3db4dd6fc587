import { AsyncLocalStorage } from 'node:async_hooks'
import fc from 'fast-check'
import { bearerAuth } from 'jsonapi-kit'
import { expect, test, vi } from 'vitest'
import { stubbed } from '../../support/recorded.js'

const never = () => new Promise(() => undefined)
const tokenOf = ({ headers }) => headers.authorization?.slice('Bearer '.length)

/** A client whose server takes any token that starts with `fresh`, and answers with it. */
function signedIn(auth, options) {
  const answer = (request) =>
    tokenOf(request)?.startsWith('fresh')
      ? { meta: { token: tokenOf(request) } }
      : new Response(null, { status: 401 })
  return stubbed(answer, { middleware: [bearerAuth(auth)], ...options })
}

test('in any order of events, each user of a shared client is answered under their own token', async () => {
  const user = fc.record({
    hasToken: fc.boolean(),
    stores: fc.boolean(),
    calls: fc.integer({ min: 1, max: 3 }),
  })
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.array(user, { maxLength: 4 }),
    async (scheduler, users) => {
      const current = new AsyncLocalStorage()
      const sessions = users.map((each, name) => ({
        ...each,
        name,
        token: each.hasToken ? `old${name}` : null,
        refreshes: 0,
      }))
      const later = () => scheduler.schedule(Promise.resolve())
      async function refresh() {
        const session = current.getStore()
        session.refreshes++
        await later()
        if (!session.stores) return `fresh${session.name}`
        session.token = `fresh${session.name}`
      }
      const slow = (next) => async (url, init) => {
        await later()
        return next(url, init)
      }
      const client = signedIn({ token: () => current.getStore().token, refresh }).client.extend({
        middleware: [slow],
      })
      const callers = sessions.flatMap((session) => Array(session.calls).fill(session))
      const responses = await scheduler.waitFor(
        Promise.all(callers.map((session) => current.run(session, () => client.get('me')))),
      )
      expect(responses.map(({ body }) => body?.meta?.token)).toEqual(
        callers.map(({ name }) => `fresh${name}`),
      )
      for (const session of sessions.filter(({ hasToken }) => hasToken)) expect(session.refreshes).toBe(1)
    },
  )
  await fc.assert(property, { seed: 11, numRuns: 60 })
})

test('requests that start without a token wait for one refresh that stores it', async () => {
  let token
  const refresh = vi.fn(async () => {
    await new Promise(setImmediate)
    token = 'fresh'
  })
  const { client } = signedIn({ token: () => token, refresh })
  const responses = await Promise.all([client.get('a'), client.get('b'), client.get('c')])
  expect([responses.map(({ ok }) => ok), refresh.mock.calls.length]).toEqual([[true, true, true], 1])
})

test('a token that was only returned is not sent after signing out', async () => {
  let token = 'old'
  const refresh = vi.fn().mockReturnValueOnce('fresh')
  const { client, requests } = signedIn({ token: () => token, refresh })
  await client.get('me')
  await client.get('me')
  token = undefined
  expect((await client.get('me')).status).toBe(401)
  expect(requests.map(tokenOf)).toEqual(['old', 'fresh', 'fresh', undefined, undefined])
})

test('signing out during a refresh leaves the request refused', async () => {
  let token = 'old'
  function refresh() {
    token = undefined
    return 'fresh'
  }
  const { client, requests } = signedIn({ token: () => token, refresh })
  expect([(await client.get('me')).status, requests.map(tokenOf)]).toEqual([401, ['old']])
})

test.each(['old', undefined])(
  'a refresh of %s that hangs is given up by others after its timeout',
  async (token) => {
    const refresh = vi.fn().mockImplementationOnce(never).mockResolvedValue('fresh')
    const { client } = signedIn({ token, refresh })
    const hung = client.get('me', { timeout: 100 })
    await vi.waitFor(() => expect(refresh).toHaveBeenCalled(), { interval: 1 })
    const [first, second] = await Promise.all([hung, client.get('me')])
    expect([first.reason, second.kind]).toEqual(['timeout', 'Success'])
  },
)

test('a stream is not sent again, but the next request has the new token', async () => {
  const { client, requests } = signedIn({ token: 'old', refresh: () => 'fresh' })
  const upload = () => client.request('PUT', 'file', { body: new Blob(['abc']).stream() })
  expect([(await upload()).status, (await upload()).status, requests.map(tokenOf)]).toEqual([
    401,
    200,
    ['old', 'fresh'],
  ])
})
