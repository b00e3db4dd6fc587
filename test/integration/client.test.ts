import { createClient, diff, isLoaded, linksOf, track, unwrap } from 'jsonapi-kit'
import { gt } from 'jsonapi-kit/filter'
import { describe, expect, test } from 'vitest'
import { blog } from '../support/blog.js'
import { mocked } from '../support/mocked.js'
import { transports } from '../support/transports.js'

describe.each(transports)('through msw over $name', ({ transport }) => {
  function start(options = { schema: blog }) {
    const { api, baseUrl } = mocked()
    return { api, client: createClient({ baseUrl, transport, filterDialect: 'json', ...options }) }
  }

  test('a read without a schema gives linked models', async () => {
    const { client } = start({ keyCase: 'kebab' })
    const article = unwrap(await client.get('/articles/1', { include: ['comments.article', 'author'] }))
    expect([article.author.firstName, isLoaded(article.tags[0])]).toEqual(['Ada', false])
    expect(article.comments[1].article).toBe(article)
    expect(unwrap(await client.follow(linksOf(article, 'tags').related)).map(({ label }) => label)).toEqual([
      'ships',
      'maps',
    ])
  })

  test('all keeps the filter and the sparse fields on every page', async () => {
    const { client, api } = start()
    const articles = await client
      .resource('articles')
      .all({ filter: gt('views', 0), fields: { articles: ['views'] }, sort: ['views'], page: { size: 3 } })
    expect(unwrap(articles)).toEqual(
      [
        ['2', 10],
        ['3', 10],
        ['4', 20],
        ['1', 30],
      ].map(([id, views]) => ({ type: 'articles', id, views })),
    )
    expect(api.requests).toHaveLength(2)
  })

  test('a tracked model keeps its changes through a failure, and forgets them after a success', async () => {
    const { client, api } = start()
    const articles = client.resource('articles')
    const draft = track(unwrap(await articles.get('1')))
    draft.publishedAt.setUTCFullYear(2030)
    api.failNext({ status: 503 })
    for (const _ of [1, 2, 3]) await articles.update(draft)
    const change = { 'published-at': '2030-03-01T00:00:00.000Z' }
    expect(api.requests.slice(1).map(({ document }) => document.data.attributes)).toEqual([
      change,
      change,
      undefined,
    ])
  })

  test('a diff is a patch, and a retry gets past a passing failure', async () => {
    const { client, api } = start()
    const articles = client.resource('articles')
    api.failNext({ network: true })
    const before = unwrap(await articles.get('2', { retry: { delay: 1 } }))
    await articles.update(diff(before, { ...before, tags: [] }))
    expect(api.requests.at(-1).data).toEqual({ type: 'articles', id: '2', tags: [] })
  })
})
