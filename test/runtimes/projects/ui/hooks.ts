// Only compiled: the adapter's options in React's hooks.
import {
  QueryClient,
  useInfiniteQuery,
  useMutation,
  useQueries,
  useQuery,
  useSuspenseQuery,
} from '@tanstack/react-query'
import { createClient, defineSchema, toOne } from 'jsonapi-kit'
import { createQueries, retry } from 'jsonapi-kit/tanstack-query'
import * as z from 'zod'

const schema = defineSchema({
  articles: { attributes: { title: z.string() }, relationships: { author: toOne('people') } },
  people: { attributes: { name: z.string() } },
})
const queryClient = new QueryClient({ defaultOptions: { queries: { retry } } })
const queries = createQueries(createClient({ schema, models: 'tree' }))
export const articles = queries.resource('articles')

export function useArticles(): void {
  const update = useMutation(articles.update())
  update.mutate({ id: '1', title: 'New' })
  update.error?.status satisfies number | undefined
  useMutation<undefined, Error, string>(articles.delete())
  queries.invalidate(queryClient, 'people')

  const list = useQuery(articles.list({ include: ['author'] }))
  list.data?.[0]?.author.name satisfies string | undefined
  list.error?.status satisfies number | undefined
  useSuspenseQuery(articles.get('1')).data.title satisfies string
  useInfiniteQuery(articles.pages()).data?.pages[0]?.data[0]?.title satisfies string | undefined
  const [first] = useQueries({ queries: [articles.get('1')] })
  first.data?.title satisfies string | undefined

  // @ts-expect-error A title is text.
  update.mutate({ id: '1', title: 5 })
}
