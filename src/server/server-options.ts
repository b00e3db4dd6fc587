// The options of `createServer`, and what it makes.

import type { Filter, FilterNode } from '../filter/tree.js'
import type { TypeName } from '../schema/types/field-types.js'
import type { Json } from '../spec/json.js'
import type { Authorize } from './authorize.js'
import type { PagingStyle } from './handling.js'
import type { ParseOptions } from './request/query-rules.js'
import type { CorsOptions } from './response/cors.js'
import type { Transaction } from './source.js'
import type { Sources } from './typed-source.js'

/** Answers one request. */
export type Handler<Context = unknown> = (request: Request, context: Context) => Promise<Response>

/** Wraps a handler. The first of a list is the outermost. A refusal from inside reaches it as a response. */
export type ServerMiddleware<Context = unknown> = (next: Handler<Context>) => Handler<Context>

/** Which resources of a type a request may see: all, none, or those that match a filter. */
export type Visibility = boolean | Filter<unknown> | FilterNode

export interface ServerOptions<S, Context = unknown> extends ParseOptions {
  schema: S
  sources: Sources<NoInfer<S>, NoInfer<Context>>
  /** What routes are below and links start with, or a function that says so for each request. Default: its origin. */
  baseUrl?: string | URL | ((request: Request) => string | URL) | undefined
  /** A path below the base URL. A request may also start with it alone, as it does behind a proxy. */
  prefix?: string | undefined
  /** Makes the context of a request, which sources, rules and middleware are given. */
  context?: ((request: Request) => Context | Promise<Context>) | undefined
  middleware?: readonly ServerMiddleware<NoInfer<Context>>[] | undefined
  /** Rules that hide resources from every route, from `include` and from linkage. */
  visible?:
    | { [Type in TypeName<S>]?: (context: NoInfer<Context>) => Visibility | Promise<Visibility> }
    | undefined
  /** Judges every change to a resource, however a write reaches it. Default: all that is visible may be changed. */
  authorize?: Authorize<NoInfer<S>, NoInfer<Context>> | undefined
  /** Lets the pages of other origins call. `true` is every origin, without cookies. Default: no CORS headers. */
  cors?: boolean | CorsOptions | undefined
  /** The style of the links where a request's own parameters do not choose one. Default: `'number'`. */
  paging?: PagingStyle | undefined
  /** Makes each write all or nothing, and turns on Atomic Operations. Default: the transaction of the store whose sources these are. */
  transaction?: Transaction<NoInfer<Context>> | undefined
  /** Where Atomic Operations are posted. Default: `/operations`. */
  operationsPath?: string | undefined
  /** Parses and prints JSON. Default: the global `JSON`. */
  json?: Json | undefined
  /** Receives each unexpected exception; the client gets a 500 that says nothing of it. Default: `console.error`. */
  onError?: ((error: unknown, request: Request) => void) | undefined
}

/** A stateless JSON:API server. */
export interface Server {
  /** Answers a request. It never rejects for one, and it is a `Transport`, so a client needs no socket. */
  fetch(input: string | URL | Request, init?: RequestInit): Promise<Response>
}
