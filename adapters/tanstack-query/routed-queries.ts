// What `createQueries` gives for a client with routes.
import type { SkipToken } from '@tanstack/query-core'
import type { CallOptions } from '../../src/client/options.js'
import type { Outcome } from '../../src/client/resource/signatures.js'
import type { RouteCall, RuntimePath } from '../../src/client/routes/route-signatures.js'
import type { ListPath } from '../../src/client/routes/route-types.js'
import type { CallNames, CallsBelow, ResourceCalls } from '../../src/client/routes/routed-resource.js'
import type { Model } from '../../src/codec/model/model.js'
import type { DefinitionOf, TypeName } from '../../src/schema/types/field-types.js'
import type { DocumentTypesOf } from '../../src/schema/types/model-types.js'
import type { InfiniteOptions, ListPage, ReadOptions, Skippable } from './option-types.js'
import type { ModelQuery, Paging, Queries, ResourceQueries } from './queries.js'

type PagesOf<S, Item> = InfiniteOptions<ListPage<Item, DocumentTypesOf<S>>>

interface PagesQuery<S> extends Outcome {
  result: PagesOf<S, this['model'] extends readonly (infer Item)[] ? Item : never>
}

type Listed<Calls> = CallNames<Calls> | ('list' extends Calls ? 'page' | 'pages' : never)

/** The table does not type a path that is made at run time, a call with a type argument, or `skipToken`. */
interface UnlistedGet {
  <T = Model, Path extends string = string>(path: RuntimePath<Path>, options?: CallOptions): ReadOptions<T>
  <T = Model>(path: SkipToken, options?: CallOptions): Skippable<ReadOptions<T>>
}

interface UnlistedPages<S> {
  <T = Model, Path extends string = string>(
    path: RuntimePath<Path>,
    options?: CallOptions & Paging<S>,
  ): PagesOf<S, T>
  <T = Model>(path: SkipToken, options?: CallOptions & Paging<S>): Skippable<PagesOf<S, T>>
}

/** Options for TanStack Query that are typed by a table of routes. */
export interface RoutedQueries<S, R> extends Omit<Queries<S>, 'resource' | 'get' | 'pages'> {
  /** The queries and mutations of one type, of those that the API has. */
  resource<Type extends TypeName<S> & CallNames<ResourceCalls<R>>>(
    type: Type,
  ): Pick<
    ResourceQueries<S, Type>,
    Listed<CallsBelow<ResourceCalls<R>, Type>> & keyof ResourceQueries<S, Type>
  >
  /** A query for a route. */
  get: UnlistedGet & RouteCall<DefinitionOf<S>, R, 'GET', ModelQuery>
  /** An infinite query for a route that gives a list. */
  pages: UnlistedPages<S> & RouteCall<DefinitionOf<S>, R, 'GET', PagesQuery<S>, Paging<S>, ListPath<R>>
}
