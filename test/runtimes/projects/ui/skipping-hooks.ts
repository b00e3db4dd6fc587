// Only compiled: `skipToken` in React's hooks.
import { skipToken, useInfiniteQuery, useQuery, useSuspenseQuery } from '@tanstack/react-query'
import { articles } from './hooks.js'

export function useArticle(id: string | undefined): void {
  const options = articles.get(id ?? skipToken, { include: ['author'] })
  useQuery(options).data?.author.name satisfies string | undefined
  useInfiniteQuery(articles.pages(id ? { filter: { id } } : skipToken))

  // @ts-expect-error A query that suspends cannot be skipped.
  useSuspenseQuery(options)
}
