import { createClient, unwrap } from 'jsonapi-kit'
import { and, contains, endsWith, eq, gt, isNull, ne, not, oneOf, or, startsWith } from 'jsonapi-kit/filter'
import { createServer, createStore } from 'jsonapi-kit/server'
import { expect, test } from 'vitest'
import { blog } from '../support/blog.js'

const baseUrl = 'https://api.example.com'

function blogServer() {
  const ada = { type: 'people', id: '8' }
  const bo = { type: 'people', id: '9' }
  const store = createStore(blog, {
    people: [
      { id: '8', firstName: 'Ada' },
      { id: '9', firstName: 'Bo' },
    ],
    articles: [
      { id: '1', title: '100% a_b\\', author: ada, publishedAt: new Date('2024-02-01') },
      { id: '2', title: '100x axb', author: bo, publishedAt: null },
      { id: '3', title: 'null', author: bo, publishedAt: new Date('2023-02-01') },
    ],
    comments: [
      { id: '1', body: 'spam', article: { type: 'articles', id: '1' }, author: null },
      { id: '2', body: 'fine', article: { type: 'articles', id: '1' }, author: bo },
      { id: '3', body: 'fine', article: { type: 'articles', id: '2' }, author: ada },
    ],
  })
  return createServer({ schema: blog, sources: store.sources, baseUrl })
}

test.each([
  ['a percent sign', startsWith('title', '100%'), '1'],
  ['an underscore', contains('title', 'a_b'), '1'],
  ['a backslash', endsWith('title', '\\'), '1'],
  ['the word null', eq('title', 'null'), '3'],
  ['a date', gt('publishedAt', new Date('2024-01-01')), '1'],
  ['null in a list', oneOf('publishedAt', [null, new Date('2023-02-01')]), '2,3'],
  ['a to-one', and(eq('author.firstName', 'Bo'), not(isNull('publishedAt'))), '3'],
  ['ids', or(eq('author', '8'), oneOf('id', ['3'])), '1,3'],
  ['one member that differs', ne('comments.body', 'spam'), '1,2'],
  ['no member that is equal', not(eq('comments.body', 'spam')), '2,3'],
  ['an empty to-one behind a to-many', isNull('comments.author'), '1'],
])('our server finds %s, with and without a schema on the client', async (_, filter, ids) => {
  const options = { baseUrl, transport: blogServer().fetch, filterDialect: 'json' }
  for (const client of [
    createClient({ ...options, schema: blog }),
    createClient({ ...options, keyCase: 'kebab' }),
  ]) {
    const found = unwrap(await client.get('/articles', { filter }))
    expect(found.map(({ id }) => id).join()).toBe(ids)
  }
})
