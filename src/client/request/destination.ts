// Works out the URL of a call, query included, and what is expected there.

import { buildQuery } from '../../query/build-query.js'
import type { EndpointName } from '../../schema/definition/endpoint.js'
import { isObject } from '../../spec/json.js'
import type { Call, Expected } from '../call.js'
import type { LayeredOptions } from '../config.js'
import type { Address } from './address.js'
import { fillPath } from './path-template.js'
import {
  baseOf,
  checkFiltersDiffer,
  checkOrigin,
  linkAddress,
  mergeQueries,
  pathAddress,
  withBaseQuery,
} from './url.js'

/** Where a call goes, and what is expected there. */
export interface Destination {
  url: Address
  base: Address
  expected: Expected
}

function withQuery({ url, base, expected }: Destination, options: LayeredOptions): Destination {
  const schema = options.schema?.bind(options.keyCase)
  const type = expected.queryType ?? schema?.typeAt(url.path.slice(base.path.length))
  const format = { ...options, type }
  const query = buildQuery(options.preset?.query?.(options, format) ?? options, format)
  checkFiltersDiffer(url.query, query)
  return {
    url: withBaseQuery({ ...url, query: mergeQueries(url.query, query) }, base),
    base,
    expected: { ...expected, queryType: type },
  }
}

function atEndpoint(name: EndpointName, call: Call, base: Address, options: LayeredOptions): Destination {
  // `client.resource`, which alone names endpoints, has made sure of the schema.
  const endpoint = options.schema?.bind(options.keyCase).endpoint(name, call.method)
  const expected = { ...endpoint, identifiers: name.kind === 'relationship', ...call.expected }
  return { url: pathAddress(endpoint?.path as string, base, options), base, expected }
}

export function toDestination(call: Call, options: LayeredOptions): Destination {
  const { target, expected = {} } = call
  const base = baseOf(options)
  if ('url' in target) return { url: target.url, base, expected }
  if ('endpoint' in target) return withQuery(atEndpoint(target.endpoint, call, base, options), options)
  if ('link' in target) {
    const url = linkAddress(target.link, base, options)
    checkOrigin(url, [base], options)
    return withQuery({ url, base, expected }, options)
  }
  const path = isObject(options.path) ? fillPath(target.path, options.path) : target.path
  return withQuery({ url: pathAddress(path, base, options), base, expected }, options)
}
