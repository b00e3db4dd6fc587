import { delay, type HttpHandler, HttpResponse, http } from 'msw'
import type { Schema } from '../src/schema/definition/define-schema.js'
import type { Routes } from '../src/schema/routes/table.js'
import type { TypeName } from '../src/schema/types/field-types.js'
import { HttpError } from '../src/server/http-error.js'
import { toServedTypes } from '../src/server/request/query-rules.js'
import { rewriteDocument } from '../src/server/response/rewrite.js'
import { toRefusal } from '../src/server/response/to-response.js'
import type { ServerOptions } from '../src/server/server-options.js'
import { createStore } from '../src/server/store/create-store.js'
import type { Seed, Store, StoreOptions } from '../src/server/store/store.js'
import type { Meta } from '../src/spec/document.js'
import { type Fault, isFailure, type RequestMatch, type Rule, takeFault } from './faults.js'
import { type LoggedRequest, toLoggedRequest } from './request-log.js'
import { createStoreServer, type StoreServerOptions } from './routes/store-server.js'
import type { Recordings } from './seed/recordings.js'
import { toStoreSeed } from './seed/to-store-seed.js'
import { toUrlPattern } from './url-pattern.js'

export interface MockApiOptions<S, Context = unknown>
  extends Omit<ServerOptions<S, Context>, 'sources' | 'baseUrl' | 'prefix' | 'transaction'>,
    Pick<StoreOptions, 'onDelete'> {
  /** The calls below it are answered. A relative one matches on any origin. */
  baseUrl: string
  /** Models by type, or recorded responses. Required fields that they lack are made up, the same way each time. */
  seed?: NoInfer<Seed<S, true>> | Recordings | undefined
  /** The API's own operations. One that the store cannot answer gives its example, or a 501. */
  routes?: Routes | undefined
  /** Added to the `meta` of each successful document. A resource's own is its model's `'@meta'`. */
  meta?: Meta | ((request: LoggedRequest) => Meta | undefined) | undefined
}

/** A whole JSON:API server behind msw handlers. */
export interface MockApi<S> {
  /** For `setupServer` or `setupWorker`. */
  readonly handlers: HttpHandler[]
  readonly store: Store<S, true>
  /** Every request since the last reset, oldest first. */
  readonly requests: readonly LoggedRequest[]
  /** Makes the next matching call fail or wait. The result takes that back. */
  failNext(fault: Fault, match?: RequestMatch<TypeName<S>>): () => void
  /** Makes every matching call fail or wait. The result takes that back. */
  failAlways(fault: Fault, match?: RequestMatch<TypeName<S>>): () => void
  /** Goes back to the seed, or to another, with no faults and an empty log. */
  reset(seed?: Seed<S, true> | Recordings): void
}

/**
 * Makes msw handlers that serve a schema from memory, with `include`, `filter`, paging and writes.
 *
 * @example const api = createMockApi({ schema, baseUrl, seed }); setupServer(...api.handlers).listen()
 */
export function createMockApi<S extends Schema<unknown, unknown>, Context = unknown>(
  options: MockApiOptions<S, Context>,
): MockApi<S> {
  const { schema, seed, onDelete } = options
  const baseUrl = URL.canParse(options.baseUrl) ? options.baseUrl : options.baseUrl.replace(/^\/?/, '/')
  const types = toServedTypes(schema, options)
  // The store checks each model against the schema that types it.
  const toSeed = (given: unknown): Seed<S, true> => toStoreSeed(given, types) as never
  const store = createStore(schema, toSeed(seed), { fill: true, onDelete })
  // The schema and the context have done their work of typing the options.
  const server = createStoreServer(store as never, { ...(options as unknown as StoreServerOptions), baseUrl })
  const requests: LoggedRequest[] = []
  const rules = new Set<Rule>()

  async function serve(request: Request, logged: LoggedRequest): Promise<Response> {
    const response = await server.fetch(request)
    if (!response.ok) return response
    const meta = typeof options.meta === 'function' ? options.meta(logged) : options.meta
    if (!meta) return response
    return rewriteDocument(response, options.json, (document) => ({
      ...document,
      meta: { ...document.meta, ...meta },
    }))
  }

  async function respond(request: Request, logged: LoggedRequest): Promise<Response> {
    const fault = takeFault(rules, logged)
    if (fault.delay) await delay(fault.delay === Infinity ? 'infinite' : fault.delay)
    if (fault.network) return HttpResponse.error()
    if (!isFailure(fault)) return serve(request, logged)
    return toRefusal(
      new HttpError(fault.status ?? Number(fault.errors?.[0]?.status ?? 500), fault.errors, fault.headers),
    )
  }

  const handler = http.all(toUrlPattern(baseUrl, options.preset), async ({ request }) => {
    const logged = await toLoggedRequest(schema, request, { ...options, baseUrl }, server.routeOf(request))
    requests.push(logged)
    const response = await respond(request, logged)
    if (response.status) logged.status = response.status
    return response
  })

  function addRule(rule: Rule): () => void {
    rules.add(rule)
    return () => void rules.delete(rule)
  }

  return {
    handlers: [handler],
    store,
    requests,
    failNext: (fault, match = {}) => addRule({ fault, match, isOnce: true }),
    failAlways: (fault, match = {}) => addRule({ fault, match, isOnce: false }),
    reset(next): void {
      store.reset(toSeed(next))
      rules.clear()
      requests.length = 0
    },
  }
}
