// Which HTTP methods a route has, given what its sources can do.

import type { Route } from '../../schema/definition/route.js'
import type { Handling, Outcome } from '../handling.js'
import { HttpError } from '../http-error.js'
import type { RelationshipMethod } from '../request/write.js'
import { canFind } from './load.js'

export function relationshipMethodOf(method: string): RelationshipMethod {
  if (method === 'PATCH') return 'setRelationship'
  return method === 'POST' ? 'addToRelationship' : 'removeFromRelationship'
}

/** The writes that a route has, each with whether its source supports it. */
function writesAt(handling: Handling, route: Route): Record<string, boolean> {
  const source = handling.sourceOf(route.type.name)
  if (route.kind === 'collection') return { POST: !!source.create }
  // The specification names 403 for an unsupported create or update, and nothing for a delete.
  if (route.kind === 'resource') return { PATCH: !!source.update, ...(source.delete && { DELETE: true }) }
  if (route.kind === 'related') return {}
  const methods = route.field.kind === 'toMany' ? ['PATCH', 'POST', 'DELETE'] : ['PATCH']
  return Object.fromEntries(
    methods.map((method) => [method, !!source[relationshipMethodOf(method)] && !route.field.readOnly]),
  )
}

function isReadable(handling: Handling, route: Route): boolean {
  if (route.kind === 'collection') return !!handling.sourceOf(route.type.name).findMany
  const targets = route.kind === 'related' ? route.field.targets : []
  return [route.type.name, ...targets].every((type) => canFind(handling, type))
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

export function checkRouteMethod(handling: Handling, route: Route, method: string): Outcome | undefined {
  const reads = isReadable(handling, route) ? ['GET', 'HEAD'] : []
  const writes = writesAt(handling, route)
  const known = Object.keys(writes)
  return checkMethod(method, [...reads, ...known.filter((name) => writes[name])], [...reads, ...known])
}
