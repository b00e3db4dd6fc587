// TanStack Query's own hooks around the client, with no adapter.
import { QueryClient, QueryClientProvider, useMutation, useQuery } from '@tanstack/react-query'
import { track, unwrap } from 'jsonapi-kit'
import { articles } from './client.js'
import { List, mount } from './list.jsx'
import { cyclic } from './schema.js'

function App() {
  const list = useQuery({ queryKey: ['articles'], queryFn: () => articles.list(cyclic).then(unwrap) })
  const update = useMutation({
    mutationFn: (draft) => articles.update(draft).then(unwrap),
    onSuccess: () => list.refetch(),
  })
  const save = (title) => update.mutate(Object.assign(track(list.data[0]), { title }))
  return <List articles={list.data} onRefetch={list.refetch} onSave={save} />
}

mount(
  <QueryClientProvider client={new QueryClient()}>
    <App />
  </QueryClientProvider>,
)
