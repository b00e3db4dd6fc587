import type { ResponseContext } from '../codec/decode.js'
import type { EncodeOptions } from '../codec/encode.js'
import type { BindableSchema, Target } from '../codec/schema-binding.js'
import type { ClientOptions, PagingOptions, RequestOptions, SharedOptions, Transport } from './options.js'

/** The options of a client and a call together, with what typed calls add to them. */
export interface Settings
  extends ClientOptions<BindableSchema>,
    RequestOptions,
    PagingOptions,
    Pick<EncodeOptions, 'id' | 'isNew'>,
    Pick<ResponseContext, 'identifiers' | 'typeAt'> {
  /** The `headers` of each level, outermost first. */
  headerLevels?: SharedOptions['headers'][]
  /** The transport inside its middleware. */
  send?: Transport
  /** The type whose fields the query names, where the call knows it. */
  queryType?: string | undefined
  /** What the reply must hold. Without `required`, it may have no data at all. */
  expect?: Omit<Target, 'path'> & { required?: boolean }
}

/** Lays options over settings. Headers, `init` and middleware add up; an `undefined` changes nothing. */
export function withOptions(settings: Settings, options: object = {}): Settings {
  const { headers, init, middleware = [] } = options as Settings
  return {
    ...settings,
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    headerLevels: [...(settings.headerLevels ?? []), headers],
    init: { ...settings.init, ...init },
    middleware: [...(settings.middleware ?? []), ...middleware],
  }
}

/** A client keeps its settings under this key, for the entry points that build on it. */
export const SETTINGS = Symbol.for('jsonapi-kit.settings')

export function settingsOf(client: object): Settings {
  return (client as { [SETTINGS]: Settings })[SETTINGS]
}
