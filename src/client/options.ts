import type { CodecOptions } from '../codec/options.js'
import type { Expectation } from '../codec/schema-binding.js'
import type { DocumentOptions } from '../codec/write/document.js'
import type { ModelOptions } from '../codec/write/writing.js'
import type { QueryFormat, QueryOptions } from '../query/build-query.js'
import type { Schema } from '../schema/definition/define-schema.js'
import type { Routes } from '../schema/routes/table.js'
import type { Link } from '../spec/document.js'
import type { MediaTypeOptions } from '../spec/media-type.js'
import type { ExchangeObserver } from './observer.js'
import type { Preset } from './preset.js'
import type { PathValues } from './request/path-template.js'
import type { Success } from './response/response.js'

/** Carries a request out and a response back. It has fetch's signature. */
export interface Transport {
  (url: string, init: RequestInit): Promise<Response>
  /** The base URL that the transport has of its own. A client without one uses it. */
  readonly baseUrl?: string | undefined
  /** Whether it keeps credentials of its own from another origin that a write is redirected to, as the adapters do. */
  readonly screensHeaders?: boolean | undefined
}

/** What the client passes to a transport. One that buffers the body can stop at `maxBodyBytes`. */
export interface TransportInit extends RequestInit {
  maxBodyBytes?: number
}

/** Wraps a transport. The first of a list is the outermost. */
export type Middleware = (next: Transport) => Transport

/** Request headers. `undefined` or `null` removes a header that an outer level set. */
export type HeaderValues = HeadersInit | Readonly<Record<string, string | null | undefined>>

export interface RetryOptions {
  /** How many times to try again. Default: 2. */
  limit?: number | undefined
  /** Default: GET, HEAD and OPTIONS. A write that is retried may be applied twice. */
  methods?: readonly string[] | undefined
  /** Default: 408, 429, 502, 503 and 504. */
  statuses?: readonly number[] | undefined
  /** The longest first wait in milliseconds. It doubles with each try. Default: 300. */
  delay?: number | undefined
  /** The longest wait in milliseconds. A `Retry-After` beyond it ends the tries. Default: 30,000. */
  maxDelay?: number | undefined
}

/** The options that a client sets for all its calls and a call can override. */
export interface SharedOptions extends MediaTypeOptions, Pick<QueryFormat, 'arrayFormat' | 'filterDialect'> {
  /** Headers, or a function that gives them for each try. */
  headers?: HeaderValues | (() => HeaderValues | Promise<HeaderValues>) | undefined
  /** Milliseconds for one try, body included; 0 for no limit. Default: 30,000. */
  timeout?: number | undefined
  /** How many times to retry, or how. Default: off. */
  retry?: number | false | RetryOptions | undefined
  /** Passed to fetch: `credentials`, `cache`, `redirect`, Next.js's `next` and the like. */
  init?: (Omit<RequestInit, 'method' | 'body' | 'headers' | 'signal'> & Record<string, unknown>) | undefined
  /**
   * Is shown what a transport or a callback threw, and may throw it on. The call then rejects.
   *
   * @example createClient({ baseUrl, rethrow: unstable_rethrow }) // from 'next/navigation'
   */
  rethrow?: ((error: unknown) => void) | undefined
  /** The largest response body to read. Default: 128 MiB. */
  maxBodyBytes?: number | undefined
  /** Whether models link to each other, or hold just the paths in `include`. Default: `'graph'`; with a cache, `'tree'`. */
  models?: 'graph' | 'tree' | undefined
  onInvalid?: Expectation['onInvalid']
}

export interface ClientOptions<S = Schema> extends SharedOptions, Omit<CodecOptions, 'schema'> {
  /** What paths are appended to. In a browser it may be relative. Default: the transport's. */
  baseUrl?: string | URL | undefined
  /** Default: the global `fetch`, looked up on each call. */
  transport?: Transport | undefined
  schema?: S | undefined
  /** The operations of the API, as `jsonapi-kit generate` writes them. */
  routes?: Routes | undefined
  /** What the server needs, such as `drupal()` of `jsonapi-kit/presets`. An option beside it wins. */
  preset?: Preset | undefined
  /** Takes in every reply. `createCache` of `jsonapi-kit/cache` makes one. */
  cache?: ExchangeObserver | undefined
  /** How `load` asks for resources by their ids. Default: `(id) => ({ filter: { id } })`. */
  byIds?: ((ids: string[]) => QueryOptions) | undefined
  middleware?: readonly Middleware[] | undefined
  /** Origins besides the base URL's that a link or path may lead to. They get the same headers. */
  trustedOrigins?: readonly string[] | undefined
  /** Mends a link before it is followed, for a server that does not know its public address. */
  rewriteLink?: ((url: string) => string | URL) | undefined
}

/** How a call is made, apart from what it asks for. */
export interface SendOptions extends SharedOptions {
  signal?: AbortSignal | null | undefined
  /** Shows a write in the client's cache before the server has answered. Default: false. */
  optimistic?: boolean | undefined
}

export interface CallOptions<Path extends string = string> extends SendOptions, QueryOptions<Path> {
  /** The value for each `{name}` in the path. It is escaped. */
  path?: PathValues | undefined
  /** Gives a body that is no JSON:API document as `data`: a `Uint8Array`, a string, or parsed JSON. */
  responseType?: ResponseType | undefined
}

/** A `Uint8Array` that a `Blob` takes, spelt so that TypeScript before 5.7 reads it too. */
export type Bytes = ReturnType<Uint8Array['slice']>

export type ResponseType = 'bytes' | 'text' | 'json'

export interface WriteOptions<Path extends string = string>
  extends CallOptions<Path>,
    DocumentOptions,
    Pick<ModelOptions, 'type' | 'relationships'> {}

export interface RequestOptions<Path extends string = string> extends WriteOptions<Path> {
  /** A model, a list of them, or `null`, to encode as the body. */
  data?: object | null | undefined
  /** In place of `data`: a finished document, or anything that fetch takes as a body. */
  body?: BodyInit | object | undefined
}

export interface PagingOptions<Page = Success<unknown[]>> {
  /** Gives the next step, for a server without `next` links: a link, options to change, or nothing to stop. */
  next?: ((page: Page) => Link | QueryOptions | false | undefined) | undefined
  /** How many pages there may be; one more is an error. Default: 1,000 for `all`, no limit for `pages`. */
  maxPages?: number | undefined
  /** How many empty pages in a row to read past; one more that leads on is an error. Default: 10. */
  maxEmptyPages?: number | undefined
  /** How many pages `all` reads at once, where the first shows the addresses of the rest. Default: 1. */
  concurrency?: number | undefined
}
