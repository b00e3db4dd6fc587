// Works out which resources of the store a route is about, from what its table says and from the shape of its path.

import { toUnderscored } from '../../src/filter/read/spelling.js'
import type { RelationshipField, ResourceType } from '../../src/schema/definition/resource-type.js'
import type { Route as OwnRoute } from '../../src/schema/definition/route.js'
import { isData } from '../../src/schema/routes/table.js'
import { type Api, type Call, idAt, type Owner, ownerBefore, typeAt, typeIn } from './call.js'

/** The request to our own server that a call stands for. */
export interface Place {
  method: string
  route: OwnRoute
  /** Set where the path puts the resources below another. */
  owner?: Owner | undefined
  /** Set for a path with no id, such as `/me`. It stands for the first resource of the route's collection. */
  isSingleton?: boolean
}

function toOwnMethod({ method }: Call): string {
  return method === 'PUT' ? 'PATCH' : method
}

function relationshipNamed(type: ResourceType, name: string | undefined): RelationshipField | undefined {
  return type.relationships.find((field) => toUnderscored(field.name) === toUnderscored(name ?? ''))
}

/** `…/{id}/crew` for a read, and `…/{id}/relationships/crew` for anything that holds only linkage. */
function toRelationshipPlace(api: Api, call: Call): Place | undefined {
  const { method, route, template } = call
  const content = method === 'GET' ? route.reply : route.body
  if (!isData(content) || (method !== 'GET' && !content.linkage)) return undefined
  const end = template.length - (template.at(-2) === 'relationships' ? 2 : 1)
  const owner = idAt(call, end - 1) === undefined ? undefined : ownerBefore(api, call, end)
  const stated = /\.(?:related|relationship)\.([^.]+)/.exec(route.resource ?? '')?.[1]
  const field =
    owner?.type.relationships.find(({ key }) => key === stated) ??
    (owner && relationshipNamed(owner.type, template.at(-1)))
  if (!owner || !field || (field.kind === 'toMany') !== (content.kind === 'many')) return undefined
  // A relationship that may hold other types than the route's would give an answer that the client refuses.
  const mayHoldOthers =
    content.types.length > 0 && field.targets.some((type) => !content.types.includes(type))
  if (mayHoldOthers && method === 'GET' && stated === undefined) return undefined
  const kind = content.linkage ? 'relationship' : 'related'
  return { method: toOwnMethod(call), route: { kind, ...owner, field } }
}

/** A POST creates if it sends one whole resource, and gets back no other kind of thing. */
function createdBy(api: Api, { route: { body, reply, id } }: Call): ResourceType | undefined {
  const type = body?.kind === 'one' && !body.partial && id === undefined ? typeIn(api, body) : undefined
  return reply === undefined || (reply.kind === 'one' && typeIn(api, reply) === type) ? type : undefined
}

function toCollectionPlace(api: Api, call: Call): Place | undefined {
  const { method, route, template } = call
  const listed = method === 'GET' && route.reply?.kind === 'many' ? typeIn(api, route.reply) : undefined
  const type = method === 'POST' ? createdBy(api, call) : listed
  return (
    type && { method, route: { kind: 'collection', type }, owner: ownerBefore(api, call, template.length) }
  )
}

function typeOfItem(api: Api, { method, route: { body, reply }, segments }: Call): ResourceType | undefined {
  if (method === 'GET') return reply?.kind === 'one' ? typeIn(api, reply) : undefined
  if (method === 'DELETE') return typeAt(api, segments)
  const type = method !== 'POST' && body?.kind === 'one' ? typeIn(api, body) : undefined
  return !isData(reply) || typeIn(api, reply) === type ? type : undefined
}

function toResourcePlace(api: Api, call: Call): Place | undefined {
  const type = typeOfItem(api, call)
  if (!type) return undefined
  const last = call.template.length - 1
  const id = idAt(call, last)
  const common = { method: toOwnMethod(call), owner: ownerBefore(api, call, last) }
  if (id !== undefined) return { ...common, route: { kind: 'resource', type, id } }
  // Which resource is meant is only a guess here, so an example knows better, and nothing is deleted.
  if (call.route.example !== undefined || call.method === 'DELETE') return undefined
  return { ...common, route: { kind: 'collection', type }, isSingleton: true }
}

/** A route that says which call of `client.resource` it is. */
function toStatedPlace({ types }: Api, call: Call): Place | undefined {
  const [, name = '', verb] = /^(.+)\.(list|create|get|update|delete)$/.exec(call.route.resource ?? '') ?? []
  const type = types.get(name)
  if (!type) return undefined
  const method = toOwnMethod(call)
  if (verb === 'list' || verb === 'create') return { method, route: { kind: 'collection', type } }
  const id = idAt(call, call.template.length - 1)
  return id === undefined ? undefined : { method, route: { kind: 'resource', type, id } }
}

/** Nothing for a route that the store cannot answer, such as an action or a download. */
export function placeOf(api: Api, call: Call): Place | undefined {
  return (
    toStatedPlace(api, call) ??
    toRelationshipPlace(api, call) ??
    toCollectionPlace(api, call) ??
    toResourcePlace(api, call)
  )
}
