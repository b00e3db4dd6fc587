export { createQueries } from './tanstack-query/create-queries.js'
export type {
  InfiniteOptions,
  ListPage,
  MutationOptions,
  Queries,
  QueriesOptions,
  ReadOptions,
  ResourceQueries,
} from './tanstack-query/queries.js'
