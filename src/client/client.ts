import type { Model } from '../codec/model/model.js'
import type { Schema } from '../schema/definition/define-schema.js'
import type { Routes } from '../schema/routes/table.js'
import type { TypeName } from '../schema/types/field-types.js'
import type { DocumentTypesOf } from '../schema/types/model-types.js'
import type { Link } from '../spec/document.js'
import type { LoadCall } from './load/signature.js'
import type {
  Bytes,
  CallOptions,
  ClientOptions,
  PagingOptions,
  RequestOptions,
  ResponseType,
  WriteOptions,
} from './options.js'
import type { ResourceClient } from './resource/resource-client.js'
import type { JsonApiResponse, Success } from './response/response.js'
import type { RoutedClient } from './routes/routed-client.js'

type Item<T> = T extends readonly (infer Element)[] ? NonNullable<Element> : NonNullable<T>

type Suggestions<T, Depth extends unknown[]> = Depth extends [unknown, ...infer Rest]
  ? T extends object
    ? {
        [K in keyof T & string]: Item<T[K]> extends { id: unknown }
          ? K | `${K}.${Suggestions<Item<T[K]>, Rest>}`
          : never
      }[keyof T & string]
    : never
  : never

/** Any path. An editor suggests those that a plain interface has, three levels deep. */
export type IncludePath<T> = Suggestions<Item<T>, [1, 2, 3]> | (string & {})

type Reply<S, Data> = Promise<JsonApiResponse<Data, DocumentTypesOf<S>>>

/** `pages<Article>` and `pages<Article[]>` both mean pages of articles. */
export type List<T> = T extends readonly unknown[] ? T : T[]

type PageOptions<S, T> = CallOptions<IncludePath<T>> & PagingOptions<Success<List<T>, DocumentTypesOf<S>>>

/** Stands for the schema of a client that was made without one. */
export interface NoSchema extends Schema {
  readonly '~lacking'?: 'resource() needs a client that was made with a schema'
}

/** A client of any schema but `NoSchema`. */
type WithSchema = { readonly '~schema'?: { readonly '~lacking'?: never } & object }

interface BodyOf<T> {
  bytes: Bytes
  text: string
  json: Model extends T ? unknown : T
}

/** Reads a body that is no JSON:API document. */
type OtherReply<S, T, Kind extends ResponseType> = Reply<S, BodyOf<T>[Kind]>

/** Talks to one JSON:API server. No call rejects: each resolves to a `JsonApiResponse`. */
export interface Client<out S = Schema> {
  /** Only the compiler has it. */
  readonly '~schema'?: S & object
  /** Reads a file, text or plain JSON. */
  get<T = Model, Kind extends ResponseType = 'json'>(
    path: string,
    options: CallOptions & { responseType: Kind },
  ): OtherReply<S, T, Kind>
  /** Reads a path. Say `get<Article>` for one resource and `get<Article[]>` for a collection. */
  get<T = Model>(path: string, options?: CallOptions<IncludePath<T>>): Reply<S, T>
  /** Runs an action, such as `'/runs/{id}/cancel'`, which has no body. */
  post<T = Model>(
    path: string,
    model: undefined,
    options: WriteOptions<IncludePath<T>> & { path: object },
  ): Reply<S, T | undefined>
  /** Creates a resource, or adds to a relationship. */
  post<T = Model>(
    path: string,
    model: object,
    options?: WriteOptions<IncludePath<T>>,
  ): Reply<S, T | undefined>
  /** Replaces a resource with the whole of a model. */
  put<T = Model>(
    path: string,
    model: object | null,
    options?: WriteOptions<IncludePath<T>>,
  ): Reply<S, T | undefined>
  /** Updates a resource, or replaces a relationship. */
  patch<T = Model>(
    path: string,
    model: object | null,
    options?: WriteOptions<IncludePath<T>>,
  ): Reply<S, T | undefined>
  /** Deletes a resource or, with `data`, removes from a relationship. */
  delete<T = Model>(path: string, options?: RequestOptions): Reply<S, T | undefined>
  /** Makes a request whose reply is a file, text or plain JSON. */
  request<T = Model, Kind extends ResponseType = 'json'>(
    method: string,
    path: string,
    options: RequestOptions & { responseType: Kind },
  ): OtherReply<S, T, Kind>
  /** Makes a request with any method. */
  request<T = Model>(
    method: string,
    path: string,
    options?: RequestOptions<IncludePath<T>>,
  ): Reply<S, T | undefined>
  /** Reads a link from a response. */
  follow<T = Model>(link: Link | undefined, options?: CallOptions<IncludePath<T>>): Reply<S, T>
  /** Reads a collection page by page, as the loop asks for them. A failure is the last. */
  pages<T = Model>(
    path: string,
    options?: PageOptions<S, T>,
  ): AsyncIterable<JsonApiResponse<List<T>, DocumentTypesOf<S>>>
  /** Reads every page into one response, or gives the failure of the page that failed. */
  all<T = Model>(path: string, options?: PageOptions<S, T>): Reply<S, List<T>>
  /** Fetches the relationships along these paths that are only identifiers or links, and gives new trees. */
  load: LoadCall<S>
  /** The typed calls for one type. The client needs a schema. */
  // biome-ignore lint/suspicious/noConfusingVoidType: the method may be called apart from its client.
  resource<Type extends TypeName<S>>(this: WithSchema | void, type: Type): ResourceClient<S, Type>
  /** A new client whose calls are typed by a table of routes. */
  extend<const R extends Routes, Next extends Schema<unknown, unknown> = never>(
    options: ClientOptions<Next> & { routes: R },
  ): RoutedClient<[Next] extends [never] ? S : Next, R>
  /** A new client with these options laid over this one's. Headers and middleware add up. */
  extend<Next extends Schema<unknown, unknown> = never>(
    options: ClientOptions<Next>,
  ): Client<[Next] extends [never] ? S : Next>
}
