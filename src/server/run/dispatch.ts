// Takes a request whose route and query are known to the read or the write that it asks for.

import type { Route } from '../../schema/definition/route.js'
import { type Exchange, type Outcome, toIdentifier, urlOf, withWholeLinkage } from '../exchange.js'
import { readDocument } from '../request/body.js'
import type { Write } from '../request/write.js'
import { readCreate, readRelationshipEdit, readUpdate, toDelete } from '../request/write-body.js'
import { toDocument } from '../response/document.js'
import { toResponse } from '../response/to-response.js'
import { includedFields } from './includes.js'
import { relationshipMethodOf } from './methods.js'
import { readCollection, readRelated, readRelationship, readResource } from './read.js'
import { checkSupported, runWrite, type WriteResult } from './write/run-write.js'
import { respondInTransaction } from './write/transact.js'

function read(exchange: Exchange, route: Route): Promise<Outcome> {
  if (route.kind === 'collection') return readCollection(exchange, route.type)
  if (route.kind === 'resource') return readResource(exchange, route.type, route.id)
  if (route.kind === 'related') return readRelated(exchange, route.type, route.id, route.field)
  return readRelationship(exchange, route.type, route.id, route.field)
}

async function readWrite(exchange: Exchange, route: Route, method: string): Promise<Write> {
  const { type } = route
  if (route.kind === 'resource' && method === 'DELETE') return toDelete(type, route.id)
  const body = { holder: await readDocument(exchange) }
  if (route.kind === 'collection') {
    checkSupported(exchange, type.name, 'create')
    return readCreate(type, body)
  }
  if (route.kind === 'resource') {
    checkSupported(exchange, type.name, 'update')
    return readUpdate(type, route.id, body)
  }
  const edit = relationshipMethodOf(method)
  checkSupported(exchange, type.name, edit, route.field)
  return readRelationshipEdit(route, edit, body)
}

function statusOf({ method }: Write, { status, data, meta }: WriteResult): number {
  if (status) return status
  if (!data && !meta) return 204
  return method === 'create' ? 201 : 200
}

function headersOf(
  exchange: Exchange,
  write: Write,
  { status, data, location, headers }: WriteResult,
): Outcome['headers'] {
  return {
    ...(write.method === 'create' &&
      data?.type.hasPath &&
      status !== 202 && { location: urlOf(exchange, data) }),
    ...(location && { [status === 202 ? 'content-location' : 'location']: location }),
    ...headers,
  }
}

async function toOutcome(exchange: Exchange, write: Write, result: WriteResult): Promise<Outcome> {
  const { data, meta } = result
  const status = statusOf(write, result)
  const headers = headersOf(exchange, write, result)
  if (status === 204 || (status === 202 && !data && !meta)) return { status, headers }
  const document = data ? await toDocument(exchange, data) : { meta: {} }
  return { status, headers, document: { ...document, ...(meta && { meta }) } }
}

/** With no transaction a write cannot be taken back, so it is a success even if its reply cannot be made. */
async function respondWithoutTransaction(exchange: Exchange, write: Write): Promise<Response> {
  const result = await runWrite(exchange, write)
  try {
    return toResponse(await toOutcome(exchange, write, result), exchange.json)
  } catch (error) {
    exchange.report(error)
    const headers = headersOf(exchange, write, result)
    if (write.method !== 'create' || !result.data)
      return toResponse({ status: result.status === 202 ? 202 : 204, headers })
    return toResponse({
      status: statusOf(write, result),
      headers,
      document: { data: toIdentifier(result.data) },
    })
  }
}

/** Handles a request whose method the route has. */
export async function dispatch(given: Exchange, route: Route, method: string): Promise<Response> {
  const roots = route.kind === 'related' ? route.field.targets : [route.type.name]
  const exchange = withWholeLinkage(given, includedFields(given, roots))
  if (method === 'GET' || method === 'HEAD') return toResponse(await read(exchange, route), exchange.json)
  const write = await readWrite(exchange, route, method)
  if (!exchange.transaction) return respondWithoutTransaction(exchange, write)
  return respondInTransaction(exchange, exchange.transaction, async (inside) =>
    toOutcome(inside, write, await runWrite(inside, write)),
  )
}
