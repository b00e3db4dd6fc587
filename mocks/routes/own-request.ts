// Writes the request to our own server that a call of a route stands for.

import { walkPath } from '../../src/schema/definition/field-path.js'
import type { Route as OwnRoute } from '../../src/schema/definition/route.js'
import type { Route } from '../../src/schema/routes/table.js'
import type { QueryScope } from '../../src/server/request/query-field.js'
import { getOwn, isObject, type JsonObject } from '../../src/spec/json.js'
import type { Ownership } from './ownership.js'

const STANDARD_PARAMETER = /^(include|fields|sort|filter|page|stats)($|\[)/

export function toOwnPath(route: OwnRoute): string {
  const segments = [
    ...('id' in route ? [route.id] : []),
    ...(route.kind === 'relationship' ? ['relationships'] : []),
    ...('field' in route ? [route.field.name] : []),
  ]
  return [encodeURI(route.type.path), ...segments.map(encodeURIComponent)].join('/')
}

/** An include path as the schema spells it. A route may list one that the schema lacks, which then brings nothing. */
function toOwnInclude(spelt: string, route: Route, scope: QueryScope): string[] {
  const [path] = Object.entries(route.include ?? {}).find(([, spelling]) => spelling === spelt) ?? []
  if (path === undefined) return [spelt]
  const names = walkPath(scope.types, scope.roots, path, 'byKey').map(({ fields }) => fields[0]?.name)
  return names.includes(undefined) ? [] : [names.join('.')]
}

/** Lists get commas. The API's own parameters are left out, since nothing says what they mean. */
export function toOwnQuery(asked: URLSearchParams, route: Route, scope: QueryScope): URLSearchParams {
  const query = new URLSearchParams()
  for (const [name, given] of asked) {
    if (!STANDARD_PARAMETER.test(name)) continue
    const items = given.split(getOwn(route.separators, name) ?? ',')
    const value = (
      name === 'include' ? items.flatMap((path) => toOwnInclude(path, route, scope)) : items
    ).join()
    const earlier = /^(include|sort|fields)/.test(name) ? query.get(name) : null
    if (earlier === null) query.append(name, value)
    else query.set(name, [earlier, value].filter(Boolean).join())
  }
  return query
}

/** A resource that is created below an owner links to it, unless the body has that link itself. */
export function withOwner(document: JsonObject, { owner, field }: Ownership): JsonObject {
  const { data } = document
  if (!isObject(data) || field.kind !== 'toOne' || field.readOnly) return document
  const link = { [field.name]: { data: { type: owner.type.name, id: owner.id } } }
  return { ...document, data: { ...data, relationships: { ...link, ...(data.relationships as JsonObject) } } }
}

/** Some APIs take the id of what they update from the path alone. */
export function withId(document: JsonObject, route: OwnRoute): JsonObject {
  const { data } = document
  return route.kind === 'resource' && isObject(data)
    ? { ...document, data: { id: route.id, ...data } }
    : document
}
