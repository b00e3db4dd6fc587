import { bearerAuth, dataOr, fieldErrors, JsonApiError, match, unwrap } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import { stubbed } from '../../support/recorded.js'

const empty = { data: [] }
const boat = { type: 'boats', id: '1' }
const failing = (status, body, options) => stubbed(() => Response.json(body, { status }), options).client
const boom = () => {
  throw new Error('mine')
}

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

async function quoted(detail, options, query) {
  const { error } = await failing(400, { errors: [{ detail }] }, options).get('x', query)
  return error.message.replace('GET /v1/x: The server answered 400: ', '')
}

test.each([
  [
    'boats, which has name, masts',
    { fields: { boats: ['name', 'masts'] }, sort: 'name', include: 'homePort' },
  ],
  ['homePort.harbourMaster is no relationship', { include: 'homePort.harbourMaster' }],
  ['Use a size of 1000 or less', { page: { size: 1000 } }],
  [
    'status is draft or live, by any author',
    { filter: { status: 'draft', author: 'author', keyword: 'live' } },
  ],
  ['application/json is not served', { headers: { accept: 'application/json' } }],
])('the words "%s" are quoted as they are', async (detail, query) => {
  expect(await quoted(detail, {}, query)).toBe(detail)
})

const adding =
  (headers, query = '') =>
  (next) =>
  (url, init) =>
    next(url + query, { ...init, headers: { ...init.headers, ...headers } })

test.each([
  ['a header', { headers: { 'X-Api-Key': 'plain' } }],
  ['a cookie', { headers: { cookie: 'theme=x; id=plain' } }],
  ["the base URL's query", { baseUrl: 'https://api.test/v1?access_token=plain' }],
  ["a middleware's header", { middleware: [adding({ 'X-Auth': 'plain' })] }],
  ["a middleware's parameter", { middleware: [adding({}, '?key=plain')] }],
  ['bearerAuth', { middleware: [bearerAuth({ token: 'plain', refresh: boom })] }],
])('a credential from %s is masked, though it is a plain word', async (_, options) => {
  expect(await quoted('No plain here', options)).toBe('No … here')
})

test('a secret is masked whole where it holds another, and where the quote ends', async () => {
  const headers = { 'x-key': 'abcd', 'x-token': 'abcd-efgh' }
  expect(await quoted('abcd-efgh', { headers })).toBe('…')
  expect(await quoted(`${'x'.repeat(297)}abcd-efgh${'?'.repeat(1e6)}`, { headers })).toBe(
    `${'x'.repeat(297)}…??`,
  )
})
