import type { Json } from '../spec/json.js'
import type { NamingOptions } from './schema-binding.js'

/** The options that reading and writing share. */
export interface CodecOptions extends NamingOptions {
  /** Whether `keyCase` also covers the keys inside an attribute's value. Default: false. */
  deepKeys?: boolean | undefined
  /** Parses and prints JSON. Default: the global `JSON`. */
  json?: Json | undefined
}
