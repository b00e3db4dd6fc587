import { matchRoute, type Route } from '../../schema/definition/route.js'
import type { ResultObject } from '../../spec/document.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { ATOMIC_EXTENSION, formatMediaType } from '../../spec/media-type.js'
import type { Exchange, Outcome } from '../exchange.js'
import { badRequest, forbidden, HttpError, notFound, quote } from '../http-error.js'
import { type LocalIds, readId } from '../request/input.js'
import { toLoaded, toResources } from '../response/document.js'
import type { Transaction } from '../source.js'
import { create, editRelationship, remove, update, type WriteResult } from './write.js'

const RELATIONSHIP_METHODS = {
  add: 'addToRelationship',
  update: 'setRelationship',
  remove: 'removeFromRelationship',
} as const

function routeOfHref({ base, types }: Exchange, href: unknown): Route {
  const url =
    typeof href === 'string' && URL.canParse(href, `${base}/`) ? new URL(href, `${base}/`) : undefined
  const address = url && url.origin + url.pathname
  const route = address?.startsWith(`${base}/`) ? matchRoute(types, address.slice(base.length)) : undefined
  if (!route) throw notFound(`There is nothing at ${quote(href)}`, { pointer: '/href' })
  return route
}

/** What an operation is about: its `href`, else its `ref`, else its own data. */
function routeOf(exchange: Exchange, { op, ref, href, data }: JsonObject, localIds: LocalIds): Route {
  if (href !== undefined && ref !== undefined)
    throw badRequest('An operation has ref or href, not both', { pointer: '' })
  if (href !== undefined) return routeOfHref(exchange, href)
  const pointer = ref === undefined && op !== 'remove' ? '/data' : '/ref'
  const target = pointer === '/ref' ? ref : data
  if (!isObject(target) || typeof target.type !== 'string')
    throw badRequest('The operation needs a target with a type', { pointer })
  const type = exchange.types.get(target.type)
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

async function add(
  exchange: Exchange,
  { type }: Route,
  operation: JsonObject,
  localIds: LocalIds,
): Promise<WriteResult> {
  const { id, lid } = isObject(operation.data) ? operation.data : ({} as JsonObject)
  const known = localIds.get(type.name) ?? new Map<string, string>()
  if (lid !== undefined && (typeof lid !== 'string' || known.has(lid))) {
    throw badRequest('A lid must be a string that no earlier operation used', { pointer: '/data/lid' })
  }
  const result = await create(exchange, type, operation, localIds)
  if (lid !== undefined) localIds.set(type.name, known.set(lid, result.data?.id ?? `${id}`))
  return result
}

function apply(exchange: Exchange, operation: unknown, localIds: LocalIds): Promise<WriteResult> {
  if (!isObject(operation)) throw badRequest('An operation must be an object', { pointer: '' })
  const { op } = operation
  if (op !== 'add' && op !== 'update' && op !== 'remove')
    throw badRequest('op must be add, update or remove', { pointer: '/op' })
  const route = routeOf(exchange, operation, localIds)
  if (route.kind === 'collection' && op === 'add') return add(exchange, route, operation, localIds)
  if (route.kind === 'resource' && op === 'update')
    return update(exchange, route.type, route.id, operation, localIds)
  if (route.kind === 'resource' && op === 'remove') return remove(exchange, route.type, route.id)
  if (route.kind === 'relationship' && (op === 'update' || route.field.kind === 'toMany')) {
    return editRelationship(exchange, route, RELATIONSHIP_METHODS[op], operation, localIds)
  }
  throw badRequest(`${op} does not apply to this target`, { pointer: '/op' })
}

async function run(
  exchange: Exchange,
  operation: unknown,
  index: number,
  localIds: LocalIds,
): Promise<ResultObject> {
  try {
    const { status, data, meta } = await apply(exchange, operation, localIds)
    if (status === 202)
      throw forbidden('This write is only queued, so it cannot be part of an atomic request')
    const [resource] = data ? await toResources(exchange, [data], toLoaded([data])) : []
    return { ...(resource && { data: resource }), ...(meta && { meta }) }
  } catch (error) {
    if (!(error instanceof HttpError)) throw error
    const errors = error.errors.map((each) => ({
      ...each,
      source: { ...each.source, pointer: `/atomic:operations/${index}${each.source?.pointer ?? ''}` },
    }))
    throw new HttpError(error.status, errors, error.headers)
  }
}

/** Runs the operations of a request in order, all or nothing. */
export async function runOperations(
  exchange: Exchange,
  document: JsonObject,
  transaction: Transaction,
): Promise<Outcome> {
  const operations = document['atomic:operations']
  const { maxOperations } = exchange.limits
  if (!Array.isArray(operations) || operations.length === 0 || operations.length > maxOperations) {
    throw badRequest(`atomic:operations must be a list of 1 to ${maxOperations} operations`, {
      pointer: '/atomic:operations',
    })
  }
  const extra = ['data', 'included', 'errors', 'atomic:results'].find((member) => member in document)
  if (extra) throw badRequest(`A request with operations cannot have ${extra}`, { pointer: `/${extra}` })

  const results = await transaction(async (handle) => {
    const inside: Exchange = { ...exchange, call: { ...exchange.call, transaction: handle } }
    const localIds: LocalIds = new Map()
    const done: ResultObject[] = []
    for (const [index, operation] of operations.entries())
      done.push(await run(inside, operation, index, localIds))
    return done
  }, exchange.call.context)
  if (results.every((result) => !result.data && !result.meta)) return { status: 204 }
  return {
    status: 200,
    document: { 'atomic:results': results },
    headers: { 'content-type': formatMediaType({ ext: ATOMIC_EXTENSION }) },
  }
}
