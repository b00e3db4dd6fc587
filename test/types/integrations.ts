import { InfiniteQueryObserver, MutationObserver, QueryClient, QueryObserver } from '@tanstack/query-core'
import axios, { isAxiosError } from 'axios'
import {
  type Client,
  createClient,
  dataOr,
  type Failure,
  isLoaded,
  type Model,
  type ModelOf,
  match,
  type Success,
  track,
  unwrap,
} from 'jsonapi-kit'
import { atomic } from 'jsonapi-kit/atomic'
import { axiosTransport, installJsonApi } from 'jsonapi-kit/axios'
import { kyTransport } from 'jsonapi-kit/ky'
import { createMockApi } from 'jsonapi-kit/mocks'
import { createServer, createStore } from 'jsonapi-kit/server'
import { createQueries } from 'jsonapi-kit/tanstack-query'
import ky from 'ky'
import ky2 from 'ky-2'
import { expectTypeOf } from 'vitest'
import { blog } from '../support/blog.js'

interface Person {
  type: 'people'
  id: string
  name: string
}
interface Article {
  type: 'articles'
  id: string
  title: string
  author: Person
}

// Plain interfaces need no schema.
const plain = createClient({
  baseUrl: '/api',
  transport: fetch,
  init: { credentials: 'include', next: { revalidate: 1 } },
})
const response = await plain.get<Article>('/articles/1', { include: ['author'] })
expectTypeOf(response.kind).toEqualTypeOf<'Success' | 'ServerError' | 'NetworkError' | 'UnknownError'>()
expectTypeOf(unwrap(response)).toEqualTypeOf<Article>()
expectTypeOf(dataOr(response, null)).toEqualTypeOf<Article | null>()
expectTypeOf(dataOr(response, (failure) => failure.kind.length)).toEqualTypeOf<Article | number>()
expectTypeOf(unwrap(await plain.patch<Article>('/articles/1', track(unwrap(response))))).toEqualTypeOf<
  Article | undefined
>()
expectTypeOf(unwrap(await plain.all<Article>('/articles'))).toEqualTypeOf<Article[]>()
const { author } = unwrap(response)
if (!isLoaded(author)) expectTypeOf(author.id).toBeString()
// @ts-expect-error a failure has no data
response.data
// @ts-expect-error every kind needs a handler
match(response, { Success: () => 1, ServerError: () => 2, NetworkError: () => 3 })

// Transports, and axios's augmented types.
const instance = axios.create()
for (const transport of [axiosTransport(instance), kyTransport(ky), kyTransport(ky2)])
  plain.extend({ transport })
installJsonApi(instance, { schema: blog })
expectTypeOf((await instance.get<Article>('/a', { jsonApi: { type: 'a' } })).jsonApi).toEqualTypeOf<
  Success<Article> | undefined
>()
await instance.get('/a', { jsonApi: false }).catch((error) => {
  if (isAxiosError(error)) expectTypeOf(error.jsonApi).toEqualTypeOf<Failure | undefined>()
})

// Atomic results are typed by position.
const client = plain.extend({ schema: blog })
const results = await atomic(client, (operations) => {
  const person = operations.add({ type: 'people', firstName: 'Ada' })
  // @ts-expect-error the title is required
  operations.add({ type: 'articles', author: person })
  // @ts-expect-error a person is no tag
  operations.relationship({ type: 'articles', id: '1' }, 'tags').add([person])
  return [
    person,
    operations.add({ type: 'articles', title: 'A', author: person }),
    operations.remove({ type: 'tags', id: '1' }),
  ]
})
expectTypeOf(unwrap(results)).toEqualTypeOf<
  [ModelOf<typeof blog, 'people'> | undefined, ModelOf<typeof blog, 'articles'> | undefined, undefined]
>()
expectTypeOf(
  unwrap(await atomic(plain, (operations) => [operations.add({ type: 'a', b: 1 })])),
).toEqualTypeOf<[Model | undefined]>()

// Seeds, sources and the context are checked.
const store = createStore(blog, { people: [{ id: '1', firstName: 'Ada' }] })
expectTypeOf(store.list('people')[0]?.firstName).toEqualTypeOf<string | undefined>()
// @ts-expect-error a store needs the required attributes
createStore(blog, { people: [{ id: '1' }] })
createMockApi({ schema: blog, baseUrl: '/api', seed: { people: [{}] } })
// @ts-expect-error a seed's values have their types
createMockApi({ schema: blog, baseUrl: '/api', seed: { articles: [{ views: 'many' }] } })
const server = createServer({
  schema: blog,
  context: (request) => ({ user: request.headers.get('x-user') }),
  visible: { people: ({ user }) => user !== null },
  sources: {
    ...store.sources,
    tags: {
      findMany: ({ context }) => [{ id: '1', label: context.user ?? '' }],
      create: ({ model }) => ({ ...model, id: model.label.toUpperCase() }),
    },
  },
})
createClient({ transport: server.fetch })
// @ts-expect-error a label is text
createServer({ schema: blog, sources: { tags: { findOne: () => ({ id: '1', label: 5 }) } } })

// TanStack Query keeps the narrowed types.
const queryClient = new QueryClient()
const articles = createQueries(client).resource('articles')
const one = articles.get('1', { include: ['author'] })
type WithAuthor = ModelOf<typeof blog, 'articles', { include: ['author'] }>
expectTypeOf(new QueryObserver(queryClient, one).getCurrentResult().data).toEqualTypeOf<
  WithAuthor | undefined
>()
expectTypeOf(queryClient.getQueryData(one.queryKey)).toEqualTypeOf<WithAuthor | undefined>()
const infinite = new InfiniteQueryObserver(queryClient, articles.pages({ include: ['author'] }))
expectTypeOf(infinite.getCurrentResult().data?.pages[0]?.data).toEqualTypeOf<WithAuthor[] | undefined>()
// @ts-expect-error a create needs its required fields
new MutationObserver(queryClient, articles.create()).mutate({ title: 'A' })

// Any client will do where no typed call is made.
function load(any: Client): unknown {
  return any.get('/a')
}
load(plain)
load(client)

createClient({ headers: () => ({ 'x-user': new Headers().get('x-user') }) })
