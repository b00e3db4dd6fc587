// Recognises the operations that `client.resource` can make.
import type { EndpointName } from '../../../schema/definition/endpoint.js'
import type { RelationshipField, ResourceType } from '../../../schema/definition/resource-type.js'
import { resourceCallOf } from '../../../schema/routes/find-route.js'
import { isData, type Route, type RouteContent } from '../../../schema/routes/table.js'
import type { Operation } from '../description/operations.js'
import type { Outline } from './outline.js'
import { fieldCalled } from './spelling.js'

/** An endpoint of the schema, and the data that JSON:API has there. */
interface Served {
  endpoint: EndpointName
  types: readonly string[]
  many: boolean
  nullable?: boolean
}

/** A relationship with more targets is one that takes any type. */
const MAX_LISTED_TYPES = 8

const ENDPOINT = /^\/([^{]+)(\/\{\}(?:\/(relationships\/)?([^/{]+))?)?$/

function relationshipCalled(owner: ResourceType, segment: string): RelationshipField | undefined {
  const field = fieldCalled([owner], segment)
  return field?.kind === 'attribute' ? undefined : field
}

function servedAt({ path, method }: Operation, { bound }: Outline): Served | undefined {
  const [, collection, item, linkage, segment] = ENDPOINT.exec(path) ?? []
  const owner = [...bound.types.values()].find((one) => one.hasPath && one.path === collection)
  if (!owner) return undefined
  const type = owner.name
  if (!item) return { endpoint: { kind: 'collection', type }, types: [type], many: method === 'get' }
  if (!segment) return { endpoint: { kind: 'resource', type, id: '' }, types: [type], many: false }
  const field = relationshipCalled(owner, segment)
  if (!field) return undefined
  const endpoint: EndpointName = { kind: linkage ? 'relationship' : 'related', type, id: '', key: field.key }
  return { endpoint, types: field.targets, many: field.kind === 'toMany', nullable: field.nullable }
}

function holds(content: RouteContent | undefined, { types, many }: Served): boolean {
  if (!isData(content)) return content?.kind === 'document'
  return content.kind === (many ? 'many' : 'one') && content.types.every((type) => types.includes(type))
}

function keepsToJsonApi(method: string, { body, reply, status }: Route, served: Served): boolean {
  if (method === 'get') return holds(reply, served)
  const takesNothing = method === 'delete' && served.endpoint.kind === 'resource'
  if (takesNothing)
    return (!body || !!body.optional) && (!reply || isData(reply) || reply.kind === 'document')
  return (
    isData(body) &&
    holds(body, served) &&
    (!reply || holds(reply, served) || (status === 202 && isData(reply)))
  )
}

/** The schema knows the targets of a relationship, and whether it may be empty, where an operation does not say. */
function completed(content: RouteContent, { types, nullable }: Served): RouteContent {
  if (!isData(content)) return content
  const isKnown = content.types.length > 0 || types.length > MAX_LISTED_TYPES
  return {
    ...content,
    types: isKnown ? content.types : types,
    ...(nullable && content.kind === 'one' && { nullable }),
  }
}

/** Gives a route its `resource`, if it is at an endpoint's path and takes and gives what JSON:API says. */
export function withResourceCall(route: Route, operation: Operation, outline: Outline): Route {
  const served = servedAt(operation, outline)
  const resource = served && resourceCallOf(operation.method.toUpperCase(), served.endpoint)
  if (!resource || !keepsToJsonApi(operation.method, route, served)) return route
  const { body, reply } = route
  return {
    ...route,
    ...(body && { body: completed(body, served) }),
    ...(reply && route.status !== 202 && { reply: completed(reply, served) }),
    resource,
  }
}
