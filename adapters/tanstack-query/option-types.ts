// The option objects that TanStack Query's hooks take. They name none of its classes, whose private members would
// keep a second copy of query-core from fitting.
import type { DataTag, InfiniteData, QueryKey, SkipToken } from '@tanstack/query-core'
import type { CallError } from '../../src/client/response/response.js'
import type { DefaultTypes, DocumentTypes } from '../../src/codec/model/model.js'
import type { QueryOptions } from '../../src/query/build-query.js'

/** How to get a page after the first: a link, or the options to change. */
export type PageParam = string | QueryOptions | null

/** One page of a list, with what its document says of it. */
export interface ListPage<Item, Types extends DocumentTypes = DefaultTypes> {
  data: Item[]
  meta: Types['meta'] | undefined
  links: Types['links'] | undefined
  /** The next page's parameter, or `null` at the end. */
  next: PageParam
}

/** Tells a hook the type of its `error`. */
interface Failing {
  /** Never set. Inference reads the last signature, and the first fits a hook that names another type of error. */
  throwOnError?: { (error: unknown): boolean; (error: CallError): boolean }
}

/** For `useQuery`, `fetchQuery` and their like. */
export interface ReadOptions<Data> extends Failing {
  queryKey: DataTag<QueryKey, Data, Error>
  queryFn(context: { signal: AbortSignal }): Promise<Data>
  structuralSharing(old: unknown, fresh: unknown): unknown
}

/** For `useInfiniteQuery`, `fetchInfiniteQuery` and their like. */
export interface InfiniteOptions<Page> extends Failing {
  queryKey: DataTag<QueryKey, InfiniteData<Page, PageParam>, Error>
  queryFn(context: { signal: AbortSignal; pageParam: PageParam }): Promise<Page>
  initialPageParam: PageParam
  getNextPageParam(last: Page, pages: Page[], lastParam: PageParam, params: PageParam[]): PageParam
  structuralSharing(old: unknown, fresh: unknown): unknown
}

/** The options of a query that may have been given `skipToken`. */
export type Skippable<Options> = {
  [Key in keyof Options]: Key extends 'queryFn' ? Options[Key] | SkipToken : Options[Key]
}

/** For `useMutation`. It invalidates inside `mutationFn`, so the callbacks are free for your own use. */
export interface MutationOptions<Variables, Data> extends Failing {
  mutationKey: QueryKey
  mutationFn(variables: Variables, context: { client: QueryStore }): Promise<Data>
}

/** What is read of a query in the cache. */
export interface StoredQuery {
  queryKey: QueryKey
  state: { data: unknown; dataUpdatedAt: number }
  setState(state: { data?: unknown }): void
}

/** What a `QueryCache` tells its listeners. */
export interface QueryEvent {
  type: string
  query: StoredQuery
  action?: { type: string }
}

interface QueryFilter {
  queryKey: QueryKey
  type?: 'active' | 'inactive'
  predicate(query: StoredQuery): boolean
}

/** What is used of a `QueryClient`. */
export interface QueryStore {
  cancelQueries(filter: QueryFilter): Promise<void>
  invalidateQueries(filter: QueryFilter & { refetchType?: 'none' }): Promise<void>
  removeQueries(filter: QueryFilter): void
  resetQueries(filter: QueryFilter): Promise<void>
  getQueryCache(): { getAll(): StoredQuery[]; subscribe(listener: (event: QueryEvent) => void): unknown }
}
