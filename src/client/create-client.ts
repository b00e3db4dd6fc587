import type { Schema } from '../schema/define-schema.js'
import type { Link } from '../spec/document.js'
import { fail } from '../spec/json-api-error.js'
import { hrefOf } from '../spec/links.js'
import type { Client } from './client.js'
import type { ClientOptions } from './options.js'
import { all, pages } from './paging.js'
import { perform } from './perform.js'
import { createResource } from './resource.js'
import { SETTINGS, type Settings, withOptions } from './settings.js'
import { compose } from './transport.js'
import { linkUrl, pathUrl } from './url.js'

type Options = object | undefined

function clientOf(given: Settings): object {
  const client: Settings = { ...given, send: compose(given) }

  function request(method: string, path: string, options: Options, write?: { data: object | null }): unknown {
    return perform(method, path, () => {
      if (write && write.data === undefined) fail('invalid-model', 'There is no model to send')
      const settings = { ...withOptions(client, options), ...write }
      return { url: pathUrl(path, settings), settings }
    })
  }

  return {
    [SETTINGS]: client,
    get: (path: string, options: Options) => request('GET', path, options),
    post: (path: string, data: object, options: Options) => request('POST', path, options, { data }),
    patch: (path: string, data: object | null, options: Options) => request('PATCH', path, options, { data }),
    delete: (path: string, options: Options) => request('DELETE', path, options),
    request: (method: string, path: string, options: Options) => request(method, path, options),
    follow: (link: Link | undefined, options: Options) =>
      perform('GET', hrefOf(link), () => {
        const settings = withOptions(client, options)
        return { url: linkUrl(link, settings), settings }
      }),
    pages: (path: string, options: Options) => pages(path, () => [path, withOptions(client, options)]),
    all: (path: string, options: Options) => all(path, () => [path, withOptions(client, options)]),
    resource: (type: string) => createResource(client, type),
    extend: (options: Options) => clientOf(withOptions(client, options)),
  }
}

/**
 * Makes a client.
 *
 * @example const client = createClient({ baseUrl: 'https://api.example.com/v1' })
 */
export function createClient<S extends Schema<unknown, unknown> = Schema>(
  options: ClientOptions<S> = {},
): Client<S> {
  // `Client` describes the calls by their type arguments and the schema, which the code above has no use for.
  return clientOf(withOptions({}, options)) as Client<S>
}
