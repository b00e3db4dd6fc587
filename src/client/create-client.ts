import type { Schema } from '../schema/definition/define-schema.js'
import type { Caller, Start } from '../schema/resource-calls.js'
import type { Link } from '../spec/document.js'
import { fail } from '../spec/json-api-error.js'
import type { Client } from './client.js'
import type { ClientOptions } from './options.js'
import { all, pages } from './paging/pages.js'
import { perform } from './perform.js'
import { linkUrl, pathUrl } from './request/url.js'
import { compose } from './send/transport.js'
import { SETTINGS, type Settings, withOptions } from './settings.js'

function clientOf(given: Settings): object {
  const client: Settings = { ...given, send: compose(given) }
  const send: Caller<Settings>['request'] = (method, label, start) =>
    perform(client, method, label, start, pathUrl)
  const request = (method: string, path: string, options?: object): unknown =>
    send(method, path, () => [path, options])
  const write = (method: string) => (path: string, data: unknown, options?: object) =>
    send(method, path, () => [
      path,
      { ...options, data: data === undefined ? fail('invalid-model', 'There is no model') : data },
    ])

  return {
    [SETTINGS]: client,
    request,
    get: (path: string, options?: object) => request('GET', path, options),
    post: write('POST'),
    patch: write('PATCH'),
    delete: (path: string, options?: object) => request('DELETE', path, options),
    follow: (link: Link, options?: object) =>
      perform(client, 'GET', link, (() => [link, options]) as Start, linkUrl),
    pages: (path: string, options?: object) => pages(client, path, () => [path, options]),
    all: (path: string, options?: object) => all(client, path, () => [path, options]),
    resource: (type: string) =>
      client.schema?.bind(client.keyCase).resource(type, { client, request: send, pages, all }) ??
      fail('invalid-request', 'resource() needs a schema'),
    extend: (options: Settings) => clientOf(withOptions(client, options)),
  }
}

/**
 * Makes a client.
 *
 * @example const client = createClient({ baseUrl: 'https://api.example.com/v1' })
 */
export function createClient<S extends Schema<unknown, unknown> = Schema>(
  options?: ClientOptions<S>,
): Client<S> {
  // `Client` describes the calls by their type arguments and the schema, which the code above has no use for.
  return clientOf(withOptions({}, options)) as Client<S>
}
