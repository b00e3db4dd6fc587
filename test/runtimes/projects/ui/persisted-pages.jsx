// An infinite query that is edited with `setQueryData` and kept in localStorage.
import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { QueryClient, useInfiniteQuery, useMutation } from '@tanstack/react-query'
import { PersistQueryClientProvider } from '@tanstack/react-query-persist-client'
import { diff } from 'jsonapi-kit'
import { createQueries } from 'jsonapi-kit/tanstack-query'
import { useEffect } from 'react'
import { client } from './client.js'
import { List, mount } from './list.jsx'
import { cyclic } from './schema.js'

const queries = createQueries(client)
const { serializeData, deserializeData } = queries
const queryClient = new QueryClient({
  defaultOptions: {
    queries: { staleTime: Infinity },
    dehydrate: { serializeData },
    hydrate: { deserializeData },
  },
})
const persister = createAsyncStoragePersister({ storage: localStorage, throttleTime: 0 })
const articles = queries.resource('articles')
const paged = articles.pages({ ...cyclic, page: { size: 1 } })

function showAtOnce(edited) {
  const edit = (page) => ({ ...page, data: page.data.map((each) => (each.id === edited.id ? edited : each)) })
  queryClient.setQueryData(paged.queryKey, (old) => ({ ...old, pages: old.pages.map(edit) }))
}

function App() {
  const { data, hasNextPage, fetchNextPage, refetch } = useInfiniteQuery(paged)
  const update = useMutation(articles.update())
  const list = data?.pages.flatMap((page) => page.data)
  useEffect(() => {
    if (hasNextPage) fetchNextPage()
  }, [hasNextPage, fetchNextPage])

  function save(title) {
    const edited = { ...list[0], title }
    showAtOnce(edited)
    update.mutate(diff(list[0], edited))
  }
  return <List articles={list} onRefetch={refetch} onSave={save} />
}

mount(
  <PersistQueryClientProvider client={queryClient} persistOptions={{ persister }}>
    <App />
  </PersistQueryClientProvider>,
)
