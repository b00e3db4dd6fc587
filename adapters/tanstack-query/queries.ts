// What `createQueries` gives, typed by the client's schema.
import type { QueryKey, SkipToken } from '@tanstack/query-core'
import type { IncludePath } from '../../src/client/client.js'
import type { CallOptions, PagingOptions, SendOptions } from '../../src/client/options.js'
import type {
  ListCall,
  Outcome,
  RelatedCall,
  Result,
  SelectCall,
} from '../../src/client/resource/signatures.js'
import type { JsonApiResponse, Success } from '../../src/client/response/response.js'
import type { DocumentTypes, Model } from '../../src/codec/model/model.js'
import type { DocumentTypesFor, TypeIn } from '../../src/schema/types/document-types.js'
import type { DefinitionOf, TypeName } from '../../src/schema/types/field-types.js'
import type { Create, FieldsOf, RequiredKey, Update } from '../../src/schema/types/input-types.js'
import type { DocumentTypesOf } from '../../src/schema/types/model-types.js'
import type { Written } from '../../src/schema/types/write-types.js'
import type {
  InfiniteOptions,
  ListPage,
  MutationOptions,
  QueryStore,
  ReadOptions,
  Skippable,
} from './option-types.js'

export interface ModelQuery extends Outcome {
  result: ReadOptions<this['model']>
}

interface ListQuery extends Outcome {
  result: ReadOptions<this['model'][]>
}

interface PageQuery<S> extends Outcome {
  result: ReadOptions<ListPage<this['model'], DocumentTypesFor<S, TypeIn<this['model']>>>>
}

interface InfiniteQuery<S> extends Outcome {
  result: InfiniteOptions<ListPage<this['model'], DocumentTypesFor<S, TypeIn<this['model']>>>>
}

interface Mutation<Variables> extends Outcome {
  result: MutationOptions<Variables, this['model'] | undefined>
}

interface OrSkipped<Query extends Outcome> extends Outcome {
  result: Skippable<Result<Query, this['model']>>
}

type ListOrSkip<D, Type, Query extends Outcome, Extra = unknown> = ListCall<D, Type, Query, Extra> &
  ListCall<D, Type, OrSkipped<Query>, Extra, SkipToken>

export type Paging<S> = Pick<PagingOptions<Success<unknown[], DocumentTypesOf<S>>>, 'next'>

/**
 * The queries and mutations of one type. They take the options of the client's own calls. A query takes
 * `skipToken` in place of its first argument.
 */
export interface ResourceQueries<S, Type, D = DefinitionOf<S>> {
  /** The models of one page. */
  list: ListOrSkip<D, Type, ListQuery>
  /** One page with its meta and links, for numbered paging. */
  page: ListOrSkip<D, Type, PageQuery<S>>
  /** An infinite query over the pages. */
  pages: ListOrSkip<D, Type, InfiniteQuery<S>, Paging<S>>
  get: SelectCall<D, Type, [id: string], ModelQuery> &
    SelectCall<D, Type, [id: string | SkipToken], OrSkipped<ModelQuery>>
  related: RelatedCall<D, Type, ModelQuery> & RelatedCall<D, Type, OrSkipped<ModelQuery>, string | SkipToken>
  create: SelectCall<
    D,
    Type,
    [],
    Mutation<Create<D, Type> | Written<D, Type, RequiredKey<FieldsOf<D, Type>>, 'linked'>>
  >
  /** Its variables are a model with an id, which may be tracked. */
  update: SelectCall<
    D,
    Type,
    [],
    Mutation<(Update<D, Type> | Written<D, Type, never, 'linked'>) & { id: string }>
  >
  /** Its variable is the id. */
  delete(options?: SendOptions): MutationOptions<string, undefined>
}

export interface QueriesOptions {
  /** What every key starts with. Give each API its own. Default: `['jsonapi']`. */
  key?: QueryKey | undefined
}

type PathOptions<T> = CallOptions<IncludePath<T>> & {
  /** The types that the query is about, for when its data is empty and cannot show them. */
  types?: readonly string[] | undefined
}

/** Options for TanStack Query, in any framework. A failure is thrown as the response's `error`. */
export interface Queries<S> {
  /** The typed queries and mutations of one type. The client needs a schema. */
  resource<Type extends TypeName<S>>(type: Type): ResourceQueries<S, Type>
  /** A query for any path. */
  get<T = Model>(path: string, options?: PathOptions<T>): ReadOptions<T>
  get<T = Model>(path: string | SkipToken, options?: PathOptions<T>): Skippable<ReadOptions<T>>
  /** An infinite query for any path. */
  pages<T = Model>(
    path: string,
    options?: PathOptions<T> & Paging<S>,
  ): InfiniteOptions<ListPage<T, DocumentTypesOf<S>>>
  pages<T = Model>(
    path: string | SkipToken,
    options?: PathOptions<T> & Paging<S>,
  ): Skippable<InfiniteOptions<ListPage<T, DocumentTypesOf<S>>>>
  /** A mutation for any write, such as a relationship edit or `atomic`, that changes these types. */
  mutation<Variables, Data>(
    types: readonly string[],
    write: (variables: Variables) => Promise<JsonApiResponse<Data, DocumentTypes>>,
  ): MutationOptions<Variables, Data>
  /** Invalidates every query that is about one of these types, or holds a resource of one. */
  invalidate(queryClient: QueryStore, ...types: string[]): Promise<void>
  /** Lets hydrated queries follow the client's cache. The first fetch or mutation does that too. */
  connect(queryClient: QueryStore): void
  /** For `dehydrate`: makes query data safe for `JSON.stringify`. */
  serializeData(data: unknown): unknown
  /** For `hydrate`: gives back the linked models. */
  deserializeData(data: unknown): unknown
}
