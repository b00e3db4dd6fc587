// Tells attributes from relationships, for the servers that silently drop a parameter that names the wrong one.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import type { BoundSchema } from '../../schema/definition/bind-schema.js'
import type { ResourceType, ResourceTypes } from '../../schema/definition/resource-type.js'
import type { Linkage, ResourceObject } from '../../spec/document.js'
import { parameterOf } from './parameters.js'
import { resourcesIn, sideRead } from './side-requests.js'

export type FieldKind = 'attribute' | 'toOne' | 'toMany'

/** The kind of each field of a list's resources, by its wire name. */
export type FieldKinds = ReadonlyMap<string, FieldKind>

/** Rewrites a request for the fields that it is about. It gives the same request if nothing needs to change. */
export type Adapt = (
  request: PreparedRequest,
  kinds: FieldKinds,
) => PreparedRequest | Promise<PreparedRequest>

export function schemaTypes({ reading }: PreparedRequest): ResourceTypes | undefined {
  // Only `defineSchema` makes a client's schema.
  return (reading.schema?.bind(reading.keyCase) as BoundSchema | undefined)?.types
}

export function listedType(request: PreparedRequest): ResourceType | undefined {
  const { reading, url, base } = request
  const name = reading.schema?.bind(reading.keyCase).typeAt(url.path.slice(base.path.length))
  return name === undefined ? undefined : schemaTypes(request)?.get(name)
}

/** A relationship that came without linkage is taken for a to-one. */
function kindOf(linkage: Linkage | undefined): FieldKind {
  return Array.isArray(linkage) ? 'toMany' : 'toOne'
}

export function kindsIn(resources: readonly ResourceObject[]): FieldKinds {
  const kinds = new Map<string, FieldKind>()
  for (const { attributes, relationships } of resources) {
    for (const name of Object.keys(attributes ?? {})) kinds.set(name, 'attribute')
    for (const [name, given] of Object.entries(relationships ?? {})) kinds.set(name, kindOf(given?.data))
  }
  return kinds
}

export function kindsOfTypes(types: readonly ResourceType[]): FieldKinds {
  return new Map(types.flatMap((type) => [...type.byName].map(([name, { kind }]) => [name, kind])))
}

/** The statuses of a server that has tripped over a filter. */
export function isRejection(response: JsonApiResponse<unknown>): boolean {
  return response.kind === 'ServerError' && (response.status === 400 || response.status === 500)
}

/**
 * Sends a read that may name a field in a way that the server cannot take. A schema settles that before sending. Where
 * there is none, the reply shows the fields, and the read is made again if they call for it.
 */
export async function sendAdapted(
  request: PreparedRequest,
  send: Send,
  adapt: Adapt,
): Promise<JsonApiResponse<unknown>> {
  const type = listedType(request)
  if (type) return send(await adapt(request, kindsOfTypes([type])))

  const response = await send(request)
  if (!response.ok && !isRejection(response)) return response
  let resources = response.ok ? resourcesIn(response, request) : []
  const isSparse = resources.some(({ type }) => parameterOf(request.url, `fields[${type}]`) !== undefined)
  if (!response.ok || isSparse) {
    const whole = await send(sideRead(request, request.url.path, [['page[size]', '1']]))
    if (!whole.ok) return response.ok ? whole : response
    resources = resourcesIn(whole, request)
  }
  const adapted = await adapt(request, kindsIn(resources))
  return adapted === request ? response : send(adapted)
}
