// Finds what the path of a URL names, and what its query may ask for there.

import { typesNamed } from '../../schema/definition/field-path.js'
import type { ResourceTypes } from '../../schema/definition/resource-type.js'
import { matchRoute, type Route } from '../../schema/definition/route.js'
import { badRequest, notFound, quote } from '../http-error.js'
import { type Query, readQuery } from './query.js'
import type { QueryScope } from './query-field.js'
import type { QueryRules } from './query-rules.js'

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
export function scopeOf(rules: QueryRules, route: Route): QueryScope {
  return { ...rules, roots: 'field' in route ? typesNamed(rules.types, route.field.targets) : [route.type] }
}

/** At a relationship's URL, include paths start from its owner. */
export function includeScopeOf(scope: QueryScope, route: Route): QueryScope {
  return route.kind === 'relationship' ? { ...scope, roots: [route.type] } : scope
}

function checkReadsList(query: Query, route: Route, method: string): void {
  const isList = route.kind === 'collection' || ('field' in route && route.field.kind === 'toMany')
  if (isList && (method === 'GET' || method === 'HEAD')) return
  const family = (['sort', 'filter', 'page'] as const).find((name) => query[name])
  if (family) throw badRequest(`${family} applies only to a read of a list`, { parameter: family })
}

function checkIncludeStart({ include = [] }: Query, route: Route): void {
  if (route.kind !== 'relationship' || include.every((path) => path.split('.')[0] === route.field.key)) return
  throw badRequest(`At this URL each include path starts with ${quote(route.field.name)}`, {
    parameter: 'include',
  })
}

/** The query of a route. Only a read of a list may be sorted, filtered or paged. */
export function queryAt(rules: QueryRules, route: Route, url: URL, method: string): Query {
  const scope = scopeOf(rules, route)
  const query = readQuery(scope, url.searchParams, includeScopeOf(scope, route))
  checkReadsList(query, route, method)
  checkIncludeStart(query, route)
  return query
}
