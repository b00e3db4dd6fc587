import type { CodecOptions } from '../codec/options.js'
import type { PreparedRequest } from './request/prepare.js'
import type { JsonApiResponse, Success } from './response/response.js'

/** Makes a request, retries included. */
export type Send = (request: PreparedRequest) => Promise<JsonApiResponse<unknown>>

/** Stands around every call of a client. This is how a cache sees each exchange. */
export interface ExchangeObserver {
  /** Gives the result of a request. It may send a changed copy, several, or none. What it throws is the failure. */
  exchange(request: PreparedRequest, send: Send): Promise<JsonApiResponse<unknown>>
  /** Learns that `all()` has joined these pages into one response. */
  join?(pages: readonly Success<unknown>[], whole: Success<unknown>): void
  /** Learns the options of a client that it is given to. */
  connect?(options: CodecOptions): void
}
