import { typesNamed } from '../../schema/definition/field-path.js'
import type { ResourceTypes } from '../../schema/definition/resource-type.js'
import { matchRoute, type Route } from '../../schema/definition/route.js'
import { badRequest, notFound, quote } from '../http-error.js'
import type { Limits } from '../limits.js'
import { type Query, readQuery } from './query.js'
import type { QueryScope } from './query-field.js'

/** Where an API is. */
export interface Address {
  /** What links start with, with no slash at its end. */
  base: string
  /** The paths that a request may start with. */
  prefixes: string[]
}

/** `prefix` alone is accepted too, for a proxy that strips the base URL's own path. */
export function toAddress(baseUrl: string | URL, prefix: string | undefined, requestUrl: URL): Address {
  const url = new URL(baseUrl, requestUrl)
  const own = prefix?.replace(/^\/*/, '/').replace(/\/$/, '')
  const path = url.pathname.replace(/\/$/, '') + (own ?? '')
  return { base: url.origin + path, prefixes: own === undefined ? [path] : [path, own] }
}

/** The part of a path that is below the API's address. */
export function pathBelow({ prefixes }: Address, pathname: string): string {
  const prefix = prefixes.find((each) => pathname.startsWith(`${each}/`))
  if (prefix === undefined) throw notFound(`There is nothing at ${quote(pathname)}`)
  return pathname.slice(prefix.length)
}

export function routeAt(types: ResourceTypes, path: string): Route {
  const route = matchRoute(types, path)
  if (!route) throw notFound(`There is nothing at ${quote(path)}`)
  return route
}

/** What the query of a route is read against. */
export function scopeOf(types: ResourceTypes, route: Route, limits: Limits): QueryScope {
  return { types, limits, roots: 'field' in route ? typesNamed(types, route.field.targets) : [route.type] }
}

/** At a relationship's URL, include paths start from its owner. */
export function includeScopeOf(scope: QueryScope, route: Route): QueryScope {
  return route.kind === 'relationship' ? { ...scope, roots: [route.type] } : scope
}

/** The query of a route. Only a read of a list may be sorted, filtered or paged. */
export function queryAt(types: ResourceTypes, route: Route, url: URL, method: string, limits: Limits): Query {
  const scope = scopeOf(types, route, limits)
  const query = readQuery(scope, url.searchParams, includeScopeOf(scope, route))
  const isList = route.kind === 'collection' || ('field' in route && route.field.kind === 'toMany')
  for (const family of isList && /^(GET|HEAD)$/.test(method) ? [] : (['sort', 'filter', 'page'] as const)) {
    if (query[family]) throw badRequest(`${family} applies only to a read of a list`, { parameter: family })
  }
  if (
    route.kind === 'relationship' &&
    query.include?.some((path) => path.split('.')[0] !== route.field.key)
  ) {
    throw badRequest(`At this URL each include path starts with ${quote(route.field.name)}`, {
      parameter: 'include',
    })
  }
  return query
}
