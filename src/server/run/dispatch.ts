import type { Route } from '../../schema/definition/route.js'
import { type Exchange, type Outcome, urlOf } from '../exchange.js'
import { HttpError } from '../http-error.js'
import { readDocument } from '../request/body.js'
import { toDocument } from '../response/document.js'
import { checkIncludable } from './includes.js'
import { canFind } from './load.js'
import { readCollection, readRelated, readRelationship, readResource } from './read.js'
import { create, editRelationship, remove, update, type WriteResult } from './write.js'

const RELATIONSHIP_METHODS = {
  PATCH: 'setRelationship',
  POST: 'addToRelationship',
  DELETE: 'removeFromRelationship',
} as const

/** The writes that a route has, each with whether its source supports it. */
function writesAt(exchange: Exchange, route: Route): [method: string, isSupported: boolean][] {
  const source = exchange.sourceOf(route.type.name)
  if (route.kind === 'collection') return [['POST', !!source.create]]
  // The specification names 403 for an unsupported create or update, and nothing for a delete.
  if (route.kind === 'resource')
    return source.delete
      ? [
          ['PATCH', !!source.update],
          ['DELETE', true],
        ]
      : [['PATCH', !!source.update]]
  if (route.kind === 'related') return []
  return Object.entries(RELATIONSHIP_METHODS)
    .filter(([method]) => method === 'PATCH' || route.field.kind === 'toMany')
    .map(([method, name]) => [method, !!source[name] && !route.field.readOnly])
}

function isReadable(exchange: Exchange, route: Route): boolean {
  if (route.kind === 'collection') return !!exchange.sourceOf(route.type.name).findMany
  return [route.type.name, ...(route.kind === 'related' ? route.field.targets : [])].every((type) =>
    canFind(exchange, type),
  )
}

/** Answers OPTIONS, and refuses a method that is not among those `known`. */
export function checkMethod(
  method: string,
  allowed: readonly string[],
  known = allowed,
): Outcome | undefined {
  const allow = [...allowed, 'OPTIONS'].join(', ')
  if (method === 'OPTIONS') return { status: 204, headers: { allow } }
  if (known.includes(method)) return undefined
  throw new HttpError(405, `This URL allows ${allow}`, { allow })
}

export function checkRouteMethod(exchange: Exchange, route: Route, method: string): Outcome | undefined {
  const reads = isReadable(exchange, route) ? ['GET', 'HEAD'] : []
  const writes = writesAt(exchange, route)
  const supported = writes.filter(([, isSupported]) => isSupported)
  return checkMethod(
    method,
    [...reads, ...supported.map(([name]) => name)],
    [...reads, ...writes.map(([name]) => name)],
  )
}

async function toOutcome(exchange: Exchange, result: WriteResult, isCreate = false): Promise<Outcome> {
  const { data, meta, location } = result
  const status = result.status ?? (data || meta ? (isCreate ? 201 : 200) : 204)
  const headers = {
    ...(isCreate && data && status !== 202 && { location: urlOf(exchange, data) }),
    ...(location && { [status === 202 ? 'content-location' : 'location']: location }),
    ...result.headers,
  }
  if (status === 204 || (status === 202 && !data && !meta)) return { status, headers }
  const document = data ? await toDocument(exchange, data) : { meta: {} }
  return { status, headers, document: { ...document, ...(meta && { meta }) } }
}

function read(exchange: Exchange, route: Route): Promise<Outcome> {
  if (route.kind === 'collection') return readCollection(exchange, route.type)
  if (route.kind === 'resource') return readResource(exchange, route.type, route.id)
  return (route.kind === 'related' ? readRelated : readRelationship)(
    exchange,
    route.type,
    route.id,
    route.field,
  )
}

/** Handles a request whose method the route has. */
export async function dispatch(exchange: Exchange, route: Route, method: string): Promise<Outcome> {
  checkIncludable(exchange, route.kind === 'related' ? route.field.targets : [route.type.name])
  if (method === 'GET' || method === 'HEAD') return read(exchange, route)
  if (route.kind === 'resource' && method === 'DELETE')
    return toOutcome(exchange, await remove(exchange, route.type, route.id))
  const document = await readDocument(exchange)
  if (route.kind === 'collection')
    return toOutcome(exchange, await create(exchange, route.type, document), true)
  if (route.kind === 'resource')
    return toOutcome(exchange, await update(exchange, route.type, route.id, document))
  const edit = RELATIONSHIP_METHODS[method as keyof typeof RELATIONSHIP_METHODS]
  return toOutcome(exchange, await editRelationship(exchange, route, edit, document))
}
