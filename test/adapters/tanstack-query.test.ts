import {
  dehydrate,
  hydrate,
  InfiniteQueryObserver,
  MutationObserver,
  QueryClient,
  QueryObserver,
} from '@tanstack/query-core'
import { createClient, fieldErrors, isCallError, linksOf, metaOf } from 'jsonapi-kit'
import { eq } from 'jsonapi-kit/filter'
import { createQueries } from 'jsonapi-kit/tanstack-query'
import { expect, onTestFinished, test, vi } from 'vitest'
import { blog } from '../support/blog.js'
import { served } from '../support/served.js'

function start(client = served().client) {
  const queryClient = new QueryClient({
    defaultOptions: { queries: { retry: false, gcTime: Infinity }, mutations: { gcTime: Infinity } },
  })
  const queries = createQueries(client)
  const mutate = (options, variables) => new MutationObserver(queryClient, options).mutate(variables)
  return {
    client,
    queryClient,
    queries,
    mutate,
    get articles() {
      return queries.resource('articles')
    },
  }
}

const cyclic = { include: ['comments.article', 'author'] }

test('options that ask for the same have one key, which holds no header', () => {
  const { articles } = start()
  const key = articles.list({
    page: { size: 1, number: 2 },
    filter: eq('title', 'a'),
    headers: { authorization: 'secret' },
  }).queryKey
  expect(
    articles.list({ filter: eq('title', 'a'), page: { number: 2, size: 1 }, sort: undefined }).queryKey,
  ).toEqual(key)
  expect(articles.list({ page: { size: 1, number: 2 }, filter: eq('title', 'b') }).queryKey).not.toEqual(key)
  expect(JSON.stringify(key)).not.toContain('secret')
})

test('a cyclic model is kept by a refetch that changes nothing, and replaced whole by one that does', async () => {
  const { client, queryClient, articles } = start()
  const options = articles.get('1', cyclic)
  const refetch = () => queryClient.fetchQuery(options).then(() => queryClient.getQueryData(options.queryKey))
  const first = await refetch()
  expect(await refetch()).toBe(first)
  await client.resource('comments').update('2', { body: 'Edited' })
  const changed = await refetch()
  expect(changed.comments[1].body).toBe('Edited')
  expect(changed.comments[0].article).toBe(changed)
  expect(linksOf(changed).self).toMatch(/articles\/1$/)
})

test('a refetch that changes only the meta of a resource is not dropped', async () => {
  let revision = 0
  const transport = async () =>
    Response.json({ data: { type: 'a', id: '1', meta: { revision: ++revision } } })
  const { queryClient, queries } = start(createClient({ baseUrl: 'http://a.test', transport }))
  const options = queries.get('/a/1')
  await queryClient.fetchQuery(options)
  await queryClient.fetchQuery(options)
  expect(metaOf(queryClient.getQueryData(options.queryKey))).toEqual({ revision: 2 })
})

test('an infinite query follows next links to the end, with its include and fields', async () => {
  const { queryClient, articles } = start()
  const observer = new InfiniteQueryObserver(
    queryClient,
    articles.pages({ page: { size: 2 }, include: ['author'], fields: { articles: ['author'] } }),
  )
  let result = await observer.refetch()
  while (result.hasNextPage) result = await observer.fetchNextPage()
  expect(result.data.pages.map(({ data }) => data.map(({ author }) => author.firstName).join())).toEqual([
    'Ada,Bo',
    'Ada,Bo',
    'Ada',
  ])
  expect(result.data.pages[0].meta).toEqual({ total: 5 })
})

test('an infinite query stops at a link that it has seen', async () => {
  const transport = async () =>
    Response.json({ data: [{ type: 'a', id: '1' }], links: { next: '/a?page=2' } })
  const { queryClient, queries } = start(createClient({ baseUrl: 'http://a.test', transport }))
  expect((await queryClient.fetchInfiniteQuery({ ...queries.pages('a'), pages: 9 })).pages).toHaveLength(2)
})

test('a write invalidates the queries that hold its type, through include and inverse too, and no others', async () => {
  const { queryClient, queries, articles, mutate } = start()
  const all = {
    emptyInclude: articles.get('3', { include: ['comments'], fields: { articles: ['comments'] } }),
    emptyList: queries.resource('comments').list({ filter: eq('body', 'New') }),
    byFilter: queries.resource('tags').list({ filter: eq('articles.comments.body', 'New') }),
    inverse: articles.get('4'),
    unrelated: queries.resource('tags').list({ fields: { tags: ['label'] } }),
  }
  for (const options of Object.values(all)) await queryClient.fetchQuery(options)
  await mutate(queries.resource('comments').create(), { body: 'New', article: { id: '4' } })
  expect(
    Object.keys(all).filter((name) => !queryClient.getQueryState(all[name].queryKey).isInvalidated),
  ).toEqual(['unrelated'])
})

