// Describes each kind of read in one form, from which its key and its query function are made.
import type { CallOptions, PagingOptions } from '../../src/client/options.js'
import type { JsonApiResponse, Success } from '../../src/client/response/response.js'
import type { DocumentTypes } from '../../src/codec/model/model.js'
import { buildQuery } from '../../src/query/build-query.js'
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
  send(options: Options): Reply
}

function collectionPath(api: Api, type: string): string {
  return api.types.get(type)?.path ?? type
}

/** The id is escaped as in a query string, which is how the keys of stored queries have it. */
export function resourcePath(api: Api, type: string, id: string): string {
  const escaped = buildQuery({ params: { id } }).slice('id='.length)
  return `${collectionPath(api, type)}/${escaped}`
}

export function pathRead(api: Api, given: string, options: Options = {}): Read {
  const path = given.replace(/^\/+/, '')
  const type = api.schema?.typeAt(path.replace(/\?.*/s, ''))
  return { path, types: type ? [type] : [], options, send: (each) => api.client.get(path, each) }
}

// The options of the typed calls below were checked where they were given.

export function listRead(api: Api, type: string, options: Options = {}): Read {
  return {
    path: collectionPath(api, type),
    types: [type],
    options,
    send: (each) => api.client.resource(type).list(each as never),
  }
}

export function resourceRead(api: Api, type: string, id: string, options: Options = {}): Read {
  return {
    path: resourcePath(api, type, id),
    types: [type],
    options,
    send: (each) => api.client.resource(type).get(id, each as never),
  }
}

export function relatedRead(api: Api, type: string, id: string, key: string, options: Options = {}): Read {
  const field = api.types.get(type)?.byKey.get(key)
  return {
    path: `${resourcePath(api, type, id)}/${field?.name ?? key}`,
    types: field && field.kind !== 'attribute' ? field.targets : [],
    owner: type,
    options,
    send: (each) => api.client.resource(type).related(id, key, each as never),
  }
}

/** The type that a read's `include`, `sort` and `filter` start from, if there is just one. */
export function queryTypeOf({ types }: Read): string | undefined {
  return types.length === 1 ? types[0] : undefined
}

/** The response if it is a success. A failure's error is thrown, as TanStack Query expects. */
export async function succeed(reply: Reply): Promise<Success<unknown>> {
  const response = await reply
  if (!response.ok) throw response.error
  // The document's own types make no difference here.
  return response as Success<unknown>
}
