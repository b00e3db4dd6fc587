import {
  InfiniteQueryObserver,
  MutationObserver,
  type MutationObserverOptions,
  QueryClient,
  QueryObserver,
  type QueryObserverOptions,
  skipToken,
} from '@tanstack/query-core'
import { type CallError, createClient, type ModelOf } from 'jsonapi-kit'
import { createQueries, retry } from 'jsonapi-kit/tanstack-query'
import { expectTypeOf } from 'vitest'
import { blog } from '../support/blog.js'

type Article = ModelOf<typeof blog, 'articles'>
type WithAuthor = ModelOf<typeof blog, 'articles', { include: ['author'] }>

const queryClient = new QueryClient({ defaultOptions: { queries: { retry } } })
const queries = createQueries(createClient({ schema: blog }))
const articles = queries.resource('articles')
declare const id: string | undefined

// An error is a CallError, unless the user names another type.
const mutation = new MutationObserver(queryClient, articles.update()).getCurrentResult()
expectTypeOf(mutation.error).toEqualTypeOf<CallError | null>()
const list = new QueryObserver(queryClient, articles.list()).getCurrentResult()
expectTypeOf(list.error?.status).toEqualTypeOf<number | undefined>()
articles.delete() satisfies MutationObserverOptions<undefined, Error, string>
articles.get('1') satisfies QueryObserverOptions<Article, Error>
new MutationObserver(queryClient, { ...articles.delete(), onError: (error) => error.status })

// skipToken stands for a first argument, and shows in the type of queryFn only where it may be given.
const one = articles.get(id ?? skipToken, { include: ['author'] })
expectTypeOf(new QueryObserver(queryClient, one).getCurrentResult().data).toEqualTypeOf<
  WithAuthor | undefined
>()
const found = articles.pages(id ? { include: ['author'], filter: { id } } : skipToken)
expectTypeOf(
  new InfiniteQueryObserver(queryClient, found).getCurrentResult().data?.pages[0]?.data,
).toEqualTypeOf<WithAuthor[] | undefined>()
new QueryObserver(queryClient, articles.related(id ?? skipToken, 'comments'))
new QueryObserver(queryClient, queries.get(id ? `/articles/${id}` : skipToken))
expectTypeOf(articles.get('1').queryFn).toBeFunction()
expectTypeOf(one.queryFn).not.toBeFunction()

// @ts-expect-error the author may not have been included
;(await queryClient.fetchQuery(articles.get('1', id ? { include: ['author'] } : {}))).author?.firstName
