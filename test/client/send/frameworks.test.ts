import { createClient } from 'jsonapi-kit'
import { atomic } from 'jsonapi-kit/atomic'
import { afterEach, expect, test, vi } from 'vitest'
import { stubbed } from '../../support/recorded.js'

const baseUrl = 'https://api.test'
const steering = new Error('NEXT_REDIRECT')
const steer = () => {
  throw steering
}
function rethrow(error) {
  if (error === steering) throw error
}

afterEach(() => vi.unstubAllGlobals())

test.each([
  ['headers', { headers: steer }],
  ['a middleware', { middleware: [() => steer] }],
  ['the transport', { transport: vi.fn(steer), retry: { delay: 60_000 } }],
])('rethrow lets an error out of %s, in every kind of call', async (_, options) => {
  const { client } = stubbed({ data: [] }, { ...options, rethrow })
  await expect(client.get('boats')).rejects.toBe(steering)
  await expect(client.all('boats')).rejects.toBe(steering)
  await expect(atomic(client, ({ add }) => [add({ type: 'boats' })])).rejects.toBe(steering)
})

test('an error that rethrow keeps is a failure as ever', async () => {
  const { client } = stubbed(() => Promise.reject(new Error('reset')), { rethrow })
  expect((await client.get('boats')).reason).toBe('connection')
})

test("a GET has no signal under Next.js's fetch or with no timeout, unless the caller gave one", async () => {
  const fetch = vi.fn(async () => Response.json({ data: [] }))
  vi.stubGlobal('fetch', fetch)
  const client = createClient({ baseUrl })
  await client.get('boats')
  await client.get('boats', { timeout: 0 })
  fetch.__nextPatched = true
  await client.get('boats')
  await client.get('boats', { signal: new AbortController().signal })
  await client.delete('boats/1')
  expect(fetch.mock.calls.map(([, { signal }]) => !!signal)).toEqual([true, false, false, true, true])
  fetch.mockImplementation(() => new Promise(() => undefined))
  expect((await client.get('boats', { timeout: 5 })).reason).toBe('timeout')
})

test('without a global fetch, the failure says so', async () => {
  vi.stubGlobal('fetch', undefined)
  expect((await createClient({ baseUrl }).get('boats')).error.message).toContain('no global fetch')
})

test('with no TextDecoder, stream or redirected, a reply is read and a redirected write is seen', async () => {
  const text = async () => '{"data":{"type":"é","id":"1"}}'
  const transport = async () => ({ status: 200, headers: new Headers(), url: `${baseUrl}/boats/`, text })
  vi.stubGlobal('TextDecoder', undefined)
  const client = createClient({ baseUrl, transport })
  expect([
    await client.get('boats'),
    await client.post('boats/', { type: 'é' }),
    await client.post('boats', { type: 'é' }),
    await client.get('boats', { maxBodyBytes: 5 }),
  ]).toMatchObject([
    { data: { type: 'é' } },
    { ok: true },
    { error: { code: 'redirected' } },
    { error: { code: 'body-too-large' } },
  ])
})
