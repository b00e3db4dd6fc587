// The options of `installJsonApi`, and what it adds to axios's own types.

import type { ClientOptions, WriteOptions } from '../../../src/client/options.js'
import type { Failure, Success } from '../../../src/client/response/response.js'
import type { Seen } from '../../../src/codec/model/seen.js'
import type { Schema } from '../../../src/schema/definition/define-schema.js'

export type InstallOptions = Pick<
  ClientOptions<Schema<unknown, unknown>>,
  | 'schema'
  | 'keyCase'
  | 'deepKeys'
  | 'models'
  | 'arrayFormat'
  | 'filterDialect'
  | 'json'
  | 'ext'
  | 'profile'
  | 'maxBodyBytes'
  | 'onInvalid'
>

/** The options of one request, under `jsonApi` in its config. */
export type JsonApiRequestOptions = Pick<
  WriteOptions,
  | 'type'
  | 'relationships'
  | 'meta'
  | 'links'
  | 'included'
  | 'jsonapi'
  | 'models'
  | 'ext'
  | 'profile'
  | 'arrayFormat'
  | 'filterDialect'
>

/** A request's options, laid over those of the install. */
export type InterceptorOptions = InstallOptions & JsonApiRequestOptions & { seen: Seen }

declare module 'axios' {
  interface AxiosRequestConfig {
    /** Options for this request, or `false` to leave it and its response alone. */
    jsonApi?: JsonApiRequestOptions | boolean
  }
  interface AxiosResponse {
    /** The decoded response. A download, and a call with `jsonApi: false`, has none. */
    jsonApi?: Success<this['data']>
  }
  interface AxiosError {
    /** The failure, as a client would have given it. */
    jsonApi?: Failure
  }
}
