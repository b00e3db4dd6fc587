// Sixty rows by twenty authors, beside 99 other queries. Each row notes when it renders.
import { QueryClient, QueryClientProvider, useMutation, useQueries, useQuery } from '@tanstack/react-query'
import { createClient, unwrap } from 'jsonapi-kit'
import { createCache } from 'jsonapi-kit/cache'
import { createQueries } from 'jsonapi-kit/tanstack-query'
import { memo, useSyncExternalStore } from 'react'
import { createRoot } from 'react-dom/client'
import { schema } from './schema.js'

const cache = createCache({ schema })
const client = createClient({ baseUrl: '/api', schema, cache })
const queries = createQueries(client)
const articles = queries.resource('articles')
const listing = { include: ['author'], sort: ['title'], page: { size: 60 } }
const range = (length, first) => Array.from({ length }, (_, index) => first + index)

// The API starts with one author and two articles.
for (const id of range(19, 2)) unwrap(await client.resource('people').create({ name: `Author ${id}` }))
for (const id of range(58, 3)) {
  const author = { id: `${1 + (id % 20)}` }
  unwrap(await client.resource('articles').create({ title: `No. ${id}`, publishedAt: new Date(0), author }))
}
const live = cache.watch(await client.resource('articles').list(listing))

globalThis.renders = []

const Row = memo(({ list, article }) => {
  globalThis.renders.push(`${list} ${article.id}`)
  return <li>{`${article.title} by ${article.author.name}`}</li>
})

const rowsOf = (list, data = []) =>
  data.map((article) => <Row key={article.id} list={list} article={article} />)
const Queried = () => <ul>{rowsOf('query', useQuery(articles.list(listing)).data)}</ul>
const Watched = () => <ul>{rowsOf('watch', useSyncExternalStore(live.subscribe, live.get))}</ul>

function Others() {
  const pageOf = (number) => articles.list({ include: ['author'], page: { size: 1, number } })
  const results = useQueries({ queries: range(99, 1).map(pageOf) })
  return <output>{results.filter(({ isSuccess }) => isSuccess).length}</output>
}

function Rename() {
  const { mutate, isSuccess } = useMutation(queries.resource('people').update({ optimistic: true }))
  return (
    <button type="button" onClick={() => mutate({ id: '6', name: 'Grace' })}>
      {isSuccess ? 'Saved' : 'Rename'}
    </button>
  )
}

createRoot(document.querySelector('main')).render(
  <QueryClientProvider client={new QueryClient()}>
    <Rename />
    <Queried />
    <Watched />
    <Others />
  </QueryClientProvider>,
)
