import { defineSchema, toMany, toOne, unwrap } from 'jsonapi-kit'
import { eq, ne } from 'jsonapi-kit/filter'
import { answer, applyQuery, createServer, createStore, forbidden, HttpError } from 'jsonapi-kit/server'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { blog } from '../../support/blog.js'
import { blogSeed } from '../../support/blog-seed.js'
import { served } from '../../support/served.js'

const tag = (members) => ({ data: { type: 'tags', attributes: { label: 'x' }, ...members } })
const listOf = (models) => ({ findMany: ({ query }) => applyQuery(models, query) })

test('a source receives the query in the names and values of the models', async () => {
  const findMany = vi.fn(() => [])
  const { get } = served({ sources: { articles: { findMany } }, context: () => 'someone' })
  await get(
    '/articles?filter[published-at][gt]=2024-01-01T00:00:00Z&sort=-author.first-name&page[number]=3&page[size]=10&fields[articles]=title&myFlag=1',
  )
  expect(findMany.mock.calls[0][0]).toMatchObject({
    context: 'someone',
    query: {
      filter: { op: 'gt', path: ['publishedAt'], value: new Date('2024-01-01') },
      sort: [{ path: ['author', 'firstName'], descending: true }],
      page: { offset: 20, limit: 11 },
      attributes: ['title'],
      params: { myFlag: '1' },
    },
  })
})

test.each([10, 500])('includes over %i rows take one call for each path', async (count) => {
  const range = Array.from({ length: count }, (_, index) => ({ id: `${index}` }))
  const seed = {
    people: range,
    articles: range.map((id) => ({ ...id, author: id })),
    comments: range.map((id) => ({ article: id, author: id })),
  }
  const store = createStore(blog, seed, { fill: true })
  const calls = []
  const sources = Object.fromEntries(
    Object.entries(store.sources).map(([type, source]) => [
      type,
      { findMany: (call) => calls.push(type) && source.findMany(call) },
    ]),
  )
  const { included } = await served({ sources }).get(
    '/articles?include=comments.author,author&page[size]=1000',
  )
  expect([included.length, calls]).toEqual([2 * count, ['articles', 'comments', 'people']])
})

test('a to-many that a source leaves out is found through its inverse', async () => {
  const { articles, comments } = blogSeed()
  const { client, ids } = served({ sources: { articles: listOf(articles), comments: listOf(comments) } })
  const list = unwrap(await client.resource('articles').list({ include: ['comments'] }))
  expect(list.map((article) => article.comments.length)).toEqual([2, 1, 0, 0, 0])
  expect([await ids('/articles/1/comments'), await ids('/articles/2/relationships/comments')]).toEqual([
    '1 2',
    '3',
  ])
})

test('what a source lacks is a 403 or a 405', async () => {
  const { call } = served({ sources: { tags: { findOne: ({ id }) => ({ id, label: 'x' }) } } })
  const responses = [
    await call('GET', '/tags/1'),
    await call('POST', '/tags', tag()),
    await call('PATCH', '/tags/1', tag({ id: '1' })),
    await call('PATCH', '/tags/1/relationships/articles', { data: [] }),
    await call('DELETE', '/tags/1'),
    await call('GET', '/tags'),
    await call('GET', '/tags/1?include=articles'),
    await call('POST', '/operations', {}),
  ]
  expect(responses.map(({ status }) => status)).toEqual([200, 403, 403, 403, 405, 405, 400, 404])
})

test.each([
  [
    () => answer({ status: 202, location: '/jobs/1', meta: { queued: true } }),
    202,
    { meta: { queued: true } },
  ],
  [() => undefined, 204, { text: '' }],
  [({ model }) => answer({ data: model, meta: { took: 1 } }), 201, { data: { id: '7' }, meta: { took: 1 } }],
  [({ model }) => answer({ status: 200, data: model }), 200, { data: { id: '7' } }],
])('a source chooses the status and the meta %#', async (create, status, expected) => {
  const response = await served({ sources: { tags: { create } } }).call('POST', '/tags', tag({ id: '7' }))
  expect(response).toMatchObject({ status, ...expected })
  expect(response.headers.get('content-location')).toBe(status === 202 ? '/jobs/1' : null)
})

test.each([
  ['throws', () => Promise.reject(new Error('password=hunter2')), 'hunter2'],
  ['gives a value that the schema refuses', () => [{ id: '1', label: 5 }], 'a bad label'],
  ['ignores the page', () => Array(99).fill({ id: '1', label: 'x' }), 'applyQuery'],
])('a source that %s is a 500 that only onError hears about', async (_, findMany, cause) => {
  const onError = vi.fn(() => Promise.reject(new Error('the hook fails too')))
  const { errors } = await served({ sources: { tags: { findMany } }, onError }).get('/tags')
  expect(errors).toEqual([{ status: '500', title: 'Internal Server Error' }])
  expect(onError.mock.calls[0][0].message).toContain(cause)
})

