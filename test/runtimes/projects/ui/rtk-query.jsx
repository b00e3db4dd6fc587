// RTK Query, with its checks for mutation and for serialisable state, and an edit through Immer.
import { configureStore, createNextState, isPlain } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query/react'
import { diff } from 'jsonapi-kit'
import { Provider } from 'react-redux'
import { articles } from './client.js'
import { List, mount } from './list.jsx'
import { cyclic } from './schema.js'

function toResult(response) {
  return response.ok ? { data: response.data ?? null } : { error: response.error.message }
}

const api = createApi({
  baseQuery: fakeBaseQuery(),
  tagTypes: ['articles'],
  endpoints: (build) => ({
    list: build.query({ queryFn: () => articles.list(cyclic).then(toResult), providesTags: ['articles'] }),
    update: build.mutation({
      queryFn: (patch) => articles.update(patch).then(toResult),
      invalidatesTags: ['articles'],
    }),
  }),
})

const serializableCheck = { isSerializable: (value) => value instanceof Date || isPlain(value) }
const store = configureStore({
  reducer: { [api.reducerPath]: api.reducer },
  middleware: (defaults) => defaults({ serializableCheck }).concat(api.middleware),
})

function App() {
  const { data, refetch } = api.useListQuery()
  const [update] = api.useUpdateMutation()
  function save(title) {
    const edited = createNextState(data[0], (draft) => {
      draft.title = title
    })
    update(diff(data[0], edited))
  }
  return <List articles={data} onRefetch={refetch} onSave={save} />
}

mount(
  <Provider store={store}>
    <App />
  </Provider>,
)
