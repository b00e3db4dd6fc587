// Puts together the queries and mutations of a client.
import type { Client } from '../../src/client/client.js'
import type { RoutedClient } from '../../src/client/routes/routed-client.js'
import { type Api, toApi } from './api.js'
import { deserializeData, serializeData } from './dehydration.js'
import { follow } from './follow-cache.js'
import { invalidate } from './invalidation.js'
import { mutationOptions } from './mutation-options.js'
import type { QueryStore } from './option-types.js'
import type { Queries, QueriesOptions } from './queries.js'
import { optionsMaker } from './query-options.js'
import {
  listRead,
  type Options,
  pathRead,
  type Read,
  type Reply,
  relatedRead,
  resourcePath,
  resourceRead,
} from './reads.js'
import { typesWritten } from './related-types.js'
import type { RoutedQueries } from './routed-queries.js'

function resourceQueries(api: Api, type: string): object {
  const list = (options?: Options): Read => listRead(api, type, options)
  const one = (id: string, options?: Options): Read => resourceRead(api, type, id, options)
  const related = (id: string, key: string, options?: Options): Read =>
    relatedRead(api, type, id, key, options)
  return {
    list: optionsMaker(api, 'data', list),
    page: optionsMaker(api, 'page', list),
    pages: optionsMaker(api, 'pages', list),
    get: optionsMaker(api, 'data', one),
    related: optionsMaker(api, 'data', related),
  }
}

function resourceMutations(api: Api, type: string): object {
  const calls = api.client.resource(type)
  return {
    // The options were checked where they were given.
    create: (options?: never) =>
      mutationOptions<object>(api, {
        name: [type, 'create'],
        send: (model) => calls.create(model, options),
        change: (model) => ({ types: typesWritten(api.types, type, model) }),
      }),
    update: (options?: never) =>
      mutationOptions<{ id: string }>(api, {
        name: [type, 'update'],
        send: (model) => calls.update(model, options),
        change: (model) => ({ types: typesWritten(api.types, type, model) }),
      }),
    delete: (options?: never) =>
      mutationOptions<string>(api, {
        name: [type, 'delete'],
        send: (id) => calls.delete(id, options),
        change: (id) => ({ types: typesWritten(api.types, type), deleted: resourcePath(api, type, id) }),
      }),
  }
}

/**
 * Makes query, infinite-query and mutation options for a client.
 *
 * @example useQuery(createQueries(client).resource('articles').list({ include: ['author'] }))
 */
export function createQueries<S>(client: Client<S>, options?: QueriesOptions): Queries<S>
/** Makes query, infinite-query and mutation options that are typed by the client's routes. */
export function createQueries<S, R>(client: RoutedClient<S, R>, options?: QueriesOptions): RoutedQueries<S, R>
export function createQueries(client: object, { key = ['jsonapi'] }: QueriesOptions = {}): object {
  // `Queries` describes the client and the options by the schema, which the code has no use for.
  const api = toApi(client as Client, key)
  const atPath = (path: string, options?: Options): Read => pathRead(api, path, options)
  const queries: Record<keyof Queries<unknown>, unknown> = {
    resource: (type: string) => ({ ...resourceQueries(api, type), ...resourceMutations(api, type) }),
    get: optionsMaker(api, 'data', atPath),
    pages: optionsMaker(api, 'pages', atPath),
    mutation: (types: readonly string[], send: (variables: unknown) => Reply) =>
      mutationOptions(api, { name: types, send, change: () => ({ types }) }),
    invalidate: (store: QueryStore, ...types: string[]) => invalidate(api, store, { types }),
    connect: (store: QueryStore) => void follow(api, store),
    serializeData: (data: unknown) => serializeData(data, api.config),
    deserializeData: (data: unknown) => deserializeData(data, api.config),
  }
  return queries
}
