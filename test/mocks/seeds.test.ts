import { metaOf, unwrap } from 'jsonapi-kit'
import { createMockApi } from 'jsonapi-kit/mocks'
import { expect, test } from 'vitest'
import { blog } from '../support/blog.js'
import { mocked } from '../support/mocked.js'

const link = (type, id) => ({ data: { type, id } })
const links = (type, ...ids) => ({ data: ids.map((id) => ({ type, id })) })
const article = (id, attributes, relationships = {}) => ({ type: 'articles', id, attributes, relationships })
const comment = (id, owner) => ({ type: 'comments', id, relationships: { article: owner } })
const storeOf = (seed) => createMockApi({ schema: blog, baseUrl: '/', seed }).store

test('what a server answered is a seed that answers the same', async () => {
  const include = ['author', 'tags', 'comments.author']
  const { api, client } = mocked()
  const first = await client.resource('articles').list({ include, sort: ['-title'] })
  api.reset(JSON.parse(first.body.raw))
  const again = await client.resource('articles').list({ include })
  expect(unwrap(again)).toHaveLength(5)
  expect(JSON.parse(again.body.raw).data).toEqual(JSON.parse(first.body.raw).data)
  expect(api.store.get('articles', '1').publishedAt).toEqual(new Date('2024-03-01'))
})

test('the copies in several recordings add up, the later one wins, and a failure is passed over', () => {
  const store = storeOf([
    { data: [article('2', { title: 'Old', views: 4 }), article('1', { title: 'One' })] },
    { errors: [{ status: '404' }] },
    { data: article('2', { title: 'New' }, { author: link('people', '7') }) },
  ])
  expect(store.list('articles')).toMatchObject([
    { id: '2', title: 'New', views: 4, author: { id: '7' } },
    { id: '1', title: 'One' },
  ])
  expect(store.get('people', '7').firstName).toBe('firstName 7')
})

const inFirst = { data: article('1', {}, { comments: links('comments', '5', '6') }) }
const inSecond = { data: article('2', {}, { comments: links('comments', '5') }) }

test.each([
  ['a list, then its own link', [inFirst, { data: comment('5', link('articles', '2')) }], '2'],
  ['its own link, then a list', [{ data: comment('5', link('articles', '1')) }, inSecond], '2'],
  ['two lists', [inSecond, inFirst], '1'],
  ['a list, then no link', [inFirst, { data: comment('5', { data: null }) }], undefined],
  ['no link, then a list', [{ data: comment('5', { data: null }) }, inFirst], '1'],
])('a resource that moved between recordings is where it was last seen: %s', (_, seed, owner) => {
  const store = storeOf(seed)
  const holders = store.list('articles').filter(({ comments }) => comments.some(({ id }) => id === '5'))
  expect([store.get('comments', '5').article?.id, holders[0]?.id]).toEqual([owner, owner])
})

test('fields and included types that the schema lacks are passed over', () => {
  const store = storeOf({
    data: article('1', { title: 'Kept', slug: 'x' }),
    included: [{ type: 'ads', id: '1' }],
  })
  expect(store.get('articles', '1').title).toBe('Kept')
})

test.each([
  [
    [{ data: null }, { data: [article('1', { title: 7 })] }],
    'received number (at /1/data/0/attributes/title)',
  ],
  [{ data: { type: 'ads', id: '1' } }, 'the schema has no type "ads" (at /data/type)'],
  [{ data: article('1', { published_at: null }) }, 'the schema spells this field published-at'],
  [[{ data: null }, 'text'], 'a recorded response is a JSON:API document, with data (at /1)'],
  [[{ type: 'tags' }], 'a recorded response is a JSON:API document, with data (at /0)'],
])('the recording %j is refused with its place', (seed, message) => {
  expect(() => storeOf(seed)).toThrow(message)
})

test.each([
  ['models', { tags: [{ id: '1', label: 'a', '@meta': { uses: 3 } }] }],
  ['a recording', { data: { type: 'tags', id: '1', attributes: { label: 'a' }, meta: { uses: 3 } } }],
])('a resource has the meta that it has in %s, also after a write', async (_, seed) => {
  const tags = mocked({ seed }).client.resource('tags')
  expect(metaOf(unwrap(await tags.list())[0])).toEqual({ uses: 3 })
  expect(metaOf(unwrap(await tags.update('1', { label: 'b' })))).toEqual({ uses: 3 })
})

test('the meta option adds to each successful document', async () => {
  const { client } = mocked({ meta: ({ type }) => (type === 'tags' ? { version: 2 } : undefined) })
  const replies = await Promise.all(['tags', 'tags/1', 'users/1', 'tags/9'].map((path) => client.get(path)))
  expect(replies.map(({ body }) => body?.meta)).toEqual([
    { total: 2, version: 2 },
    { version: 2 },
    undefined,
    undefined,
  ])
  expect((await client.resource('tags').delete('1')).status).toBe(204)
})
