// Describes each kind of read in one form, from which its key and its query function are made.
import type { Call } from '../../src/client/call.js'
import type { CallOptions, PagingOptions } from '../../src/client/options.js'
import { fillPath } from '../../src/client/request/path-template.js'
import type { JsonApiResponse, Success } from '../../src/client/response/response.js'
import type { DocumentTypes } from '../../src/codec/model/model.js'
import { buildQuery } from '../../src/query/build-query.js'
import { findRoute } from '../../src/schema/routes/find-route.js'
import { isData } from '../../src/schema/routes/table.js'
import type { Api } from './api.js'

export type Options = CallOptions & PagingOptions & { types?: readonly string[] }
export type Reply = Promise<JsonApiResponse<unknown, DocumentTypes>>

export interface Read {
  /** Below the base URL. */
  path: string
  /** The types of its data, as far as they are known. */
  types: readonly string[]
  /** The type of the resource that a related route starts from. */
  owner?: string
  options: Options
  target: Call['target']
}

function collectionPath(api: Api, type: string): string {
  return api.types.get(type)?.path ?? type
}

/** The id is escaped as in a query string, which is how the keys of stored queries have it. */
export function resourcePath(api: Api, type: string, id: string): string {
  const escaped = buildQuery({ params: { id } }).slice('id='.length)
  return `${collectionPath(api, type)}/${escaped}`
}

function typesAt({ config, schema }: Api, path: string): readonly string[] {
  const { routes } = config.options
  const reply = routes && findRoute(routes, 'GET', path)?.route.reply
  if (isData(reply)) return reply.types
  const type = schema?.typeAt(path.replace(/\?.*/s, ''))
  return type ? [type] : []
}

function filled(template: string, { path }: Options): string {
  try {
    return path ? fillPath(template, path) : template
  } catch {
    // The call fails with the same error, which is then the query's.
    return template
  }
}

export function pathRead(api: Api, given: string, options: Options = {}): Read {
  const path = filled(given, options).replace(/^\/+/, '')
  return { path, types: typesAt(api, path), options, target: { path: given } }
}

export function listRead(api: Api, type: string, options: Options = {}): Read {
  const endpoint = { kind: 'collection', type } as const
  return { path: collectionPath(api, type), types: [type], options, target: { endpoint } }
}

export function resourceRead(api: Api, type: string, id: string, options: Options = {}): Read {
  const endpoint = { kind: 'resource', type, id } as const
  return { path: resourcePath(api, type, id), types: [type], options, target: { endpoint } }
}

export function relatedRead(api: Api, type: string, id: string, key: string, options: Options = {}): Read {
  const field = api.types.get(type)?.byKey.get(key)
  return {
    path: `${resourcePath(api, type, id)}/${field?.name ?? key}`,
    types: field && field.kind !== 'attribute' ? field.targets : [],
    owner: type,
    options,
    target: { endpoint: { kind: 'related', type, id, key } },
  }
}

export function toCall({ target, options }: Read, signal?: AbortSignal): Call {
  return { method: 'GET', target, options: { ...options, signal } }
}

/** The type that a read's `include`, `sort` and `filter` start from, if there is just one. */
export function queryTypeOf({ types }: Read): string | undefined {
  return types.length === 1 ? types[0] : undefined
}

/** The response if it is a success. A failure's error is thrown, as TanStack Query expects. */
export function succeed(response: JsonApiResponse<unknown>): Success<unknown> {
  if (!response.ok) throw response.error
  return response
}
