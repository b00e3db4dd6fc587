import { defineSchema, toMany } from 'jsonapi-kit'
import { and, eq } from 'jsonapi-kit/filter'
import { ransack } from 'jsonapi-kit/presets'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { stubbed } from '../support/recorded.js'

const options = { preset: ransack() }
const book = {
  type: 'books',
  id: '1',
  attributes: { title: 'Dune', week_start: 1, page_count: 2 },
  relationships: { author: { data: null }, tags: { data: [] } },
}

test.each([
  [{ title: 'a,b' }, 'filter[title_eq]=a,b'],
  [{ title: ['a,b', 'c'] }, 'filter[title_in][]=a,b&filter[title_in][]=c'],
  [{ 'author.nameCont': 'a' }, 'filter[author_name_cont]=a'],
  [{ titleOrAuthorNotEq: 1 }, 'filter[title_or_author_id_not_eq]=1'],
  [{ pageCountGt: 1 }, 'filter[page_count_or__gt]=1'],
])('the filter %j ends as %s', async (filter, expected) => {
  const { client, requests } = stubbed({ data: [book] }, options)
  await client.get('books', { filter })
  expect(requests.findLast(({ url }) => url.includes('filter')).url.split('?')[1]).toBe(expected)
})

test.each([
  { filter: { title: '' } },
  { filter: { titleEq: ' ' } },
  { filter: { views: { gt: 1 } } },
  { filter: { weekStart: 1 } },
  { filter: 'text' },
  { sort: ['-weekStart'] },
  { sort: ['author'] },
])('%j, which the server would drop, is refused', async (query) => {
  const { client } = stubbed({ data: [book] }, options)
  expect((await client.get('books', query)).error.message).toMatch(/jsonapi\.rb/)
})

test('two conditions on one to-many are refused', async () => {
  const schema = defineSchema({
    books: { relationships: { tags: toMany('tags') } },
    tags: { attributes: { label: z.string() } },
  })
  const { client } = stubbed({ data: [] }, { ...options, schema })
  const { error } = await client
    .resource('books')
    .list({ filter: and(eq('tags', '1'), eq('tags.label', 'x')) })
  expect(error.message).toContain('two conditions on one to-many')
})

test("a paging link has the request's own query, and not the base URL's key", async () => {
  const title = 'a&page[number]=9#'
  const next = `http://inside:3000/books?filter[title_eq]=${title}&key=secret&page[number]=2`
  const { client } = stubbed(
    { data: [], links: { next } },
    { ...options, baseUrl: 'https://api.test/?key=secret' },
  )
  const url = new URL((await client.get('books', { filter: { title } })).body.links.next)
  expect([url.host, ...url.searchParams]).toEqual([
    'api.test',
    ['filter[title_eq]', title],
    ['page[number]', '2'],
  ])
})

test('an edit of a relationship that the server leaves out of its update is a failure', async () => {
  const { client } = stubbed({ data: book }, options)
  const { error } = await client.post('books/1/relationships/tags', [{ type: 'tags', id: '2' }])
  expect(error.message).toContain('did not change "tags"')
})
