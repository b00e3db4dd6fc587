// Reads the options of a ky instance that decide where a request goes.

import { isAbsolute, NOWHERE, printAddress, resolve } from '../../src/client/request/address.js'
import { entriesOf } from '../../src/spec/json.js'
import { type Parameter, printParameters, readParameters } from '../../src/spec/query-string.js'

/** A ky instance, of version 1 or 2. */
export interface KyLike {
  (input: string, options?: never): PromiseLike<Response>
  extend(defaults: never): unknown
}

export interface KyDefaults {
  /** In ky 1. */
  prefixUrl?: string | URL
  /** In ky 2, where it is joined to an input that then counts from `baseUrl`. */
  prefix?: string | URL
  baseUrl?: string | URL
  searchParams?: string | Record<string, unknown> | Iterable<[string, unknown]>
  fetch?: typeof fetch
}

export function defaultsOf(instance: KyLike): KyDefaults {
  let found: KyDefaults = {}
  // A function given to `extend` is ky's one public way to see an instance's options.
  instance.extend(((defaults: KyDefaults) => {
    found = defaults
    return {}
  }) as never)
  return found
}

export function baseUrlOf({ prefixUrl, prefix, baseUrl }: KyDefaults): string | undefined {
  const lead = `${prefixUrl ?? prefix ?? ''}`
  if (!baseUrl || isAbsolute(lead)) return lead || undefined
  const base = isAbsolute(`${baseUrl}`) && resolve(`${baseUrl}`, NOWHERE)
  const joined = base && resolve(lead || '.', base)
  return joined ? printAddress(joined) : `${baseUrl}`.replace(/[^/]*$/, lead)
}

function parametersOf({ searchParams = '' }: KyDefaults): Parameter[] {
  if (typeof searchParams === 'string') return readParameters(searchParams.replace(/^\?/, ''))
  const stated = [...entriesOf(searchParams)].filter(([, value]) => value !== undefined)
  return stated.map(([name, value]) => [name, `${value}`])
}

/** Adds the instance's own parameters by hand, since ky 1 would replace the whole query with them. */
export function withSearchParams(url: string, defaults: KyDefaults): string {
  const present = new Set(readParameters(url.split('?')[1] ?? '').map(([name]) => name))
  const added = parametersOf(defaults).filter(([name]) => !present.has(name))
  if (added.length === 0) return url
  return `${url}${url.includes('?') ? '&' : '?'}${printParameters(added)}`
}
