import { hydrate, InfiniteQueryObserver, QueryClient, QueryObserver } from '@tanstack/query-core'
import { createClient, decode } from 'jsonapi-kit'
import { createQueries } from 'jsonapi-kit/tanstack-query'
import { describe, expect, it } from 'vitest'
import { blog } from '../support/blog.js'

const baseUrl = 'http://api.test'

/** An infinite query over a server whose pages have these ids, each page with a link to the next. */
function pagesOver(pages, lastLink = null) {
  async function transport(url) {
    const index = Number(new URL(url).searchParams.get('page') ?? 0)
    const next = index + 1 < pages.length ? `/things?page=${index + 1}` : lastLink
    return Response.json({ data: pages[index].map((id) => ({ type: 'things', id })), links: { next } })
  }
  const options = createQueries(createClient({ baseUrl, transport })).pages('things')
  return new InfiniteQueryObserver(new QueryClient(), options)
}

async function readToEnd(observer) {
  let result = await observer.refetch()
  while (result.hasNextPage && !result.isError) result = await observer.fetchNextPage()
  return { ids: result.data.pages.map(({ data }) => data.map(({ id }) => id)), code: result.error?.code }
}

describe('an infinite query', () => {
  it('reads through empty pages, and ends on an empty last one', async () => {
    const observer = pagesOver([[], ['1'], [], [], ['2', '3'], []])
    expect(await readToEnd(observer)).toEqual({ ids: [['1'], ['2', '3'], []] })
  })

  it('fails where the list goes on after too many empty pages', async () => {
    const observer = pagesOver([['1'], ...Array(12).fill([]), ['2']])
    expect(await readToEnd(observer)).toEqual({ ids: [['1']], code: 'too-many-pages' })
  })

  it('keeps a page whose link leads to another origin, and fails the next', async () => {
    const observer = pagesOver([['1']], 'http://other.test/things?page=1')
    expect(await readToEnd(observer)).toEqual({ ids: [['1']], code: 'untrusted-origin' })
  })
})

it('compares what select makes of a dense graph without walking every path', async () => {
  const everyone = Array.from({ length: 40 }, (_, id) => ({ type: 'people', id: `${id}` }))
  const data = everyone.map((person) => ({ ...person, relationships: { friends: { data: everyone } } }))
  let version = 0
  const transport = async () => Response.json({ data: [...data, { type: 'people', id: `new-${version++}` }] })
  const options = createQueries(createClient({ baseUrl, transport })).get('people')
  const observer = new QueryObserver(new QueryClient(), {
    ...options,
    select: (people) => ({ first: people[0] }),
  })
  const before = (await observer.refetch()).data
  expect((await observer.refetch()).data === before).toBe(true)
})

it('hydrates queries that version 1 dehydrated', () => {
  const queries = createQueries(createClient({ baseUrl, schema: blog }))
  const text =
    '{"data":[{"type":"people","id":"1","attributes":{"first-name":"Ada"}}],"links":{"next":"/users?page=2"}}'
  const page = { 'jsonapi-kit': { text, target: 'users?sort=first-name', next: '/users?page=2' } }
  const queryKey = ['jsonapi', 'users', 'pages', 'sort=first-name', { types: ['people'] }]
  const state = {
    data: { pages: [page], pageParams: [null] },
    dataUpdatedAt: 1,
    status: 'success',
    fetchStatus: 'idle',
  }
  const queryClient = new QueryClient()
  const stored = { mutations: [], queries: [{ queryKey, queryHash: JSON.stringify(queryKey), state }] }
  hydrate(queryClient, stored, { defaultOptions: { deserializeData: queries.deserializeData } })
  const { pages } = queryClient.getQueryData(
    queries.resource('people').pages({ sort: ['firstName'] }).queryKey,
  )
  expect(pages).toMatchObject([{ data: decode(text, { schema: blog }).data, next: '/users?page=2' }])
})
