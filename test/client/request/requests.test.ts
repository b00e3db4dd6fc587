import { inspect } from 'node:util'
import { createClient } from 'jsonapi-kit'
import { eq } from 'jsonapi-kit/filter'
import { afterEach, expect, test, vi } from 'vitest'
import { stubbed } from '../../support/recorded.js'

const empty = { data: [] }
const boat = { type: 'boats', id: '1' }

afterEach(() => vi.unstubAllGlobals())

test.each([
  ['https://api.test/v1', 'boats', 'https://api.test/v1/boats?sort=name'],
  ['https://api.test/v1/', '/boats/', 'https://api.test/v1/boats/?sort=name'],
  ['https://api.test/v1', '//other.test/boats', 'https://api.test/v1/other.test/boats?sort=name'],
  ['https://api.test/v1', 'doi:10.1/x', 'https://api.test/v1/doi:10.1/x?sort=name'],
  ['https://api.test/v1', '', 'https://api.test/v1/?sort=name'],
  ['https://api.test/v1?key=k', 'boats?a=1,2&sort=id#top', 'https://api.test/v1/boats?key=k&a=1,2&sort=name'],
  ['https://api.test/v1', 'https://api.test/other', 'https://api.test/other?sort=name'],
  ['/api', 'boats', '/api/boats?sort=name'],
])('%s and "%s" make %s', async (baseUrl, path, expected) => {
  const { client, requests } = stubbed(empty, { baseUrl })
  await client.get(path, { sort: 'name' })
  expect(requests[0].rawUrl).toBe(expected)
})

test('in a browser a relative base URL counts from the page, and the global fetch is looked up late', async () => {
  const client = createClient({ baseUrl: '/api', init: { credentials: 'include' } })
  const fetch = vi.fn(async () => Response.json(empty))
  vi.stubGlobal('fetch', fetch)
  vi.stubGlobal('location', new URL('https://app.test/deep/page?x=1'))
  await client.get('boats', { init: { cache: 'no-store' } })
  expect(fetch.mock.calls).toMatchObject([
    ['https://app.test/api/boats', { credentials: 'include', cache: 'no-store' }],
  ])
})

test('extend adds up headers and middleware, and leaves the first client alone', async () => {
  const order = []
  const step = (name) => (next) => (url, init) => order.push(name) && next(url, init)
  const { client, requests } = stubbed(empty, {
    headers: async () => ({ A: '1', B: '1' }),
    middleware: [step('outer')],
  })
  await client
    .extend({ headers: new Headers({ b: '2', c: '2' }), middleware: [step('inner')], baseUrl: undefined })
    .get('x', { headers: { C: undefined } })
  await client.get('x')
  expect(requests.map(({ headers: { accept: _, ...headers } }) => headers)).toEqual([
    { a: '1', b: '2' },
    { a: '1', b: '1' },
  ])
  expect(order).toEqual(['outer', 'inner', 'outer'])
})

test('a finished document, a raw body and document meta are sent as given', async () => {
  const { client, requests } = stubbed(empty)
  await client.request('PUT', 'x', { body: { data: boat } })
  await client.request('PUT', 'x', { body: new Uint8Array(2), headers: { 'content-type': 'image/png' } })
  await client.patch('x', null, { meta: { why: 'sold' } })
  await client.delete('x', { data: [boat] })
  expect(requests.map(({ document, body }) => document ?? body)).toEqual([
    { data: boat },
    new Uint8Array(2),
    { data: null, meta: { why: 'sold' } },
    { data: [boat] },
  ])
})

const thrown = new Error('mine')
const boom = () => {
  throw thrown
}

test.each([
  ['headers', { headers: boom }],
  ['a middleware', { middleware: [() => boom] }],
  ['the making of a middleware', { middleware: [boom] }],
  ['json.stringify', { json: { parse: JSON.parse, stringify: boom } }],
])('a throw in %s is an UnknownError with its cause', async (_, options) => {
  expect(await stubbed(empty, options).client.post('boats', boat)).toMatchObject({
    kind: 'UnknownError',
    error: { code: 'callback-failed', cause: thrown },
  })
})

