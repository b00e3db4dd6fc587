// The adapter's options in `useQueries`, whose `combine` is compared by TanStack Query itself.
import { QueryClient, QueryClientProvider, useMutation, useQueries } from '@tanstack/react-query'
import { track } from 'jsonapi-kit'
import { createQueries, retry } from 'jsonapi-kit/tanstack-query'
import { client } from './client.js'
import { List, mount } from './list.jsx'
import { cyclic } from './schema.js'

const queryClient = new QueryClient({ defaultOptions: { queries: { retry } } })
const articles = createQueries(client).resource('articles')

function App() {
  const list = useQueries({
    queries: ['1', '2'].map((id) => articles.get(id, cyclic)),
    combine: (results) => results.flatMap(({ data }) => data ?? []),
  })
  const update = useMutation(articles.update())
  const save = (title) => update.mutate(Object.assign(track(list[0]), { title }))
  return <List articles={list} onRefetch={() => queryClient.refetchQueries()} onSave={save} />
}

mount(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
)