test('without a schema, the types in the data decide, and a watched query refetches', async () => {
  const { server } = served()
  const { client, queryClient, queries, mutate } = start(
    createClient({ baseUrl: 'http://blog.test/v1', transport: server.fetch }),
  )
  const observer = new QueryObserver(queryClient, queries.get('/articles/1', { include: ['author'] }))
  onTestFinished(observer.subscribe(() => undefined))
  await observer.refetch()
  await mutate(
    queries.mutation(['people'], (name) =>
      client.patch('/users/1', { type: 'people', id: '1', 'first-name': name }),
    ),
    'Eve',
  )
  await vi.waitFor(() => expect(observer.getCurrentResult().data.author['first-name']).toBe('Eve'), 10_000)
})

test('a refused write throws its error, with the field errors, and invalidates nothing', async () => {
  const { queryClient, articles, mutate } = start()
  await queryClient.fetchQuery(articles.list())
  const error = await mutate(articles.update(), { id: '1', author: { id: '99' } }).catch((thrown) => thrown)
  expect([isCallError(error), error.status, Object.keys(fieldErrors(error))]).toEqual([true, 404, ['author']])
  expect(queryClient.getQueryState(articles.list().queryKey).isInvalidated).toBe(false)
})

test('a query that cannot be built fails when it runs, not when its options are made', async () => {
  const { queryClient, articles } = start()
  const options = articles.list({ include: ['autor'] })
  await expect(queryClient.fetchQuery(options)).rejects.toMatchObject({ code: 'invalid-query' })
})

test('cancelling a query aborts its request', async () => {
  const transport = vi.fn(() => new Promise(() => undefined))
  const { queryClient, articles } = start(createClient({ baseUrl: 'http://a.test', schema: blog, transport }))
  const pending = queryClient.prefetchQuery(articles.list())
  await vi.waitFor(() => expect(transport).toHaveBeenCalled(), 10_000)
  await queryClient.cancelQueries()
  await pending
  expect(transport.mock.calls[0][1].signal.aborted).toBe(true)
})

test('dehydrated state is JSON, and hydrates to linked models under another base URL', async () => {
  const onServer = start()
  const paged = { page: { size: 2 }, fields: { articles: ['publishedAt'] } }
  await onServer.queryClient.prefetchQuery(onServer.articles.get('1', cyclic))
  await onServer.queryClient.prefetchInfiniteQuery({ ...onServer.articles.pages(paged), pages: 2 })
  await onServer.queryClient.prefetchQuery({ queryKey: ['other'], queryFn: () => [1, 2] })
  const text = JSON.stringify(
    dehydrate(onServer.queryClient, { serializeData: onServer.queries.serializeData }),
  )

  const { queryClient, queries, articles } = start(
    createClient({ baseUrl: 'https://public.test', schema: blog }),
  )
  hydrate(queryClient, JSON.parse(text), { defaultOptions: { deserializeData: queries.deserializeData } })
  const article = queryClient.getQueryData(articles.get('1', cyclic).queryKey)
  expect(article.comments[0].article).toBe(article)
  expect(article.publishedAt).toEqual(new Date('2024-03-01'))
  expect(queryClient.getQueryData(articles.pages(paged).queryKey).pages[1]).toMatchObject({
    data: [{ id: '3' }, { id: '4' }],
    next: expect.stringContaining('number%5D=3'),
  })
  expect(queryClient.getQueryData(['other'])).toEqual([1, 2])
})

test("a write during a query's first fetch restarts it", async () => {
  const { server } = served()
  const held = []
  async function transport(url, init) {
    const response = await server.fetch(url, init)
    if (held.length === 0) await new Promise((resolve) => held.push(resolve))
    return response
  }
  const { queryClient, articles, mutate } = start(
    createClient({ baseUrl: 'http://blog.test/v1', schema: blog, transport }),
  )
  const observer = new QueryObserver(queryClient, articles.get('1'))
  onTestFinished(observer.subscribe(() => undefined))
  await vi.waitFor(() => expect(held).toHaveLength(1), 10_000)
  await mutate(articles.update(), { id: '1', title: 'New' })
  held[0]()
  await vi.waitFor(() => expect(observer.getCurrentResult().data?.title).toBe('New'), 10_000)
})
