// Finds the route of a request, by its template or by the path that was made from it.

import { getOwn } from '../../spec/json.js'
import type { EndpointName } from '../definition/endpoint.js'
import type { Route, Routes } from './table.js'

export interface FoundRoute {
  /** Such as `'GET /boats/{id}'`. */
  key: string
  route: Route
  /** The value of each path parameter, still percent-encoded. It is empty if the template itself was given. */
  values: Record<string, string>
}

const PARAMETER = /\{([^{}]*)\}/

function segmentsOf(path: string): string[] {
  return path
    .replace(/[?#].*/s, '')
    .split('/')
    .filter(Boolean)
}

/** A segment may mix text and parameters, as `{name}.{format}` does. Each takes as little as it can. */
function matchSegment(template: string, segment: string, values: Map<string, string>): boolean {
  const [lead = '', ...parts] = template.split(PARAMETER)
  if (!segment.startsWith(lead)) return false
  let start = lead.length
  for (let index = 0; index < parts.length; index += 2) {
    const [name = '', after = ''] = parts.slice(index)
    const isLast = index + 2 === parts.length
    const end = isLast ? segment.length - after.length : segment.indexOf(after, start + 1)
    if (end <= start || !segment.startsWith(after, end)) return false
    values.set(name, segment.slice(start, end))
    start = end + after.length
  }
  return start === segment.length
}

/** Text outranks a parameter, from left to right. Only then does the slash at the end count. */
function rankOf(template: string, path: string): string {
  const ranks = segmentsOf(template).map((segment) => {
    if (!PARAMETER.test(segment)) return 2
    return segment.replace(PARAMETER, '') ? 1 : 0
  })
  return `${ranks.join('')}${Number(template.endsWith('/') === path.endsWith('/'))}`
}

/** `method` is in upper case, and `path` counts from the base URL. */
export function findRoute(routes: Routes, method: string, path: string): FoundRoute | undefined {
  const given = `${method} ${path.replace(/^\/*/, '/')}`
  const listed = getOwn(routes, given)
  if (listed) return { key: given, route: listed, values: {} }

  const segments = segmentsOf(path)
  let best: FoundRoute | undefined
  let bestRank = ''
  for (const [key, route] of Object.entries(routes)) {
    if (!key.startsWith(`${method} `)) continue
    const template = key.slice(method.length + 1)
    const wanted = segmentsOf(template)
    const values = new Map<string, string>()
    if (wanted.length !== segments.length) continue
    if (!wanted.every((one, index) => matchSegment(one, segments[index] ?? '', values))) continue
    const rank = rankOf(template, path)
    if (rank <= bestRank) continue
    best = { key, route, values: Object.fromEntries(values) }
    bestRank = rank
  }
  return best
}

const CALLS: Record<string, string> = {
  'GET collection': 'list',
  'POST collection': 'create',
  'GET resource': 'get',
  'PATCH resource': 'update',
  'DELETE resource': 'delete',
  'GET relationship': 'get',
  'PATCH relationship': 'set',
  'POST relationship': 'add',
  'DELETE relationship': 'remove',
}

/** What a route's `resource` is if it serves an endpoint, or nothing if JSON:API has no such request. */
export function resourceCallOf(method: string, endpoint: EndpointName): string | undefined {
  if (endpoint.kind === 'related')
    return method === 'GET' ? `${endpoint.type}.related.${endpoint.key}` : undefined
  const call = CALLS[`${method} ${endpoint.kind}`]
  const below = endpoint.kind === 'relationship' ? `relationship.${endpoint.key}.` : ''
  return call && `${endpoint.type}.${below}${call}`
}

/** The route that serves an endpoint of the schema. */
export function findServing(routes: Routes, method: string, endpoint: EndpointName): FoundRoute | undefined {
  const call = resourceCallOf(method, endpoint)
  const [key, route] = Object.entries(routes).find(([, { resource }]) => call && resource === call) ?? []
  return key && route ? { key, route, values: {} } : undefined
}
