// Works out what a route adds to a request: how its query and body are written, and what its reply must hold.

import type { Body } from '../../codec/model/model.js'
import type { SchemaBinding } from '../../codec/schema-binding.js'
import type { ModelOptions } from '../../codec/write/writing.js'
import type { QueryOptions } from '../../query/build-query.js'
import { getOwn, type Json } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import type { Endpoint, EndpointName } from '../definition/endpoint.js'
import { checkReadData, checkWrittenData } from '../validation/check-data.js'
import { findRoute, findServing } from './find-route.js'
import { encodeBody } from './route-body.js'
import { includedPaths, withJoinedLists } from './route-query.js'
import { type DataContent, isData, type Route, type Routes } from './table.js'

/** A request in the models' names. */
export interface RouteRequest extends QueryOptions {
  method: string
  /** A template or a path, or else the name of an endpoint. */
  target: { path: string } | { endpoint: EndpointName }
  path?: Readonly<Record<string, unknown>> | undefined
  /** What is to be sent: models, or a value of whatever kind the route takes. */
  data?: unknown
  /** In place of `data`, a body that is sent as it is. */
  body?: unknown
  json?: Json | undefined
}

export interface RoutePlan {
  /** The template or path to call. */
  path: string
  /** The options that hold unless the request has its own. */
  defaults: ModelOptions &
    Pick<Route, 'arrayFormat'> & { responseType?: 'json' | 'text' | 'bytes' | undefined }
  /** The options that replace those of the request. */
  changes: QueryOptions & { path?: object; data?: undefined; body?: BodyInit | object }
  headers: Record<string, string>
  expected: Partial<Endpoint> & { identifiers?: boolean; include?: string; redirects?: boolean }
}

type Schema = Pick<SchemaBinding, 'toWirePath'> & { endpoint(name: EndpointName, method: string): Endpoint }

/** The type whose fields a query names, or nothing where there is no one. At a relationship's URL it is the owner. */
export function queryTypeOf({ reply, resource }: Route): string {
  if (!isData(reply)) return ''
  const owner = resource?.includes('.relationship.') ? resource.split('.')[0] : undefined
  return owner ?? (reply.types.length === 1 ? reply.types[0] : undefined) ?? ''
}

/** One resource and a list of one say the same. */
function fitCardinality(body: Body, { kind }: DataContent): void {
  const models = [body.data ?? []].flat()
  if (models.length === 1) body.data = kind === 'many' ? models : models[0]
}

function expectedOf(route: Route, method: string): RoutePlan['expected'] {
  const { reply } = route
  const queryType = queryTypeOf(route)
  if (!isData(reply)) return { queryType }
  const { types, linkage = false, nullable = false } = reply
  const wanted = { types: reply.guessed ? [] : types, isMany: reply.kind === 'many', nullable }
  return {
    queryType,
    identifiers: linkage,
    checkReply(body: Body, status: number): void {
      if (reply.guessed) fitCardinality(body, reply)
      if (method === 'GET' && status === 200) checkReadData(body, wanted)
      else checkWrittenData(body, status, wanted)
    },
  }
}

function planReply(plan: RoutePlan, { reply }: Route): void {
  const { kind, mediaType = kind === 'json' ? 'application/json' : undefined } = reply ?? {}
  const isOther = kind === 'json' || kind === 'text' || kind === 'bytes'
  if (isOther) plan.defaults.responseType = kind
  // A failure need not come in the media type of the success.
  if (mediaType) plan.headers.accept = isOther ? `${mediaType}, */*;q=0.1` : mediaType
}

function planBody(plan: RoutePlan, { body, id }: Route, request: RouteRequest): void {
  const { target, data, body: finished, path, json } = request
  if (!body || finished !== undefined || (data === undefined && body.optional)) return
  if (data === undefined && 'path' in target) fail('invalid-request', 'This route needs a body')
  let { mediaType } = body
  if (isData(body)) {
    const named = id === undefined ? undefined : getOwn(path, id)
    if (named !== undefined) plan.defaults.id = `${named}`
    if (body.types.length === 1) plan.defaults.type = body.types[0]
    if (body.partial) plan.defaults.isNew = false
  } else {
    const encoded = encodeBody(data, body, json)
    mediaType = encoded.mediaType
    Object.assign(plan.changes, { data: undefined, body: encoded.body })
  }
  if (mediaType) plan.headers['content-type'] = mediaType
}

/** A path that the route spells is sent so, whether or not the schema has it. */
function planInclude(plan: RoutePlan, route: Route, request: RouteRequest, schema: Schema): void {
  const paths = includedPaths(request, route)
  if (!paths.some((path) => getOwn(route.include, path))) return
  const { queryType } = plan.expected
  const spelt = paths.map(
    (path) => getOwn(route.include, path) ?? schema.toWirePath(path, queryType, 'include'),
  )
  plan.changes.include = undefined
  plan.changes.params = { include: spelt.join(), ...plan.changes.params }
  plan.expected.include = paths.map((path) => schema.toWirePath(path, queryType)).join()
}

function planOf(path: string, route: Route, request: RouteRequest, schema: Schema): RoutePlan {
  const plan: RoutePlan = {
    path,
    defaults: route.arrayFormat ? { arrayFormat: route.arrayFormat } : {},
    changes: withJoinedLists(request, route),
    headers: {},
    expected: {
      ...expectedOf(route, request.method),
      redirects: route.status === 302 || route.status === 303,
    },
  }
  planInclude(plan, route, request, schema)
  planReply(plan, route)
  planBody(plan, route, request)
  return plan
}

/** There is no plan for a request that the table does not list. */
export function planRoute(schema: Schema, routes: Routes, request: RouteRequest): RoutePlan | undefined {
  const { method, target } = request
  if ('path' in target) {
    const found = findRoute(routes, method, target.path)
    if (!found) return undefined
    const plan = planOf(target.path, found.route, request, schema)
    // A template that is given no values is refused, and not sent with its braces.
    if (target.path.includes('{')) plan.changes.path = request.path ?? {}
    return plan
  }
  const found = findServing(routes, method, target.endpoint)
  if (!found) return undefined
  const path = found.key.slice(method.length + 1).replace(/\{[^{}]*\}/, '{id}')
  const plan = planOf(path, found.route, request, schema)
  plan.changes.path = target.endpoint
  return { ...plan, expected: { ...plan.expected, ...schema.endpoint(target.endpoint, method) } }
}
