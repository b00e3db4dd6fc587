// Takes a request whose route and query are known to the read or the write that it asks for.

import type { Route } from '../../schema/definition/route.js'
import { type Handling, type Outcome, toIdentifier, urlOf, withWholeLinkage } from '../handling.js'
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

function read(handling: Handling, route: Route): Promise<Outcome> {
  if (route.kind === 'collection') return readCollection(handling, route.type)
  if (route.kind === 'resource') return readResource(handling, route.type, route.id)
  if (route.kind === 'related') return readRelated(handling, route.type, route.id, route.field)
  return readRelationship(handling, route.type, route.id, route.field)
}

async function readWrite(handling: Handling, route: Route, method: string): Promise<Write> {
  const { type } = route
  if (route.kind === 'resource' && method === 'DELETE') return toDelete(type, route.id)
  const body = { holder: await readDocument(handling) }
  if (route.kind === 'collection') {
    checkSupported(handling, type.name, 'create')
    return readCreate(type, body)
  }
  if (route.kind === 'resource') {
    checkSupported(handling, type.name, 'update')
    return readUpdate(type, route.id, body)
  }
  const edit = relationshipMethodOf(method)
  checkSupported(handling, type.name, edit, route.field)
  return readRelationshipEdit(route, edit, body)
}

function statusOf({ method }: Write, { status, data, meta }: WriteResult): number {
  if (status) return status
  if (!data && !meta) return 204
  return method === 'create' ? 201 : 200
}

function headersOf(
  handling: Handling,
  write: Write,
  { status, data, location, headers }: WriteResult,
): Outcome['headers'] {
  return {
    ...(write.method === 'create' &&
      data?.type.hasPath &&
      status !== 202 && { location: urlOf(handling, data) }),
    ...(location && { [status === 202 ? 'content-location' : 'location']: location }),
    ...headers,
  }
}

async function toOutcome(handling: Handling, write: Write, result: WriteResult): Promise<Outcome> {
  const { data, meta } = result
  const status = statusOf(write, result)
  const headers = headersOf(handling, write, result)
  if (status === 204 || (status === 202 && !data && !meta)) return { status, headers }
  const document = data ? await toDocument(handling, data) : { meta: {} }
  return { status, headers, document: { ...document, ...(meta && { meta }) } }
}

/** With no transaction a write cannot be taken back, so it is a success even if its reply cannot be made. */
async function respondWithoutTransaction(handling: Handling, write: Write): Promise<Response> {
  const result = await runWrite(handling, write)
  try {
    return toResponse(await toOutcome(handling, write, result), handling.json)
  } catch (error) {
    handling.report(error)
    const headers = headersOf(handling, write, result)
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
export async function dispatch(given: Handling, route: Route, method: string): Promise<Response> {
  const roots = route.kind === 'related' ? route.field.targets : [route.type.name]
  const handling = withWholeLinkage(given, includedFields(given, roots))
  if (method === 'GET' || method === 'HEAD') return toResponse(await read(handling, route), handling.json)
  const write = await readWrite(handling, route, method)
  if (!handling.transaction) return respondWithoutTransaction(handling, write)
  return respondInTransaction(handling, handling.transaction, async (inside) =>
    toOutcome(inside, write, await runWrite(inside, write)),
  )
}
