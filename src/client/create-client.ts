import { createSeen } from '../codec/model/seen.js'
import type { Schema } from '../schema/definition/define-schema.js'
import type { Routes } from '../schema/routes/table.js'
import type { Link } from '../spec/document.js'
import type { Client, NoSchema } from './client.js'
import { CONFIG, type LayeredOptions, layOver, toConfig } from './config.js'
import { load } from './load/load.js'
import type { ClientOptions } from './options.js'
import { all } from './paging/all.js'
import { pages } from './paging/pages.js'
import { perform } from './perform.js'
import { resourceCalls } from './resource/resource-calls.js'
import type { RoutedClient } from './routes/routed-client.js'

/** Each method only writes its arguments down as a `Call`. */
function clientOf(given: LayeredOptions): object {
  const config = toConfig(given)
  const request = (method: string, path: string, options?: object): unknown =>
    perform(config, { method, target: { path }, options })
  const write = (method: string) => (path: string, models: unknown, options?: LayeredOptions) => {
    // An action, such as `/runs/{id}/cancel`, has no body. Elsewhere a missing model is a mistake.
    const isAction = method === 'POST' && models === undefined && options?.path
    return perform(config, { method, target: { path }, options, content: isAction ? undefined : { models } })
  }

  return {
    [CONFIG]: config,
    request,
    get: (path: string, options?: object) => request('GET', path, options),
    post: write('POST'),
    put: write('PUT'),
    patch: write('PATCH'),
    delete: (path: string, options?: object) => request('DELETE', path, options),
    follow: (link: Link, options?: object) => perform(config, { method: 'GET', target: { link }, options }),
    pages: (path: string, options?: object) => pages(config, { method: 'GET', target: { path }, options }),
    all: (path: string, options?: object) => all(config, { method: 'GET', target: { path }, options }),
    load: (models: unknown, include: string[], options?: object) => load(config, models, include, options),
    resource: (type: string) => resourceCalls(config, type),
    extend: (options: LayeredOptions) => clientOf(layOver(given, options)),
  }
}

/**
 * Makes a client whose calls are typed by a table of routes.
 *
 * @example const client = createClient({ baseUrl, schema, routes })
 */
export function createClient<S extends Schema<unknown, unknown>, const R extends Routes>(
  options: ClientOptions<S> & { schema: S; routes: R },
): RoutedClient<S, R>
/**
 * Makes a client.
 *
 * @example const client = createClient({ baseUrl: 'https://api.example.com/v1' })
 */
export function createClient<S extends Schema<unknown, unknown> = NoSchema>(
  options?: ClientOptions<S>,
): Client<S>
export function createClient(options?: LayeredOptions): object {
  return clientOf(layOver({ seen: createSeen() }, options))
}
