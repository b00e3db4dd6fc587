// Turns a call and the client's options into a request that is ready to send.

import { DEFAULT_MAX_BODY_BYTES } from '../../codec/read/read-body.js'
import { fail } from '../../spec/json-api-error.js'
import { formatMediaType } from '../../spec/media-type.js'
import { readParameters } from '../../spec/query-string.js'
import type { Call, Expected } from '../call.js'
import { type ClientConfig, type LayeredOptions, layOver } from '../config.js'
import type { Caption } from '../response/failure.js'
import type { ReplyOptions } from '../response/interpret.js'
import { refineCall } from '../routes/refine-call.js'
import type { Sending } from '../send/attempt.js'
import { isOneShot } from '../send/one-shot.js'
import type { Address } from './address.js'
import { type Payload, toPayload } from './content.js'
import { toDestination } from './destination.js'
import type { HeaderSources } from './headers.js'
import { noteSecrets } from './secrets.js'

/** A request in wire names, with all that sending it and reading its reply need. Nothing is printed yet. */
export interface PreparedRequest extends Payload {
  method: string
  url: Address
  base: Address
  headers: HeaderSources
  sending: Sending
  reading: ReplyOptions
  caption: Caption
  /** Whether a cache is to show the write before the server has answered. */
  optimistic?: boolean | undefined
}

function toSending(options: LayeredOptions, { raw }: Payload): Sending {
  const { signal, retry, init, timeout = 30_000, maxBodyBytes = DEFAULT_MAX_BODY_BYTES } = options
  if (!(timeout >= 0 && maxBodyBytes >= 0))
    fail('invalid-request', 'timeout and maxBodyBytes must be 0 or more')
  return { signal, retry: isOneShot(raw) ? false : retry, init, timeout, maxBodyBytes }
}

function toReading(
  { content }: Call,
  { queryType, typeAt, checkReply, identifiers, include }: Expected,
  options: LayeredOptions,
): ReplyOptions {
  const { schema, keyCase, deepKeys, json, onInvalid, responseType, cache } = options
  if (responseType && !['bytes', 'text', 'json'].includes(responseType)) {
    fail('invalid-request', 'responseType must be bytes, text or json')
  }
  const models = options.models ?? (cache && 'tree')
  const type = content && 'type' in content ? content.type : options.type
  return {
    schema,
    keyCase,
    deepKeys,
    json,
    onInvalid,
    models,
    responseType,
    type,
    queryType,
    typeAt,
    checkReply,
    identifiers,
    wireInclude: include,
  }
}

/** Throws for a call that cannot be made. `caption` is completed on the way, for that failure too. */
export function prepare(config: ClientConfig, given: Call, caption: Caption): PreparedRequest {
  const call = refineCall(given, config.options)
  const options = layOver(config.options, call.options)
  caption.rethrow = options.rethrow
  const { url, base, expected } = toDestination(call, options)
  caption.path = url.path
  noteSecrets(caption.secrets, readParameters(url.query))

  const { method } = caption
  const payload = toPayload(call.content, options, { method, path: url.path })
  if (/\W/.test(call.method) || ((payload.document ?? payload.raw) && /^(GET|HEAD)$/.test(method))) {
    fail('invalid-request', 'The method is not valid, or cannot have a body')
  }
  const mediaType = formatMediaType(options)
  const headers = {
    mediaType,
    accept: options.responseType ? '*/*' : mediaType,
    layers: options.headerLayers ?? [],
  }
  const sending = { ...toSending(options, payload), redirects: expected.redirects }
  const reading = toReading(call, expected, options)
  return { method, url, base, ...payload, headers, sending, reading, caption, optimistic: options.optimistic }
}
