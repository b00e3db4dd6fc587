// Checks URLs for a router of the user's own.

import { toFilter } from '../../filter/builders.js'
import { type Filter, type FilterNode, type FilterTerm, WRITE_FILTER } from '../../filter/tree.js'
import { writeFilter } from '../../filter/write-filter.js'
import type { Schema } from '../../schema/definition/define-schema.js'
import type { Route } from '../../schema/definition/route.js'
import { fail } from '../../spec/json-api-error.js'
import { imitationOf } from '../imitate/imitations.js'
import { baseInLanguageOf } from '../imitate/language-prefix.js'
import { toOwnQuery } from '../imitate/own-query.js'
import { toNormalForm } from './normal-form.js'
import { type Query, readQuery } from './query.js'
import type { QueryScope } from './query-field.js'
import { type ParseOptions, toQueryRules } from './query-rules.js'
import { includeScopeOf, pathBelow, queryAt, routeAt, scopeOf, toAddress } from './url.js'

/** A checked query, in the form that `buildQuery` takes. */
export interface ParsedQuery extends Omit<Query, 'filter'> {
  /** The tree itself is `filter.node`. */
  filter?: Filter
  /** One query string for all the ways to write this query. */
  normalForm: string
}

/** What a URL asks for. */
export interface ParsedRequest {
  kind: Route['kind']
  type: string
  id?: string
  /** In the model's name. */
  relationship?: string
  query: ParsedQuery
  /** The path below the base URL, and the query's normal form. */
  normalForm: string
}

export interface ParseRequestOptions extends ParseOptions {
  /** Only its path counts. Default: the root. */
  baseUrl?: string | URL | undefined
  prefix?: string | undefined
}

/** Unless told otherwise, `buildQuery` writes it back in the dialect that it was read in. */
function toParsedFilter(node: FilterNode): Filter {
  const write: Filter[typeof WRITE_FILTER] = (tree, context) =>
    writeFilter(tree, { ...context, dialect: context.dialect ?? 'json' })
  return Object.assign(toFilter<FilterTerm>(node), { [WRITE_FILTER]: write })
}

function toParsed(scope: QueryScope, query: Query, includeScope = scope): ParsedQuery {
  const { filter, ...rest } = query
  return {
    ...rest,
    ...(filter && { filter: toParsedFilter(filter) }),
    normalForm: toNormalForm(scope, query, includeScope),
  }
}

/**
 * Checks a query string against a type, and reads it into the models' names. Throws an `HttpError`.
 *
 * @example parseQuery(schema, 'articles', 'include=author&sort=-title').sort // ['-title']
 */
export function parseQuery(
  schema: Schema<unknown, unknown>,
  type: string,
  search: string | URLSearchParams,
  options: ParseOptions = {},
): ParsedQuery {
  const rules = toQueryRules(schema, options)
  const root = rules.types.get(type)
  if (!root) fail('invalid-request', `${JSON.stringify(type)} is not a type of the schema`)
  const scope = { ...rules, roots: [root] }
  const imitation = imitationOf(options.preset)
  const asked = new URLSearchParams(search)
  return toParsed(scope, readQuery(scope, imitation ? toOwnQuery(imitation, scope, asked) : asked))
}

/** Checks a whole URL against a schema, for a router of your own. Throws an `HttpError`. */
export function parseRequest(
  schema: Schema<unknown, unknown>,
  request: string | URL | { url: string; method?: string },
  options: ParseRequestOptions = {},
): ParsedRequest {
  const rules = toQueryRules(schema, options)
  const given =
    typeof request === 'string' || request instanceof URL ? { url: request, method: 'GET' } : request
  const url = new URL(given.url, 'http://localhost')
  const imitation = imitationOf(options.preset)
  const { baseUrl = '/' } = options
  const base = imitation?.hasLanguagePrefix ? baseInLanguageOf(baseUrl, url) : baseUrl
  const route = routeAt(rules.types, pathBelow(toAddress(base, options.prefix, url), url.pathname))
  const scope = scopeOf(rules, route)
  if (imitation) url.search = `${toOwnQuery(imitation, scope, url.searchParams)}`
  const includeScope = includeScopeOf(scope, route)
  const query = toParsed(scope, queryAt(rules, route, url, given.method ?? 'GET'), includeScope)
  const segments = [
    ...('id' in route ? [route.id] : []),
    ...(route.kind === 'relationship' ? ['relationships'] : []),
    ...('field' in route ? [route.field.name] : []),
  ]
  return {
    kind: route.kind,
    type: route.type.name,
    ...('id' in route && { id: route.id }),
    ...('field' in route && { relationship: route.field.key }),
    query,
    normalForm:
      ['', route.type.path, ...segments.map(encodeURIComponent)].join('/') +
      (query.normalForm && `?${query.normalForm}`),
  }
}
