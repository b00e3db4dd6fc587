import {
  dehydrate,
  hydrate,
  InfiniteQueryObserver,
  MutationObserver,
  QueryClient,
  QueryObserver,
} from '@tanstack/query-core'
import { createQueries } from 'jsonapi-kit/tanstack-query'
import { describe, expect, it, vi } from 'vitest'
import { cachedBlog, ids, settle } from '../cache/support.js'

function setUp() {
  const world = cachedBlog()
  const queryClient = new QueryClient({ defaultOptions: { queries: { staleTime: Infinity, retry: false } } })
  const queries = createQueries(world.client)
  async function show(options, Observer = QueryObserver) {
    const observer = new Observer(queryClient, options)
    observer.subscribe(() => {})
    await vi.waitFor(() => expect(observer.getCurrentResult().isSuccess).toBe(true), { interval: 1 })
    return Object.assign(() => observer.getCurrentResult().data, { observer })
  }
  async function idle() {
    await new Promise((resolve) => setTimeout(resolve))
    await vi.waitFor(() => expect(queryClient.isFetching()).toBe(0), { interval: 1 })
  }
  /** The requests that some work makes, with the refetches after it. */
  async function requestsOf(work) {
    world.network.requests.length = 0
    await work()
    await idle()
    return world.network.requests
  }
  const mutate = (options, variables) => new MutationObserver(queryClient, options).mutate(variables)
  const [articles, people, comments] = ['articles', 'people', 'comments'].map((type) =>
    queries.resource(type),
  )
  return { world, queryClient, queries, show, idle, requestsOf, mutate, articles, people, comments }
}

const authors = (rows) => rows.map(({ author }) => author.firstName).join(' ')

describe('queries over a cache', () => {
  it('show a rename in every kind of query, for the PATCH alone', async () => {
    const { show, requestsOf, mutate, articles, people } = setUp()
    const include = ['author']
    const list = await show(articles.list({ include, sort: ['title'] }))
    const page = await show(articles.page({ include, page: { size: 2 } }))
    const pages = await show(articles.pages({ include, page: { size: 2 } }), InfiniteQueryObserver)
    const [person, author] = [await show(people.get('2')), await show(articles.related('2', 'author'))]
    await pages.observer.fetchNextPage()
    const before = list()
    expect(await requestsOf(() => mutate(people.update(), { id: '2', firstName: 'Grace' }))).toEqual([
      'PATCH /users/2',
    ])
    expect([list(), page().data, pages().pages[1].data].map(authors)).toEqual([
      'Ada Grace Ada Grace Ada',
      'Ada Grace',
      'Ada Grace',
    ])
    expect([person().firstName, author().firstName]).toEqual(['Grace', 'Grace'])
    expect(list().map((row, index) => row === before[index])).toEqual([true, false, true, false, true])
  })

  it('refetch only the lists that are stale, also after a write that was no mutation', async () => {
    const { world, show, requestsOf, articles } = setUp()
    const sorted = await show(articles.list({ sort: ['title'] }))
    await show(articles.list({ filter: { author: '1' } }))
    await show(articles.get('1'))
    const requests = await requestsOf(() => world.articles.update('1', { title: 'Zed' }))
    expect(requests).toEqual(['PATCH /articles/1', 'GET /articles?sort=title'])
    expect(ids(sorted())).toBe('2 3 4 5 1')
  })

  it('roll an optimistic delete back, and do not refetch what was deleted', async () => {
    const { world, show, requestsOf, mutate, comments } = setUp()
    const list = await show(comments.list())
    await show(comments.get('2'))
    await show(comments.related('2', 'article'))
    const request = await world.network.start(() =>
      mutate(comments.delete({ optimistic: true }), '2').catch((error) => error),
    )
    expect(ids(list())).toBe('1 3')
    await request.refuse(403)
    expect([ids(list()), (await request.result).status]).toEqual(['1 2 3', 403])
    expect(await requestsOf(() => mutate(comments.delete(), '2'))).toEqual(['DELETE /comments/2'])
  })

  it('go on following after an equal refetch, and through null', async () => {
    const { world, show, idle, comments } = setUp()
    const [one, author] = [await show(comments.get('2')), await show(comments.related('2', 'author'))]
    const before = one()
    await one.observer.refetch()
    expect([one() === before, author()]).toEqual([true, null])
    await world.comments.update('2', { body: 'Edited', author: { id: '3' } })
    await idle()
    expect([one().body, author().firstName]).toEqual(['Edited', 'Cy'])
  })

  it('fetch again a list whose first reply a write has overtaken', async () => {
    const { world, queryClient, idle, articles } = setUp()
    const observer = new QueryObserver(queryClient, articles.list({ sort: ['title'] }))
    const slow = await world.network.start(() => observer.subscribe(() => {}))
    await slow.serve()
    await world.articles.update('1', { title: 'Zed' })
    await slow.answer()
    await idle()
    expect(ids(observer.getCurrentResult().data)).toBe('2 3 4 5 1')
  })

  it('keep nothing after the cache is cleared', async () => {
    const { world, queryClient, articles } = setUp()
    const options = [articles.list(), articles.get('1')]
    for (const each of options) await queryClient.fetchQuery(each)
    world.cache.clear()
    expect(options.map(({ queryKey }) => queryClient.getQueryData(queryKey))).toEqual([[], undefined])
  })

  it('dehydrate what they now show, and follow again once hydrated', async () => {
    const before = setUp()
    await before.show(before.articles.list({ include: ['author'] }))
    await before.world.people.update('1', { firstName: 'Grace' })
    const text = JSON.stringify(
      dehydrate(before.queryClient, { serializeData: before.queries.serializeData }),
    )

    const { world, queryClient, queries, show, requestsOf, articles } = setUp()
    queries.connect(queryClient)
    hydrate(queryClient, JSON.parse(text), { defaultOptions: { deserializeData: queries.deserializeData } })
    const list = await show(articles.list({ include: ['author'] }))
    await settle()
    expect(await requestsOf(() => world.people.update('2', { firstName: 'Mary' }))).toEqual([
      'PATCH /users/2',
    ])
    expect(authors(list())).toBe('Grace Mary Grace Mary Grace')
  })
})
