import {
  InfiniteQueryObserver,
  MutationObserver,
  QueryClient,
  QueryObserver,
  skipToken,
} from '@tanstack/query-core'
import { createClient } from 'jsonapi-kit'
import { createQueries, retry } from 'jsonapi-kit/tanstack-query'
import { expect, onTestFinished, test, vi } from 'vitest'
import { blog } from '../support/blog.js'
import { served } from '../support/served.js'

function start(send = served().server.fetch, options = {}) {
  const requests = []
  function transport(url, init) {
    requests.push(`${init.method} ${new URL(url).pathname}`)
    return send(url, init)
  }
  const queryClient = new QueryClient({
    defaultOptions: { queries: { retry, retryDelay: 0, gcTime: Infinity } },
  })
  const queries = createQueries(
    createClient({ baseUrl: 'http://blog.test/v1', schema: blog, transport, ...options }),
  )
  async function watch(query) {
    const observer = new QueryObserver(queryClient, query)
    onTestFinished(observer.subscribe(() => undefined))
    await vi.waitFor(() => expect(queryClient.isFetching()).toBe(0), 10_000)
    return observer
  }
  async function mutate(mutation, variables) {
    await new MutationObserver(queryClient, mutation).mutate(variables).catch(() => undefined)
    await vi.waitFor(() => expect(queryClient.isFetching()).toBe(0), 10_000)
  }
  return { requests, queryClient, queries, articles: queries.resource('articles'), watch, mutate }
}

const answer = (status) => async () => Response.json({ errors: [{}] }, { status })

test.each([
  ['a 404', answer(404), 1],
  ['a 401', answer(401), 1],
  ['a 501', answer(501), 1],
  ['a page of HTML', async () => new Response('<html>'), 1],
  ['a 408', answer(408), 4],
  ['a 429', answer(429), 4],
  ['a 500', answer(500), 4],
  ['a lost connection', () => Promise.reject(new TypeError('reset')), 4],
])('with the retry rule, %s is asked for the right number of times', async (_title, send, tries) => {
  const { requests, queryClient, articles } = start(send)
  await expect(queryClient.fetchQuery(articles.get('1'))).rejects.toThrow()
  expect(requests).toHaveLength(tries)
})

test('the retry rule leaves other queries their three retries', async () => {
  const queryFn = vi.fn(() => Promise.reject(new Error('other')))
  await start().queryClient.prefetchQuery({ queryKey: ['other'], queryFn })
  expect(queryFn).toHaveBeenCalledTimes(4)
})

test('a delete refetches the lists, and nothing at or below what it deleted', async () => {
  const { requests, queryClient, queries, articles, watch, mutate } = start()
  const unwatched = articles.get('1', { include: ['author'] })
  await queryClient.fetchQuery(unwatched)
  const watched = await watch(articles.get('1'))
  await watch(articles.related('1', 'comments'))
  await watch(queries.get('/articles/1?include=tags'))
  const list = await watch(articles.list())
  requests.length = 0
  await mutate(articles.delete(), '1')
  expect(requests).toEqual(['DELETE /v1/articles/1', 'GET /v1/articles'])
  expect(list.getCurrentResult().data.map(({ id }) => id)).not.toContain('1')
  expect(watched.getCurrentResult()).toMatchObject({ isError: false, isStale: true })
  expect(queryClient.getQueryState(unwatched.queryKey)).toBeUndefined()
})

test('a delete leaves the query of an id that only begins like its own', async () => {
  const { queryClient, articles, mutate } = start()
  queryClient.setQueryData(articles.get('10').queryKey, { type: 'articles', id: '10' })
  await mutate(articles.delete(), '1')
  expect(queryClient.getQueryData(articles.get('10').queryKey)).toBeDefined()
})

test('a delete whose reply is lost refetches the resource, to learn what happened', async () => {
  const { server } = served()
  const { requests, articles, watch, mutate } = start((url, init) =>
    init.method === 'DELETE' ? Promise.reject(new TypeError('reset')) : server.fetch(url, init),
  )
  await watch(articles.get('1'))
  await mutate(articles.delete(), '1')
  expect(requests).toEqual(['GET /v1/articles/1', 'DELETE /v1/articles/1', 'GET /v1/articles/1'])
})

test('a query that is given skipToken fetches nothing until it has its argument', async () => {
  const { requests, queryClient, queries, articles, watch, mutate } = start()
  const observer = await watch(articles.get(skipToken, { include: ['author'] }))
  await watch(articles.related(skipToken, 'comments'))
  await watch(articles.list(skipToken))
  await watch(articles.page(skipToken))
  await watch(queries.get(skipToken))
  onTestFinished(new InfiniteQueryObserver(queryClient, articles.pages(skipToken)).subscribe(() => undefined))
  await mutate(articles.update(), { id: '1', title: 'New' })
  expect(requests).toEqual(['PATCH /v1/articles/1'])
  observer.setOptions(articles.get('1', { include: ['author'] }))
  await vi.waitFor(() => expect(observer.getCurrentResult().data?.title).toBe('New'), 10_000)
})

test('keys are as they were in the first release, so that stored queries are found', () => {
  const options = { page: { size: 2 }, include: ['author'], params: { 'a b': 'é', a: ['2', '1'] } }
  expect(start().articles.related('a b/c', 'comments', options).queryKey).toEqual([
    'jsonapi',
    'articles/a+b%2Fc/comments',
    'data',
    'a=2%2C1&a+b=%C3%A9&include=author&page%5Bsize%5D=2',
    { types: ['articles', 'comments', 'people'] },
  ])
})