test('a throw in the transport is a NetworkError with its cause, also through a middleware', async () => {
  const { client } = stubbed(boom, { middleware: [(next) => async (url, init) => await next(url, init)] })
  expect(await client.patch('boats/1', boat)).toMatchObject({
    kind: 'NetworkError',
    reason: 'connection',
    error: { cause: thrown },
  })
})

test('the timeout covers a transport and a header function that ignore the signal', async () => {
  const never = () => new Promise(() => undefined)
  expect((await stubbed(never).client.get('x', { timeout: 5 })).reason).toBe('timeout')
  expect((await stubbed(empty).client.get('x', { timeout: 5, headers: never })).reason).toBe('timeout')
  expect((await stubbed(never).client.get('x', { signal: AbortSignal.timeout(5) })).reason).toBe('timeout')
})

test.each([
  [
    (client) => client.get('x', { headers: { authorization: 'Bearer hunter2\r\nx: y' } }),
    'invalid-request',
    '"authorization"',
  ],
  [
    (client) => client.extend({ baseUrl: 'https://me:hunter2@api.test' }).get('x'),
    'invalid-request',
    'credentials',
  ],
  [(client) => client.get('https://other.test/x?key=hunter2'), 'untrusted-origin', 'https://other.test'],
  [(client) => client.get('x', { filter: { name: ['hunter2,b'] } }), 'invalid-query', 'filter[name]'],
  [
    (client) => client.get('x?filter=hunter2', { filter: eq('a', 1), filterDialect: 'rsql' }),
    'invalid-query',
    'filter',
  ],
  [(client) => client.get('x', { timeout: -1 }), 'invalid-request', 'timeout'],
  [(client) => client.get('x', { responseType: 'blob' }), 'invalid-request', 'responseType'],
  [(client) => client.delete('boats', 1), 'invalid-request', 'options'],
  [(client) => client.post('x', boat, { type: 'ships' }), 'invalid-model', 'another type'],
  [(client) => client.get(undefined), 'invalid-request', 'path'],
  [(client) => client.post('x', undefined), 'invalid-model', 'model'],
  [(client) => client.post('x', { name: 'Tern' }), 'invalid-model', 'type'],
  [(client) => client.request('GET', 'x', { data: boat }), 'invalid-request', 'body'],
  [(client) => client.resource('boats').list(), 'invalid-request', 'schema'],
  [() => createClient({ baseUrl: '/api' }).get('x'), 'invalid-request', 'baseUrl'],
])('the request %# cannot be built, and says why without its secret', async (call, code, words) => {
  const { client, requests } = stubbed(empty)
  const { kind, error } = await (async () => call(client))().catch((error) => ({
    kind: 'UnknownError',
    error,
  }))
  expect([kind, error.code, error.message, requests]).toEqual([
    'UnknownError',
    code,
    expect.stringContaining(words),
    [],
  ])
  expect(inspect(error, { depth: 9 })).not.toContain('hunter2')
})

test('path values are escaped into their segments, and braces stay as they are without them', async () => {
  const { client, requests } = stubbed(empty)
  await client.get('/orgs/{org}/boats/{id}.json?q={id}', { path: { org: '../a?b', id: 7 } })
  await client.get('/orgs/{org}')
  await client.post('/boats/{id}/launch', undefined, { path: { id: 1 } })
  await client.put('/boats/{id}', boat, { path: { id: 1 } })
  expect(requests.map(({ method, rawUrl, document }) => [method, rawUrl.slice(19), document])).toEqual([
    ['GET', '/orgs/..%2Fa%3Fb/boats/7.json?q={id}', undefined],
    ['GET', '/orgs/%7Borg%7D', undefined],
    ['POST', '/boats/1/launch', undefined],
    ['PUT', '/boats/1', { data: boat }],
  ])
})

test.each([{}, { id: '' }, { id: '..' }, { id: undefined }])(
  'the path values %j are refused',
  async (path) => {
    const { client, requests } = stubbed(empty)
    const { error } = await client.delete('/boats/{id}', { path })
    expect([error.code, error.message, requests]).toEqual([
      'invalid-request',
      expect.stringContaining('{id} is missing'),
      [],
    ])
  },
)
