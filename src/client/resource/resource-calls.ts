import type { EndpointName } from '../../schema/definition/endpoint.js'
import { isObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import type { Call, Content } from '../call.js'
import type { ClientConfig } from '../config.js'
import { all } from '../paging/all.js'
import { pages } from '../paging/pages.js'
import { perform } from '../perform.js'

type Options = object | undefined

function toCall(method: string, endpoint: EndpointName, options: Options, content?: Content): Call {
  return { method, target: { endpoint }, options, content }
}

function relationshipCalls(config: ClientConfig, type: string, id: unknown, key: string): object {
  const endpoint: EndpointName = { kind: 'relationship', type, id, key }
  const edit = (method: string) => (linkage: unknown, options: Options) =>
    perform(config, toCall(method, endpoint, options, { linkage, type, key, needsList: method !== 'PATCH' }))
  return {
    get: (options: Options) => perform(config, toCall('GET', endpoint, options)),
    set: edit('PATCH'),
    add: edit('POST'),
    remove: edit('DELETE'),
  }
}

/** The calls for one type. `ResourceClient` gives them their types, and the schema their paths. */
export function resourceCalls(config: ClientConfig, type: string): object {
  if (!config.options.schema) fail('invalid-request', 'resource() needs a schema')
  const collection: EndpointName = { kind: 'collection', type }
  const one = (id: unknown): EndpointName => ({ kind: 'resource', type, id })
  const update = (id: unknown, resource: unknown, options: Options): unknown =>
    perform(config, toCall('PATCH', one(id), options, { resource, type, id }))

  return {
    list: (options: Options) => perform(config, toCall('GET', collection, options)),
    pages: (options: Options) => pages(config, toCall('GET', collection, options)),
    all: (options: Options) => all(config, toCall('GET', collection, options)),
    get: (id: unknown, options: Options) => perform(config, toCall('GET', one(id), options)),
    create: (resource: unknown, options: Options) =>
      perform(config, toCall('POST', collection, options, { resource, type })),
    update: (first: unknown, second: Options, third: Options) =>
      isObject(first) ? update(first.id, first, second) : update(first, second, third),
    delete: (id: unknown, options: Options) => perform(config, toCall('DELETE', one(id), options)),
    related: (id: unknown, key: string, options: Options) =>
      perform(config, toCall('GET', { kind: 'related', type, id, key }, options)),
    relationship: (id: unknown, key: string) => relationshipCalls(config, type, id, key),
  }
}
