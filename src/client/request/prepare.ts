// Turns a call and the client's options into a request that is ready to send.

import { DEFAULT_MAX_BODY_BYTES } from '../../codec/read/read-body.js'
import { buildQuery } from '../../query/build-query.js'
import { fail } from '../../spec/json-api-error.js'
import { formatMediaType } from '../../spec/media-type.js'
import { readParameters } from '../../spec/query-string.js'
import type { Call, Expected } from '../call.js'
import { type ClientConfig, type LayeredOptions, layOver } from '../config.js'
import type { Caption } from '../response/failure.js'
import type { ReplyOptions } from '../response/interpret.js'
import type { Sending } from '../send/attempt.js'
import type { Address } from './address.js'
import { type Payload, toPayload } from './content.js'
import type { HeaderSources } from './headers.js'
import {
  baseOf,
  checkFiltersDiffer,
  checkOrigin,
  linkAddress,
  mergeQueries,
  pathAddress,
  withBaseQuery,
} from './url.js'

/** A request in wire names, with all that sending it and reading its reply need. Nothing is printed yet. */
export interface PreparedRequest extends Payload {
  method: string
  url: Address
  base: Address
  headers: HeaderSources
  sending: Sending
  reading: ReplyOptions
  caption: Caption
}

/** Where a call goes, and what is expected there. */
export interface Destination {
  url: Address
  base: Address
  expected: Expected
}

function withQuery(
  address: Address,
  base: Address,
  expected: Expected,
  options: LayeredOptions,
): Destination {
  const type =
    expected.queryType ?? options.schema?.bind(options.keyCase).typeAt(address.path.slice(base.path.length))
  const query = buildQuery(options, { ...options, type })
  checkFiltersDiffer(address.query, query)
  const url = withBaseQuery({ ...address, query: mergeQueries(address.query, query) }, base)
  return { url, base, expected }
}

export function toDestination({ method, target, expected = {} }: Call, options: LayeredOptions): Destination {
  const base = baseOf(options)
  if ('url' in target) return { url: target.url, base, expected }
  if ('path' in target) return withQuery(pathAddress(target.path, base, options), base, expected, options)
  if ('link' in target) {
    const address = linkAddress(target.link, base, options)
    checkOrigin(address, [base], options)
    return withQuery(address, base, expected, options)
  }
  // `client.resource`, which alone names endpoints, has made sure of the schema.
  const endpoint = options.schema?.bind(options.keyCase).endpoint(target.endpoint, method)
  return withQuery(pathAddress(endpoint?.path as string, base, options), base, endpoint ?? {}, options)
}

function toSending(options: LayeredOptions): Sending {
  const { signal, retry, init, timeout = 30_000, maxBodyBytes = DEFAULT_MAX_BODY_BYTES } = options
  if (!(timeout >= 0 && maxBodyBytes >= 0))
    fail('invalid-request', 'timeout and maxBodyBytes must be 0 or more')
  return { signal, retry, init, timeout, maxBodyBytes }
}

function toReading(
  { content }: Call,
  { typeAt, checkReply }: Expected,
  options: LayeredOptions,
): ReplyOptions {
  const { schema, keyCase, deepKeys, json, onInvalid } = options
  const type = content && 'type' in content ? content.type : options.type
  return { schema, keyCase, deepKeys, json, onInvalid, type, typeAt, checkReply }
}

/** Throws for a call that cannot be made. `caption` is completed on the way, for that failure too. */
export function prepare(config: ClientConfig, call: Call, caption: Caption): PreparedRequest {
  const options = layOver(config.options, call.options)
  const { url, base, expected } = toDestination(call, options)
  caption.path = url.path
  caption.secrets = readParameters(url.query).map(([, value]) => value)

  const { method } = caption
  const payload = toPayload(call.content, options)
  if (/\W/.test(call.method) || ((payload.document ?? payload.raw) && /^(GET|HEAD)$/.test(method))) {
    fail('invalid-request', 'The method is not valid, or cannot have a body')
  }
  const headers = { mediaType: formatMediaType(options), layers: options.headerLayers ?? [] }
  const reading = toReading(call, expected, options)
  return { method, url, base, ...payload, headers, sending: toSending(options), reading, caption }
}
