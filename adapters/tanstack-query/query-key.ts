// Makes and reads keys: `[...root, path, kind, query, { types }]`. A key holds the query as it is sent, so options that
// ask for the same share it. It never holds a header.
import type { QueryKey } from '@tanstack/query-core'
import { toListing } from '../../src/client/paging/pages.js'
import type { Address } from '../../src/client/request/address.js'
import { buildQuery } from '../../src/query/build-query.js'
import { isPlainObject } from '../../src/spec/json.js'
import { pairsOf } from '../../src/spec/query-string.js'
import type { Api } from './api.js'
import { queryTypeOf, type Read, toCall } from './reads.js'
import { typesRead } from './related-types.js'

/** What a query holds: models, one page, or the pages of an infinite query. */
export type Kind = 'data' | 'page' | 'pages'

function nameOf(parameter: string): string {
  return decodeURIComponent(parameter.replace(/=.*/, '').replaceAll('+', ' '))
}

function byName(left: string, right: string): number {
  if (nameOf(left) === nameOf(right)) return 0
  return nameOf(left) < nameOf(right) ? -1 : 1
}

/** A route or a preset has its own way to write a query. */
function queryOf({ config }: Api, read: Read): string {
  const { routes, preset } = config.options
  if (!routes && !preset)
    return buildQuery(read.options, { ...config.options, ...read.options, type: queryTypeOf(read) })
  const { url, base } = toListing(config, toCall(read)).first
  return pathBelowBase(url, base).split('?')[1] ?? ''
}

function describe(api: Api, read: Read): { query: string; types: readonly string[] } {
  try {
    return {
      query: queryOf(api, read).split('&').sort(byName).join('&'),
      types: typesRead(api.types, read.types, read.options),
    }
  } catch (error) {
    // The call fails with the same error, which is then the query's.
    return { query: `${error}`, types: read.types }
  }
}

export function keyOf(api: Api, read: Read, kind: Kind): QueryKey {
  const { query, types } = describe(api, read)
  const about = new Set([...types, ...(read.options.types ?? [])])
  if (read.owner) about.add(read.owner)
  return [...api.root, read.path, kind, query, { types: [...about].sort() }]
}

/** The path and query of a URL, without what the base URL has. That may hold a secret. */
export function pathBelowBase({ path, query }: Address, base: Address): string {
  const shared = new Set(pairsOf(base.query))
  const own = pairsOf(query).filter((pair) => !shared.has(pair))
  const below = path.startsWith(base.path)
    ? path.slice(base.path.length)
    : '../'.repeat(base.path.split('/').length - 2) + path.slice(1)
  return own.length > 0 ? `${below}?${own.join('&')}` : below
}

/** The types that a key names. It may be a key of the user's own below the root. */
export function typesInKey(key: QueryKey): unknown[] {
  const last = key.at(-1)
  return isPlainObject(last) && Array.isArray(last.types) ? last.types : []
}

/** Whether a key is for this path, or for one below it. */
export function isKeyAt(api: Api, key: QueryKey, path: string): boolean {
  const own = key[api.root.length]
  return typeof own === 'string' && (own === path || own.startsWith(`${path}/`) || own.startsWith(`${path}?`))
}
