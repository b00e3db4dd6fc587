import { defineSchema, unwrap } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import { blog } from '../../support/blog.js'
import { stubbed } from '../../support/recorded.js'

const person = { type: 'people', id: '9', attributes: { 'first-name': 'Ada' } }
const noContent = () => new Response(null, { status: 204 })

function start(answer = noContent) {
  const { client, requests } = stubbed(answer, { schema: blog })
  return { requests, client, people: client.resource('people'), articles: client.resource('articles') }
}

test.each([
  [
    ({ people }) => people.list({ sort: ['-firstName'], filter: { firstName: 'A' } }),
    'GET',
    'users?sort=-first-name&filter[first-name]=A',
    undefined,
  ],
  [
    ({ articles }) => articles.related('1', 'author', { fields: { people: ['firstName'] } }),
    'GET',
    'articles/1/author?fields[people]=first-name',
    undefined,
  ],
  [
    ({ articles }) => articles.related('1', 'comments', { sort: ['author.firstName'] }),
    'GET',
    'articles/1/comments?sort=author.first-name',
    undefined,
  ],
  [
    ({ people }) => people.create({ id: 'u', firstName: 'A', password: 'p' }),
    'POST',
    'users',
    { type: 'people', id: 'u', attributes: { 'first-name': 'A', password: 'p' } },
  ],
  [
    ({ articles }) => articles.create({ lid: 'a', title: 'A', author: { lid: 'b' } }),
    'POST',
    'articles',
    {
      type: 'articles',
      lid: 'a',
      attributes: { title: 'A' },
      relationships: { author: { data: { type: 'people', lid: 'b' } } },
    },
  ],
  [
    ({ articles }) => articles.update('1', { tags: [], publishedAt: null }),
    'PATCH',
    'articles/1',
    {
      type: 'articles',
      id: '1',
      attributes: { 'published-at': null },
      relationships: { tags: { data: [] } },
    },
  ],
  [
    ({ articles }) => articles.update({ id: '1', title: 'A', views: 7 }),
    'PATCH',
    'articles/1',
    { type: 'articles', id: '1', attributes: { title: 'A' } },
  ],
  [({ articles }) => articles.delete('1'), 'DELETE', 'articles/1', undefined],
  [
    ({ articles }) => articles.relationship('1', 'author').set({ id: '8' }),
    'PATCH',
    'articles/1/relationships/author',
    { type: 'people', id: '8' },
  ],
  [
    ({ articles }) => articles.relationship('1', 'tags').add([{ id: '8' }]),
    'POST',
    'articles/1/relationships/tags',
    [{ type: 'tags', id: '8' }],
  ],
  [
    ({ articles }) => articles.relationship('1', 'tags').remove([{ id: '8' }]),
    'DELETE',
    'articles/1/relationships/tags',
    [{ type: 'tags', id: '8' }],
  ],
  [({ client }) => client.get('/users', { sort: 'firstName' }), 'GET', 'users?sort=first-name', undefined],
])('the call %# sends %2$s', async (call, method, path, data) => {
  const context = start()
  await call(context)
  expect(context.requests.map((request) => [request.method, request.url, request.document])).toEqual([
    [method, `https://api.test/v1/${path}`, data && { data }],
  ])
})

test('an id is escaped into its own segment', async () => {
  const { people, requests } = start()
  await people.delete('../a/b?c#%2e')
  expect(requests[0].rawUrl).toBe('https://api.test/v1/users/..%2Fa%2Fb%3Fc%23%252e')
})

test.each([
  ...['', '.', '..', undefined, null, Number.NaN].map((id) => [
    ({ people }) => people.delete(id),
    'invalid-request',
  ]),
  [({ people }) => people.update({ firstName: 'A' }), 'invalid-request'],
  [({ people }) => people.update('1', { id: '2' }), 'invalid-model'],
  [({ people }) => people.create({ type: 'tags', firstName: 'A' }), 'invalid-model'],
  [({ people }) => people.create({ id: '1' }), 'validation-failed'],
  [({ people }) => people.update('1', { firstname: 'A' }), 'validation-failed'],
  [({ people }) => people.list({ include: ['articles.autor'] }), 'invalid-query'],
  [({ people }) => people.list({ fields: { people: ['password'] } }), 'invalid-query'],
  [({ people }) => people.related('1', 'firstName'), 'invalid-request'],
  [({ articles }) => articles.relationship('1', 'author').add({ id: '1' }), 'invalid-model'],
  [({ articles }) => articles.relationship('1', 'author').set(null), 'validation-failed'],
  [({ client }) => client.resource('users').list(), 'invalid-request'],
])('the bad call %# is refused before anything is sent', async (call, code) => {
  const context = start()
  expect([(await call(context)).error.code, context.requests]).toEqual([code, []])
})

test.each([
  [({ people }) => people.get('9'), { data: [person] }],
  [({ people }) => people.get('9'), { data: null }],
  [({ people }) => people.get('9'), { meta: {} }],
  [({ people }) => people.list(), { data: person }],
  [({ people }) => people.list(), { data: [person, { type: 'robots', id: '1' }] }],
  [({ articles }) => articles.update('1', {}), { data: person }],
  [({ articles }) => articles.related('1', 'tags'), { data: [person] }],
  [({ articles }) => articles.relationship('1', 'author').get(), { data: [] }],
])('the reply %# of the wrong type or cardinality is an UnknownError', async (call, document) => {
  expect(await call(start(document))).toMatchObject({
    kind: 'UnknownError',
    status: 200,
    error: { code: 'unexpected-data', pointer: '/data' },
  })
})

test('201, 202 and 204 are successes, with their locations', async () => {
  const create = (body, status, headers) =>
    start(() => new Response(body && JSON.stringify(body), { status, headers })).people.create({
      firstName: 'Ada',
    })
  const job = { type: 'jobs', id: '5' }
  expect(await create({ data: person }, 201, { location: 'users/9' })).toMatchObject({
    data: { firstName: 'Ada' },
    location: 'https://api.test/v1/users/9',
  })
  expect(await create({ data: job }, 202, { 'content-location': '/jobs/5' })).toMatchObject({
    data: undefined,
    contentLocation: '/jobs/5',
    body: { included: [job] },
  })
  expect(await create(null, 204)).toMatchObject({ ok: true, data: undefined })
})

test('linkage is not validated as whole resources, and a null to-many is empty', async () => {
  const { client, articles } = start({ data: { type: 'people', id: '9' } })
  expect(unwrap(await articles.relationship('1', 'author').get())).toEqual({ type: 'people', id: '9' })
  expect((await client.get('articles/1/relationships/author')).ok).toBe(true)
  expect((await client.get('users/9')).error.code).toBe('validation-failed')
  expect(unwrap(await start({ data: null }).articles.related('1', 'tags'))).toEqual([])
})

test('a path that ends in a slash gives each URL one', async () => {
  const { client, requests } = stubbed({ data: [] }, { schema: defineSchema({ a: { path: 'things/' } }) })
  await client.resource('a').all({ page: { size: 1 } })
  await client.resource('a').delete('1')
  expect(requests.map(({ url }) => url)).toEqual([
    'https://api.test/v1/things/?page[size]=1',
    'https://api.test/v1/things/1/',
  ])
})
