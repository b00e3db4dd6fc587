import type { QueryFormat, QueryOptions } from '../query/build-query.js'
import type { ExchangeObserver } from './observer.js'
import type { ClientOptions } from './options.js'
import type { Address } from './request/address.js'
import type { Success } from './response/response.js'

/** What one kind of server needs: plain options, and hooks for what options cannot say. */
export interface Preset {
  name?: string | undefined
  /** An option that is given beside the preset wins over these. Headers and middleware add up. */
  options?:
    | Pick<
        ClientOptions,
        'keyCase' | 'deepKeys' | 'arrayFormat' | 'filterDialect' | 'byIds' | 'headers' | 'middleware'
      >
    | undefined
  /** Gives the query options to print in place of a call's, or throws to refuse them. They are in the models' names. */
  query?: ((options: QueryOptions, format: QueryFormat) => QueryOptions) | undefined
  /** Shapes a request, in wire names, and sends it. A cache sees it as it was before. */
  exchange?: ExchangeObserver['exchange'] | undefined
  /** The link to the page after the one that came from `url`, if any. Default: its `next` link. */
  nextPage?: ((page: Success<unknown[]>, url: Address) => string | undefined) | undefined
}
