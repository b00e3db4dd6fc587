export { createQueries } from './tanstack-query/create-queries.js'
export type {
  InfiniteOptions,
  ListPage,
  MutationOptions,
  ReadOptions,
  Skippable,
} from './tanstack-query/option-types.js'
export type { Queries, QueriesOptions, ResourceQueries } from './tanstack-query/queries.js'
export { retry } from './tanstack-query/retry.js'
export type { RoutedQueries } from './tanstack-query/routed-queries.js'
