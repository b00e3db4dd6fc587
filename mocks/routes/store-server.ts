// The server behind the mocks and the `serve` command: a store, and the routes of a table in front of it.

import type { Routes } from '../../src/schema/routes/table.js'
import { createServer } from '../../src/server/create-server.js'
import { toQueryRules } from '../../src/server/request/query-rules.js'
import { toAddress } from '../../src/server/request/url.js'
import type { Server, ServerMiddleware } from '../../src/server/server-options.js'
import { withEveryPath, withFollowingInverses } from '../served-schema.js'
import { answerCall, type Backend } from './answer-call.js'
import { type Call, findCall } from './call.js'
import { type Place, placeOf } from './place.js'
import { toExample } from './route-reply.js'

export type StoreServerOptions = Omit<Backend['options'], 'baseUrl' | 'prefix'> & {
  baseUrl?: string | undefined
  routes?: Routes | undefined
}

/** What the table makes of a request. */
export interface Routed {
  base: string
  call: Call
  place: Place | undefined
}

export interface StoreServer extends Server {
  /** Nothing for a request that no route has. */
  routeOf(request: Request): Routed | undefined
}

export function createStoreServer(store: Backend['store'], given: StoreServerOptions): StoreServer {
  const { routes, baseUrl = '/', json = JSON } = given
  const schema = given.preset ? withFollowingInverses(given.schema) : given.schema
  const options = { ...given, schema: routes ? withEveryPath(schema) : schema }
  const backend = { ...toQueryRules(options.schema, options), store, options }

  function routeOf({ method, url: href }: Request): Routed | undefined {
    const url = new URL(href)
    const {
      base,
      prefixes: [prefix],
    } = toAddress(baseUrl, undefined, url)
    if (!routes || !url.pathname.startsWith(`${prefix}/`)) return undefined
    const api = { routes, types: backend.types }
    const call = findCall(api, method === 'HEAD' ? 'GET' : method, url.pathname.slice(prefix?.length))
    return call && { base, call, place: placeOf(api, call) }
  }

  const answerRoutes: ServerMiddleware = (next) => async (request, context) => {
    const routed = routeOf(request)
    if (!routed) return next(request, context)
    const { base, call, place } = routed
    return place ? answerCall(backend, { request, context, base, call, place }) : toExample(call, json)
  }

  const middleware = [...(options.middleware ?? []), answerRoutes]
  return { ...createServer({ ...options, sources: store.sources, middleware }), routeOf }
}
