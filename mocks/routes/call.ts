// Finds a request in a table of routes, and the resources that its path names.

import type { ResourceType, ResourceTypes } from '../../src/schema/definition/resource-type.js'
import { matchRoute } from '../../src/schema/definition/route.js'
import { type FoundRoute, findRoute } from '../../src/schema/routes/find-route.js'
import { isData, type RouteContent, type Routes } from '../../src/schema/routes/table.js'
import { percentDecode } from '../../src/spec/query-string.js'

/** An API's table, with the types of its schema. */
export interface Api {
  routes: Routes
  types: ResourceTypes
}

/** The resource that the start of a path names, such as the organisation of `/orgs/7/projects`. */
export interface Owner {
  type: ResourceType
  id: string
}

/** A call that was found in the table. `segments` are those of its own path, and `template` those of its route. */
export interface Call extends FoundRoute {
  method: string
  segments: string[]
  template: string[]
}

export function findCall({ routes }: Api, method: string, path: string): Call | undefined {
  const found = findRoute(routes, method, path)
  const split = (text: string): string[] => text.split('/').filter(Boolean)
  return (
    found && { ...found, method, segments: split(path), template: split(found.key.slice(method.length + 1)) }
  )
}

/** The type of the resources that a body or a reply holds, if it is only one. */
export function typeIn({ types }: Api, content: RouteContent | undefined): ResourceType | undefined {
  const isOneType = isData(content) && !content.linkage && content.types.length === 1
  return isOneType ? types.get(`${content.types[0]}`) : undefined
}

export function idAt({ template, values }: Call, index: number): string | undefined {
  const name = /^\{([^{}]*)\}/.exec(template[index] ?? '')?.[1]
  return name === undefined ? undefined : percentDecode(`${values[name]}`)
}

/** The type of the one resource at a path, as another route there, the schema or else the path itself has it. */
export function typeAt(api: Api, segments: readonly string[]): ResourceType | undefined {
  const path = `/${segments.join('/')}`
  for (const method of ['GET', 'PATCH', 'PUT']) {
    const { body, reply } = findRoute(api.routes, method, path)?.route ?? {}
    const content = method === 'GET' ? reply : body
    if (content?.kind === 'one') return typeIn(api, content)
  }
  const plain = matchRoute(api.types, path)
  if (plain?.kind === 'resource') return plain.type
  const list = findRoute(api.routes, 'GET', `/${segments.slice(0, -1).join('/')}`)?.route.reply
  return list?.kind === 'many' ? typeIn(api, list) : api.types.get(segments.at(-2) ?? '')
}

/** The nearest resource that the path names before the segment at `end`. */
export function ownerBefore(api: Api, call: Call, end: number): Owner | undefined {
  for (let index = end - 1; index >= 0; index--) {
    const id = idAt(call, index)
    const type = id === undefined ? undefined : typeAt(api, call.segments.slice(0, index + 1))
    if (type && id !== undefined) return { type, id }
  }
  return undefined
}
