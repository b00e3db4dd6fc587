import type { Model } from '../../codec/model/model.js'
import type { Schema } from '../../schema/definition/define-schema.js'
import type { Routes } from '../../schema/routes/table.js'
import type { DefinitionOf, TypeName } from '../../schema/types/field-types.js'
import type { DocumentTypesOf } from '../../schema/types/model-types.js'
import type { Client, List } from '../client.js'
import type { CallOptions, ClientOptions, PagingOptions, RequestOptions, WriteOptions } from '../options.js'
import type { ResponseWith } from '../resource/resource-client.js'
import type { Outcome } from '../resource/signatures.js'
import type { Success } from '../response/response.js'
import type { RouteCall, RouteWrite, RuntimePath } from './route-signatures.js'
import type { ListPath } from './route-types.js'
import type { CallNames, CallsBelow, ResourceCalls, RoutedResourceClient } from './routed-resource.js'

interface DataReply<S> extends Outcome {
  result: Promise<ResponseWith<S, this['model']>>
}

/** A write may be answered with no body, whatever its description says. */
interface WriteReply<S> extends Outcome {
  result: Promise<ResponseWith<S, this['model'] | undefined>>
}

interface PageReplies<S> extends Outcome {
  result: AsyncIterable<ResponseWith<S, this['model']>>
}

type Paging<S> = PagingOptions<Success<unknown[], DocumentTypesOf<S>>>
type WriteExtras = Omit<WriteOptions, keyof CallOptions | 'type' | 'relationships'>

/** A call at a path that is made at run time, or with a type argument. The table does not type it. */
type Unlisted<Rest extends unknown[], Of extends Outcome> = <T = Model, Path extends string = string>(
  path: RuntimePath<Path>,
  ...rest: Rest
) => (Of & { model: T })['result']

type UnlistedList<S, Of extends Outcome> = <T = Model, Path extends string = string>(
  path: RuntimePath<Path>,
  options?: CallOptions & Paging<S>,
) => (Of & { model: List<T> })['result']

type Write<S, R, Method extends string> = Unlisted<[body: unknown, options?: WriteOptions], WriteReply<S>> &
  RouteWrite<DefinitionOf<S>, R, Method, WriteReply<S>, WriteExtras>

type RoutedMember = 'get' | 'post' | 'put' | 'patch' | 'delete' | 'pages' | 'all' | 'resource' | 'extend'

/** A client whose calls are typed by a table of routes. A literal path that is not listed does not compile. */
export interface RoutedClient<S, R> extends Omit<Client<S>, RoutedMember> {
  /** Reads a route. */
  get: Unlisted<[options?: CallOptions], DataReply<S>> & RouteCall<DefinitionOf<S>, R, 'GET', DataReply<S>>
  /** Creates a resource or runs an action. The body is `undefined` where the route takes none. */
  post: Write<S, R, 'POST'>
  /** Replaces a resource, or uploads a file. */
  put: Write<S, R, 'PUT'>
  /** Updates a resource, or replaces a relationship. */
  patch: Write<S, R, 'PATCH'>
  /** Deletes. Where the route takes a body, that is the option `data`. */
  delete: Unlisted<[options?: RequestOptions], WriteReply<S>> &
    RouteCall<DefinitionOf<S>, R, 'DELETE', WriteReply<S>, WriteExtras>
  /** Reads a list page by page, as the loop asks for them. A failure is the last. */
  pages: UnlistedList<S, PageReplies<S>> &
    RouteCall<DefinitionOf<S>, R, 'GET', PageReplies<S>, Paging<S>, ListPath<R>>
  /** Reads every page into one response, or gives the failure of the page that failed. */
  all: UnlistedList<S, DataReply<S>> &
    RouteCall<DefinitionOf<S>, R, 'GET', DataReply<S>, Paging<S>, ListPath<R>>
  /** The typed calls for one type, of those that the API has. */
  resource<Type extends TypeName<S> & CallNames<ResourceCalls<R>>>(
    type: Type,
  ): RoutedResourceClient<S, Type, CallsBelow<ResourceCalls<R>, Type>>
  /** A new client with these options laid over this one's. Headers and middleware add up. */
  extend<Next extends Schema<unknown, unknown> = never, NextRoutes extends Routes = never>(
    options: ClientOptions<Next> & { routes?: NextRoutes | undefined },
  ): RoutedClient<[Next] extends [never] ? S : Next, [NextRoutes] extends [never] ? R : NextRoutes>
}

/** A client with or without routes, for a function that takes either. */
export type AnyClient<S = Schema> = Pick<Client<S>, 'follow' | '~schema'>
