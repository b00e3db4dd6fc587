import type { Expectation } from '../codec/schema-binding.js'
import type { ModelOptions } from '../codec/write/resource.js'
import type { Schema } from '../schema/definition/define-schema.js'
import type { TypedCall } from '../schema/resource-calls.js'
import { isObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import type { ClientOptions, PagingOptions, RequestOptions, SharedOptions, Transport } from './options.js'

/** The options of a client and a call together, with what typed calls add to them. */
export interface Settings
  extends ClientOptions<Schema<unknown, unknown>>,
    RequestOptions,
    PagingOptions,
    TypedCall,
    Pick<ModelOptions, 'id' | 'isNew'>,
    Pick<Expectation, 'typeAt'> {
  /** The `headers` of each level, outermost first. */
  headerLevels?: SharedOptions['headers'][]
  /** The transport inside its middleware. */
  send?: Transport
}

/** Lays options over settings. Headers, `init` and middleware add up; an `undefined` changes nothing. */
export function withOptions(settings: Settings, options: Settings = {}): Settings {
  // `delete('articles', 1)` would otherwise reach the whole collection.
  if (!isObject(options as unknown)) fail('invalid-request', 'The options are not an object')
  return {
    ...settings,
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    headerLevels: [...(settings.headerLevels ?? []), options.headers],
    init: { ...settings.init, ...options.init },
    middleware: [...(settings.middleware ?? []), ...(options.middleware ?? [])],
  }
}

/** A client keeps its settings under this key, for the entry points that build on it. */
export const SETTINGS = Symbol()

export function settingsOf(client: object): Settings {
  return (client as { [SETTINGS]: Settings })[SETTINGS]
}
