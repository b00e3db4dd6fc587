import type { DataTag, InfiniteData, QueryClient, QueryKey } from '@tanstack/query-core'
import type { IncludePath } from '../../src/client/client.js'
import type { CallOptions, PagingOptions } from '../../src/client/options.js'
import type {
  ListOptions,
  RelatedData,
  RelationshipName,
  SelectOptions,
} from '../../src/client/resource/resource-client.js'
import type { JsonApiResponse, Success } from '../../src/client/response/response.js'
import type { DefaultTypes, DocumentTypes, Model } from '../../src/codec/model/model.js'
import type { QueryOptions } from '../../src/query/build-query.js'
import type { NoOptions } from '../../src/schema/definition/definition.js'
import type { DefinitionOf, RelationshipAt, TargetOf, TypeName } from '../../src/schema/types/field-types.js'
import type { Create, Update } from '../../src/schema/types/input-types.js'
import type { DocumentTypesOf, Selected } from '../../src/schema/types/model-types.js'
import type { Fieldsets } from '../../src/schema/types/query-types.js'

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

/** For `useQuery`, `fetchQuery` and their like. */
export interface ReadOptions<Data> {
  queryKey: DataTag<QueryKey, Data, Error>
  queryFn(context: { signal: AbortSignal }): Promise<Data>
  structuralSharing(old: unknown, fresh: unknown): unknown
}

/** For `useInfiniteQuery`, `fetchInfiniteQuery` and their like. */
export interface InfiniteOptions<Page> {
  queryKey: DataTag<QueryKey, InfiniteData<Page, PageParam>, Error>
  queryFn(context: { signal: AbortSignal; pageParam: PageParam }): Promise<Page>
  initialPageParam: PageParam
  getNextPageParam(last: Page, pages: Page[], lastParam: PageParam, params: PageParam[]): PageParam
  structuralSharing(old: unknown, fresh: unknown): unknown
}

/** For `useMutation`. It invalidates inside `mutationFn`, so the callbacks are free for your own use. */
export interface MutationOptions<Variables, Data> {
  mutationKey: QueryKey
  mutationFn(variables: Variables, context: { client: QueryClient }): Promise<Data>
}

type Paths = readonly string[]
type AnyFilter = object | string
type Next<S> = Pick<PagingOptions<Success<unknown[], DocumentTypesOf<S>>>, 'next'>

/** The queries and mutations of one type. They take the options of the client's own calls. */
export interface ResourceQueries<S, Type, D = DefinitionOf<S>> {
  /** The models of one page. */
  list<
    const Include extends Paths = [],
    const Fields extends Fieldsets<D> = NoOptions,
    const Sort extends Paths = [],
    Filter extends AnyFilter = AnyFilter,
  >(
    options?: ListOptions<D, Type, Include, Fields, Sort, Filter>,
  ): ReadOptions<Selected<D, Type, Include, Fields>[]>
  /** One page with its meta and links, for numbered paging. */
  page<
    const Include extends Paths = [],
    const Fields extends Fieldsets<D> = NoOptions,
    const Sort extends Paths = [],
    Filter extends AnyFilter = AnyFilter,
  >(
    options?: ListOptions<D, Type, Include, Fields, Sort, Filter>,
  ): ReadOptions<ListPage<Selected<D, Type, Include, Fields>, DocumentTypesOf<S>>>
  /** An infinite query over the pages. */
  pages<
    const Include extends Paths = [],
    const Fields extends Fieldsets<D> = NoOptions,
    const Sort extends Paths = [],
    Filter extends AnyFilter = AnyFilter,
  >(
    options?: ListOptions<D, Type, Include, Fields, Sort, Filter> & Next<S>,
  ): InfiniteOptions<ListPage<Selected<D, Type, Include, Fields>, DocumentTypesOf<S>>>
  get<const Include extends Paths = [], const Fields extends Fieldsets<D> = NoOptions>(
    id: string,
    options?: SelectOptions<D, Type, Include, Fields>,
  ): ReadOptions<Selected<D, Type, Include, Fields>>
  related<
    Name extends RelationshipName<D, Type>,
    const Include extends Paths = [],
    const Fields extends Fieldsets<D> = NoOptions,
    const Sort extends Paths = [],
    Filter extends AnyFilter = AnyFilter,
  >(
    id: string,
    name: Name,
    options?: ListOptions<D, TargetOf<RelationshipAt<D, Type, Name>>, Include, Fields, Sort, Filter>,
  ): ReadOptions<RelatedData<D, RelationshipAt<D, Type, Name>, Include, Fields>>
  create<const Include extends Paths = [], const Fields extends Fieldsets<D> = NoOptions>(
    options?: SelectOptions<D, Type, Include, Fields>,
  ): MutationOptions<Create<D, Type>, Selected<D, Type, Include, Fields> | undefined>
  /** Its variables are a model with an id, which may be tracked. */
  update<const Include extends Paths = [], const Fields extends Fieldsets<D> = NoOptions>(
    options?: SelectOptions<D, Type, Include, Fields>,
  ): MutationOptions<Update<D, Type> & { id: string }, Selected<D, Type, Include, Fields> | undefined>
  /** Its variable is the id. */
  delete(): MutationOptions<string, undefined>
}

export interface QueriesOptions {
  /** What every key starts with. Give each API its own. Default: `['jsonapi']`. */
  key?: QueryKey | undefined
}

/** The types that an untyped query is about, for when its data is empty and cannot show them. */
type About = { types?: readonly string[] | undefined }

/** Options for TanStack Query, in any framework. A failure is thrown as the response's `error`. */
export interface Queries<S> {
  /** The typed queries and mutations of one type. The client needs a schema. */
  resource<Type extends TypeName<S>>(type: Type): ResourceQueries<S, Type>
  /** A query for any path. */
  get<T = Model>(path: string, options?: CallOptions<IncludePath<T>> & About): ReadOptions<T>
  /** An infinite query for any path. */
  pages<T = Model>(
    path: string,
    options?: CallOptions<IncludePath<T>> & Next<S> & About,
  ): InfiniteOptions<ListPage<T, DocumentTypesOf<S>>>
  /** A mutation for any write, such as a relationship edit or `atomic`, that changes these types. */
  mutation<Variables, Data>(
    types: readonly string[],
    write: (variables: Variables) => Promise<JsonApiResponse<Data, DocumentTypes>>,
  ): MutationOptions<Variables, Data>
  /** Invalidates every query that is about one of these types, or holds a resource of one. */
  invalidate(queryClient: QueryClient, ...types: string[]): Promise<void>
  /** For `dehydrate`: makes query data safe for `JSON.stringify`. */
  serializeData(data: unknown): unknown
  /** For `hydrate`: gives back the linked models. */
  deserializeData(data: unknown): unknown
}
