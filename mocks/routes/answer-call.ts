// Answers one call of a route from the store, through our own server.

import { allOf } from '../../src/filter/conditions.js'
import type { Schema } from '../../src/schema/definition/define-schema.js'
import { createServer } from '../../src/server/create-server.js'
import { notFound, quote } from '../../src/server/http-error.js'
import { readDocument } from '../../src/server/request/body.js'
import type { QueryRules } from '../../src/server/request/query-rules.js'
import { includeScopeOf, scopeOf } from '../../src/server/request/url.js'
import type { ServerOptions } from '../../src/server/server-options.js'
import type { Store } from '../../src/server/store/store.js'
import type { JsonApiDocument, ResourceObject } from '../../src/spec/document.js'
import { MEDIA_TYPE } from '../../src/spec/media-type.js'
import type { Call } from './call.js'
import { toOwnPath, toOwnQuery, withId, withOwner } from './own-request.js'
import { adopt, idsBelow, type Ownership, ownershipOf } from './ownership.js'
import type { Place } from './place.js'
import { toExample, toRouteReply } from './route-reply.js'

/** What the calls of one mock share. */
export interface Backend extends QueryRules {
  store: Store<Schema, true>
  options: Omit<ServerOptions<Schema>, 'sources'>
}

/** One request, with what the table and the schema make of it. */
export interface Visit {
  request: Request
  context: unknown
  /** The base URL, with no slash at its end. */
  base: string
  call: Call
  place: Place
}

/** A route may take filters, sort keys and ways to page that are no fields of the schema, and mean nothing to the store. */
const MAY_BE_THE_APIS_OWN = /^(filter|sort|include|page(?!\[(number|size|offset|limit)]))/

/** The store's sources, where the pages of one type hold only what is below the owner. */
function narrowedSources({ store }: Backend, ownership: Ownership | undefined): Backend['store']['sources'] {
  const source = ownership && store.sources[ownership.type.name]
  if (!ownership || !source) return store.sources
  const findMany: typeof source.findMany = (call) => {
    if (!call.query.page) return source.findMany(call)
    const filter = allOf([
      call.query.filter,
      { op: 'oneOf', path: ['id'], value: idsBelow(store, ownership) },
    ])
    return source.findMany({ ...call, query: { ...call.query, filter } })
  }
  return { ...store.sources, [ownership.type.name]: { ...source, findMany } }
}

function toOwnUrl(backend: Backend, { request, base, call, place: { route } }: Visit): URL {
  const asked = new URL(request.url)
  const url = new URL(`${base}/${toOwnPath(route)}${asked.pathname.endsWith('/') ? '/' : ''}`)
  url.search = `${toOwnQuery(asked.searchParams, call.route, includeScopeOf(scopeOf(backend, route), route))}`
  return url
}

async function toOwnRequest(
  backend: Backend,
  visit: Visit,
  ownership: Ownership | undefined,
): Promise<Request> {
  const { request, call, place } = visit
  const { json = JSON } = backend.options
  const headers = new Headers(request.headers)
  headers.set('accept', MEDIA_TYPE)
  headers.set('content-type', MEDIA_TYPE)
  headers.delete('content-length')
  const init = { method: place.method, headers, signal: request.signal }
  if (!call.route.body || (place.method === 'DELETE' && place.route.kind === 'resource'))
    return new Request(toOwnUrl(backend, visit), init)
  const given = await readDocument({ call: { request }, limits: backend.limits, json })
  const document =
    ownership && place.method === 'POST' ? withOwner(given, ownership) : withId(given, place.route)
  return new Request(toOwnUrl(backend, visit), { ...init, body: `${json.stringify(document)}` })
}

async function askStore(backend: Backend, visit: Visit): Promise<Response> {
  const { store, options } = backend
  const { request, context, call, place } = visit
  const { json = JSON } = options
  const { route } = place
  const ownership = ownershipOf(route.type, place.owner)
  if (ownership && route.kind === 'resource' && !idsBelow(store, ownership).includes(route.id)) {
    const { type, id } = ownership.owner
    throw notFound(`There is no ${route.type.name} ${quote(route.id)} below ${type.name} ${quote(id)}`)
  }
  const sources = narrowedSources(backend, ownership)
  // The caller has passed the middleware, and has its context, already.
  const server = createServer({
    ...options,
    sources,
    middleware: [],
    cors: undefined,
    context: () => context,
  })
  const own = await toOwnRequest(backend, visit, ownership)
  const response = await server.fetch(own)
  const read = async (): Promise<JsonApiDocument> =>
    json.parse(await response.clone().text()) as JsonApiDocument

  const [refusal] = (response.status === 400 && (await read()).errors) || []
  if (MAY_BE_THE_APIS_OWN.test(refusal?.source?.parameter ?? ''))
    return toExample(call, json, refusal?.detail)
  if (!response.ok) return response
  if (ownership && place.method === 'POST')
    adopt(store, ownership, `${((await read()).data as ResourceObject).id}`)
  return toRouteReply(response, call.route, { own: new URL(own.url), asked: new URL(request.url) }, json)
}

export async function answerCall(backend: Backend, visit: Visit): Promise<Response> {
  const { store, options } = backend
  const { place } = visit
  if (!place.isSingleton) return askStore(backend, visit)
  const { type } = place.route
  const ownership = ownershipOf(type, place.owner)
  const id = ownership ? idsBelow(store, ownership)[0] : store.list(type.name)[0]?.id
  if (id === undefined)
    return toExample(visit.call, options.json ?? JSON, `Its store has no ${type.name} for it`)
  return askStore(backend, { ...visit, place: { ...place, route: { kind: 'resource', type, id } } })
}