test('middleware wraps in order, has the context, and sees refusals as responses', async () => {
  const stamp = (next) => async (request, context) => {
    const response = await next(request, context)
    response.headers.set('x-user', context.user)
    return response
  }
  const guard = (next) => (request, context) => {
    if (context.user !== 'ada') throw forbidden('Only Ada')
    return next(request, context)
  }
  function context(request) {
    if (!request.headers.has('x-user')) throw new HttpError(401, 'Sign in', { 'www-authenticate': 'Bearer' })
    return { user: request.headers.get('x-user') }
  }
  const { get } = served({ context, middleware: [stamp, guard] })
  const responses = [
    await get('/tags', { 'x-user': 'ada' }),
    await get('/tags', { 'x-user': 'bo' }),
    await get('/tags'),
  ]
  expect(
    responses.map(({ status, headers }) => [
      status,
      headers.get('x-user') ?? headers.get('www-authenticate'),
    ]),
  ).toEqual([
    [200, 'ada'],
    [403, 'bo'],
    [401, 'Bearer'],
  ])
})

test('a rule holds against a source that ignores its filter, and one that returns nothing hides all', async () => {
  const sources = { tags: { findMany: () => blogSeed().tags } }
  expect(await served({ sources, visible: { tags: () => eq('label', 'maps') } }).ids('/tags')).toBe('2')
  expect(await served({ sources, visible: { tags: () => undefined } }).ids('/tags')).toBe('')
})

test('a source for a type that the schema lacks is refused at once', () => {
  expect(() => createServer({ schema: blog, sources: { users: {} } })).toThrow('"users", which is not a type')
})

test('a polymorphic relationship is included, sorted and paged across its sources', async () => {
  const named = {
    attributes: { name: z.string() },
    relationships: { shelf: toOne('shelves', { nullable: true }) },
  }
  const schema = defineSchema({
    shelves: { relationships: { books: toMany(['novels', 'atlases'], { inverse: 'shelf' }) } },
    novels: named,
    atlases: named,
  })
  const books = [
    { type: 'novels', id: '1', name: 'B' },
    { type: 'atlases', id: '1', name: 'C' },
    { type: 'atlases', id: '2', name: 'A' },
  ]
  const shelves = served({ schema, seed: { shelves: [{ id: '1', books }] } }).client.resource('shelves')
  expect(
    unwrap(await shelves.get('1', { include: ['books.shelf'] })).books.map(
      ({ name, shelf }) => name + shelf.id,
    ),
  ).toEqual(['B1', 'C1', 'A1'])
  expect(
    unwrap(await shelves.related('1', 'books', { sort: ['name'], page: { size: 2 } })).map(
      ({ name }) => name,
    ),
  ).toEqual(['A', 'B'])
})

test('a key case applies to documents, queries and pointers, and a one-way attribute is served as it came', async () => {
  const schema = defineSchema(
    { notes: { attributes: { wordCount: z.string().transform(Number) } } },
    { keyCase: 'snake' },
  )
  const { call, get } = served({ schema })
  expect(
    (await call('POST', '/notes', { data: { type: 'notes', attributes: { word_count: '7' } } })).data
      .attributes,
  ).toEqual({ word_count: '7' })
  expect((await get('/notes?filter[word_count]=7&sort=word_count')).data).toHaveLength(1)
  expect((await call('POST', '/notes', { data: { type: 'notes' } })).errors[0].source.pointer).toBe(
    '/data/attributes/word_count',
  )
})

test('a rule may name a relationship, and one with a slip in it is a 500 that shows nothing', async () => {
  expect(await served({ visible: { articles: () => eq('author', '2') } }).ids('/articles')).toBe('2 4')
  for (const [rule, cause] of [
    [ne('titel', 'a'), '"titel" is not a field'],
    [ne('title', undefined), 'with undefined'],
  ]) {
    const onError = vi.fn()
    expect((await served({ visible: { articles: () => rule }, onError }).get('/articles')).status).toBe(500)
    expect(onError.mock.calls[0][0].message).toContain(cause)
  }
})

test('a filter cannot probe a polymorphic relationship that has hidden members', async () => {
  const schema = defineSchema({ a: { relationships: { refs: toMany(['a', 'b']) } }, b: {} })
  expect((await served({ schema, visible: { b: () => false } }).get('/a?filter[refs]=1')).status).toBe(403)
})

test('applyQuery refuses to look into a related resource that it does not have', async () => {
  const { get } = served({ sources: { articles: listOf(blogSeed().articles) } })
  expect([
    (await get('/articles?filter[author.first-name]=Ada')).status,
    (await get('/articles?filter[author]=2')).data.length,
  ]).toEqual([400, 2])
})
