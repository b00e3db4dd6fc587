// Runs the Atomic Operations of one request, each as the write that its route would be.

import { matchRoute, type Route } from '../../schema/definition/route.js'
import type { ResultObject } from '../../spec/document.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { ATOMIC_EXTENSION, formatMediaType } from '../../spec/media-type.js'
import type { Handling, Outcome } from '../handling.js'
import { badRequest, forbidden, HttpError, notFound, quote } from '../http-error.js'
import { type LocalIds, readId } from '../request/identifiers.js'
import type { Write } from '../request/write.js'
import { readCreate, readRelationshipEdit, readUpdate, toDelete } from '../request/write-body.js'
import { toResources } from '../response/resources.js'
import { toLoaded } from './load.js'
import { checkSupported, runWrite, type WriteResult } from './write/run-write.js'

const RELATIONSHIP_METHODS = {
  add: 'addToRelationship',
  update: 'setRelationship',
  remove: 'removeFromRelationship',
} as const

function routeOfHref({ base, types }: Handling, href: unknown): Route {
  const url =
    typeof href === 'string' && URL.canParse(href, `${base}/`) ? new URL(href, `${base}/`) : undefined
  const address = url && url.origin + url.pathname
  const route = address?.startsWith(`${base}/`) ? matchRoute(types, address.slice(base.length)) : undefined
  if (!route) throw notFound(`There is nothing at ${quote(href)}`, { pointer: '/href' })
  return route
}

/** What an operation is about: its `href`, else its `ref`, else its own data. */
function routeOf(handling: Handling, { op, ref, href, data }: JsonObject, localIds: LocalIds): Route {
  if (href !== undefined && ref !== undefined)
    throw badRequest('An operation has ref or href, not both', { pointer: '' })
  if (href !== undefined) return routeOfHref(handling, href)
  const pointer = ref === undefined && op !== 'remove' ? '/data' : '/ref'
  const target = pointer === '/ref' ? ref : data
  if (!isObject(target) || typeof target.type !== 'string')
    throw badRequest('The operation needs a target with a type', { pointer })
  const type = handling.types.get(target.type)
  if (!type) throw notFound(`${quote(target.type)} is not a type`, { pointer: `${pointer}/type` })
  const name = pointer === '/ref' ? target.relationship : undefined
  if (op === 'add' && name === undefined) return { kind: 'collection', type }
  const id = readId(target, pointer, localIds)
  if (name === undefined) return { kind: 'resource', type, id }
  const field = type.relationships.find((each) => each.name === name)
  if (!field)
    throw notFound(`${quote(name)} is not a relationship of ${type.name}`, { pointer: '/ref/relationship' })
  return { kind: 'relationship', type, id, field }
}

function readOperation(handling: Handling, operation: JsonObject, localIds: LocalIds): Write {
  const { op } = operation
  if (op !== 'add' && op !== 'update' && op !== 'remove')
    throw badRequest('op must be add, update or remove', { pointer: '/op' })
  const route = routeOf(handling, operation, localIds)
  const { type } = route
  const body = { holder: operation, localIds }
  if (route.kind === 'collection' && op === 'add') {
    checkSupported(handling, type.name, 'create')
    return readCreate(type, body)
  }
  if (route.kind === 'resource' && op === 'update') {
    checkSupported(handling, type.name, 'update')
    return readUpdate(type, route.id, body)
  }
  if (route.kind === 'resource' && op === 'remove') {
    checkSupported(handling, type.name, 'delete')
    return toDelete(type, route.id)
  }
  if (route.kind === 'relationship' && (op === 'update' || route.field.kind === 'toMany')) {
    checkSupported(handling, type.name, RELATIONSHIP_METHODS[op], route.field)
    return readRelationshipEdit(route, RELATIONSHIP_METHODS[op], body)
  }
  throw badRequest(`${op} does not apply to this target`, { pointer: '/op' })
}

async function apply(handling: Handling, operation: unknown, localIds: LocalIds): Promise<WriteResult> {
  if (!isObject(operation)) throw badRequest('An operation must be an object', { pointer: '' })
  const write = readOperation(handling, operation, localIds)
  const lid = write.method === 'create' && isObject(operation.data) ? operation.data.lid : undefined
  if (lid === undefined) return runWrite(handling, write)
  const known = localIds.get(write.type.name) ?? new Map<string, string>()
  if (typeof lid !== 'string' || known.has(lid))
    throw badRequest('A lid must be a string that no earlier operation used', { pointer: '/data/lid' })
  const result = await runWrite(handling, write)
  localIds.set(write.type.name, known.set(lid, result.data?.id ?? `${write.id}`))
  return result
}

/** The same refusal, with its pointers starting from the request's root. */
function atOperation(index: number, refusal: HttpError): HttpError {
  const errors = refusal.errors.map((error) => ({
    ...error,
    source: { ...error.source, pointer: `/atomic:operations/${index}${error.source?.pointer ?? ''}` },
  }))
  const moved = new HttpError(refusal.status, errors, refusal.headers)
  moved.cause = refusal.cause
  return moved
}

async function run(
  handling: Handling,
  operation: unknown,
  index: number,
  localIds: LocalIds,
): Promise<ResultObject> {
  try {
    const { status, data, meta } = await apply(handling, operation, localIds)
    if (status === 202)
      throw forbidden('This write is only queued, so it cannot be part of an atomic request')
    const [resource] = data ? await toResources(handling, [data], toLoaded([data])) : []
    return { ...(resource && { data: resource }), ...(meta && { meta }) }
  } catch (error) {
    throw error instanceof HttpError ? atOperation(index, error) : error
  }
}

export function readOperations(handling: Handling, document: JsonObject): unknown[] {
  const operations = document['atomic:operations']
  const { maxOperations } = handling.limits
  if (!Array.isArray(operations) || operations.length === 0 || operations.length > maxOperations) {
    throw badRequest(`atomic:operations must be a list of 1 to ${maxOperations} operations`, {
      pointer: '/atomic:operations',
    })
  }
  const extra = ['data', 'included', 'errors', 'atomic:results'].find((member) => member in document)
  if (extra) throw badRequest(`A request with operations cannot have ${extra}`, { pointer: `/${extra}` })
  return operations
}

/** Runs operations in order, inside the transaction that makes them all or nothing. */
export async function runOperations(handling: Handling, operations: readonly unknown[]): Promise<Outcome> {
  const localIds: LocalIds = new Map()
  const results: ResultObject[] = []
  for (const [index, operation] of operations.entries())
    results.push(await run(handling, operation, index, localIds))
  if (results.every((result) => !result.data && !result.meta)) return { status: 204 }
  return {
    status: 200,
    document: { 'atomic:results': results },
    headers: { 'content-type': formatMediaType({ ext: ATOMIC_EXTENSION }) },
  }
}
