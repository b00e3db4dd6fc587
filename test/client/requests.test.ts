import { inspect } from 'node:util'
import { createClient, dataOr, fieldErrors, JsonApiError, match, unwrap } from 'jsonapi-kit'
import { eq } from 'jsonapi-kit/filter'
import { afterEach, expect, test, vi } from 'vitest'
import { stubbed } from '../support/recorded.js'

const empty = { data: [] }
const boat = { type: 'boats', id: '1' }
const failing = (status, body, options) => stubbed(() => Response.json(body, { status }), options).client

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

test('what a server echoes of the request stays out of the message, and in the errors', async () => {
  const detail = 'Bad token hunter2 for \u001b[31mclassified'
  const { error, errors } = await failing(401, { errors: [{ detail }, {}] }).get('x', {
    headers: { authorization: 'Bearer hunter2' },
    filter: { a: 'classified' },
  })
  expect([error.message, errors[0].detail]).toEqual([
    'GET /v1/x: The server answered 401: Bad token … for  [31m…',
    detail,
  ])
})

test.each([
  [{ errors: ['A', { status: 422, code: 7, id: null }] }, [{ detail: 'A' }, { status: '422', code: '7' }]],
  [{ errors: 'A' }, [{ detail: 'A' }]],
  [{ errors: { status: 404, title: 'A' } }, [{ status: '404', title: 'A' }]],
  [
    { message: 'B', errors: { title: ['A'] } },
    [{ detail: 'A', source: { pointer: '/data/attributes/title' } }, { detail: 'B' }],
  ],
  [
    { errors: [{ detail: [{ message: 'A' }], source: { pointer: 'data/x' } }] },
    [{ detail: '[{"message":"A"}]', source: { pointer: '/data/x' } }],
  ],
  [{ errors: [{ message: 'A' }] }, [{ detail: 'A' }]],
  [{ error: 'invalid_grant', error_description: 'A' }, [{ detail: 'A' }, { detail: 'invalid_grant' }]],
  [{ title: 'A', detail: 'B', status: 400 }, [{ title: 'A', detail: 'B', status: '400' }]],
  [{ name: ['A'] }, [{ detail: 'A', source: { pointer: '/data/attributes/name' } }]],
  [
    { message: ['A'], email: ['B'] },
    ['message', 'email'].map((name) => ({ source: { pointer: `/data/attributes/${name}` } })),
  ],
  [['A'], [{ detail: 'A' }]],
  [{ meta: { a: 'b' } }, []],
  [{ data: 'junk', errors: ['A'] }, [{ detail: 'A' }]],
])('the failure body %j loses no message', async (body, errors) => {
  expect((await failing(400, body).get('x')).errors).toMatchObject(errors)
})

test.each([
  [{ errors: [{ title: 'A' }] }, 'ServerError'],
  [{ data: null, errors: [{ title: 'A' }] }, 'ServerError'],
  [{ data: [], errors: [{ title: 'A' }] }, 'Success'],
  [{ meta: { total: 1 } }, 'Success'],
])('a 200 with %j is a %s', async (body, kind) => {
  expect((await failing(200, body).get('x')).kind).toBe(kind)
})

test('fieldErrors groups errors by the names of the model', async () => {
  const at = (pointer) => ({ source: { pointer } })
  const errors = [
    '/data/attributes/hull-colour',
    '/data/attributes/hull-colour/0',
    '/data/relationships/home-port/data',
    '/data/attributes/__proto__',
    '/data',
  ].map(at)
  const response = await failing(422, { errors }, { keyCase: 'kebab' }).post('boats', boat)
  expect(Object.entries(fieldErrors(response))).toEqual([
    ['hullColour', [at('/data/attributes/hullColour'), at('/data/attributes/hullColour/0')]],
    ['homePort', [at('/data/relationships/homePort/data')]],
    ['__proto__', [at('/data/attributes/__proto__')]],
  ])
})

test('unwrap, dataOr and match take a response apart', async () => {
  const [good, bad] = [await stubbed(empty).client.get('x'), await failing(404, {}).get('x')]
  const handlers = {
    Success: ({ data }) => data,
    ServerError: ({ status }) => status,
    NetworkError: boom,
    UnknownError: boom,
  }
  expect([
    unwrap(good),
    dataOr(good, 1),
    dataOr(bad, 1),
    dataOr(bad, ({ kind }) => kind),
    match(good, handlers),
    match(bad, handlers),
  ]).toEqual([[], [], 1, 'ServerError', [], 404])
  expect(() => unwrap(bad)).toThrow(JsonApiError)
  expect(bad.error.response).toBe(bad)
})

test("fieldErrors reads Laravel's dotted names", async () => {
  const errors = { 'data.attributes.last_name': ['A'], 'tags.0': ['B'] }
  expect(
    Object.keys(fieldErrors(await failing(422, { errors }, { keyCase: 'snake' }).post('x', boat))),
  ).toEqual(['lastName', 'tags'])
})
