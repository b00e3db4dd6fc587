// What a client keeps between calls: its options, and its transport inside the middleware.

import type { Seen } from '../codec/model/seen.js'
import type { Schema } from '../schema/definition/define-schema.js'
import { isObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import type { ClientOptions, PagingOptions, RequestOptions, SharedOptions, Transport } from './options.js'
import { composeTransport } from './send/transport.js'

/** The options of `createClient`, of each `extend` and of a call, laid over each other. */
export interface LayeredOptions
  extends ClientOptions<Schema<unknown, unknown>>,
    RequestOptions,
    PagingOptions {
  /** The `headers` of each layer, outermost first. */
  headerLayers?: SharedOptions['headers'][]
  /** What a client, and those that extend it, have seen of the server. */
  seen?: Seen
}

export interface ClientConfig {
  /** The options as they were given, for `extend` to build on. */
  given: LayeredOptions
  /** The options in force: those given, over those of the preset. */
  options: LayeredOptions
  transport: Transport
}

/** Headers, `init` and middleware add up. Any other option replaces the one beneath, unless it is `undefined`. */
export function layOver(under: LayeredOptions, over: LayeredOptions = {}): LayeredOptions {
  // `delete('articles', 1)` would otherwise reach the whole collection.
  if (!isObject(over as unknown)) fail('invalid-request', 'The options are not an object')
  const stated = Object.entries(over).filter(([, value]) => value !== undefined)
  return {
    ...under,
    ...Object.fromEntries(stated),
    headerLayers: [...(under.headerLayers ?? []), ...(over.headerLayers ?? [over.headers])],
    init: { ...under.init, ...over.init },
    middleware: [...(under.middleware ?? []), ...(over.middleware ?? [])],
  }
}

export function toConfig(given: LayeredOptions): ClientConfig {
  // The spelling that a schema states is the user's own word, so it outranks a preset's.
  const preset = layOver(layOver({}, given.preset?.options), { keyCase: given.schema?.bind().keyCase })
  const options = given.preset ? layOver(preset, given) : given
  options.cache?.connect?.(options)
  return { given, options, transport: composeTransport(options) }
}

/** A client keeps its config under this key, for the entry points that build on it. */
export const CONFIG: unique symbol = Symbol.for('jsonapi-kit.config')

export function configOf(client: object): ClientConfig {
  return (client as { [CONFIG]: ClientConfig })[CONFIG]
}
