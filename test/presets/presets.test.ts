import { createClient, defineSchema, toMany, toOne } from 'jsonapi-kit'
import { django, flask, jsonapiResources, ransack, totalOf } from 'jsonapi-kit/presets'
import { expect, test } from 'vitest'
import { stubbed } from '../support/recorded.js'
import { replay } from './suite/recording.js'

test.each([django(), flask(), jsonapiResources(), ransack()])(
  '$name refuses a write with included',
  async (preset) => {
    const { client, requests } = stubbed({}, { preset })
    const body = { data: { type: 'books' }, included: [{ type: 'tags', lid: 'a' }] }
    expect((await client.request('POST', 'books', { body })).error.message).toContain('ignores included')
    expect(requests).toEqual([])
  },
)

test.each([django(), flask(), jsonapiResources(), ransack()])(
  '$name does not send the null of an object filter as text',
  async (preset) => {
    const { client, requests } = stubbed({ data: [] }, { preset })
    expect((await client.get('books', { filter: { title: ['a', null] } })).error.code).toBe(
      'unsupported-filter',
    )
    expect(requests).toEqual([])
  },
)

test('an option beside a preset wins', async () => {
  const { client, requests } = stubbed({ data: [] }, { preset: django(), keyCase: 'kebab' })
  await client.get('books', { sort: ['pageCount'] })
  expect(requests[0].url).toBe('https://api.test/v1/books/?sort=page-count')
})

test('a dashed name in a fieldset goes to Django in its Python spelling too', async () => {
  const { client, requests } = stubbed({ data: [] }, { preset: django(), keyCase: 'kebab' })
  await client.get('books', { fields: { books: ['title', 'pageCount'] } })
  expect(requests[0].url).toBe('https://api.test/v1/books/?fields[books]=title,page-count,page_count')
})

test('Django can do without its slash', async () => {
  const { client, requests } = stubbed({ data: [] }, { preset: django({ trailingSlash: false }) })
  await client.get('books')
  expect(requests[0].url).toBe('https://api.test/v1/books')
})

test('Django is not asked for a replacement that would delete the members', async () => {
  const schema = defineSchema({
    books: { relationships: { pages: toMany('pages', { inverse: 'book' }) } },
    pages: { relationships: { book: toOne('books') } },
  })
  const { client, requests } = stubbed({ data: [] }, { preset: django(), schema })
  const { error } = await client.resource('books').relationship('1', 'pages').set([])
  expect(error.message).toContain('would delete the members of "pages"')
  expect(requests).toEqual([])
})

test('the linkage that JSONAPI::Resources makes up for an included resource is not believed', async () => {
  const recording = replay(new URL('recordings/jsonapi-resources.json.br', import.meta.url))
  const query = { include: ['author.mentor', 'copyEditor', 'tags'], page: { size: 20 } }
  const firstAuthor = async (options) =>
    (await createClient({ ...recording, ...options }).get('books', query)).data[0].author
  expect(await firstAuthor({ preset: jsonapiResources() })).not.toHaveProperty('books')
  const plain = replay(new URL('recordings/jsonapi-resources.json.br', import.meta.url))
  expect(await firstAuthor({ ...plain, keyCase: 'kebab' })).toHaveProperty('books')
})

test('there is no total where the server gave none, or the call failed', async () => {
  expect(totalOf(await stubbed({ data: [], meta: { pagination: 3 } }).client.get('books'))).toBeUndefined()
  expect(totalOf(await stubbed(() => Promise.reject(new Error('Down'))).client.get('books'))).toBeUndefined()
})
