import type { JsonApiDocument, Links } from '../../spec/document.js'
import { asObject, isObject, type Json, type JsonObject } from '../../spec/json.js'
import { fail, type JsonApiError } from '../../spec/json-api-error.js'
import { FIELD_POINTER } from '../../spec/pointer.js'
import { fromWireCase } from '../key-case.js'
import type { Body, Model } from '../model/model.js'
import type { Reading } from '../model/origin.js'
import { failTooDeep, isTooDeep } from '../nested-value.js'
import type { Expectation, NamingOptions } from '../schema-binding.js'
import { toErrorObjects } from './error-objects.js'
import { fill } from './fill.js'
import { createGraph } from './graph.js'
import { parse, restoreIds } from './parse.js'
import { toText } from './text.js'

/** The options that reading and writing share. */
export interface CodecOptions extends NamingOptions {
  /** Whether `keyCase` also covers the keys inside an attribute's value. Default: false. */
  deepKeys?: boolean | undefined
  /** Parses and prints JSON. Default: the global `JSON`. */
  json?: Json | undefined
}

export interface DecodeOptions
  extends CodecOptions,
    Pick<Expectation, 'include' | 'fields' | 'identifiers' | 'onInvalid' | 'type'> {}

/** What a client knows on top of that. */
export interface ResponseContext extends CodecOptions, Expectation {
  resolveLinks?: (links: Links | undefined) => Links | undefined
  /** The pointer to the document, if it is part of a larger one. */
  at?: string
}

function toBody(document: JsonApiDocument & JsonObject, raw: string, options: ResponseContext): Body {
  const { at = '', resolveLinks } = options
  const schema = options.schema?.bind(options.keyCase)
  const rename = fromWireCase((schema ?? options).keyCase)
  const reading: Reading = {
    document,
    at,
    rename,
    deepNames: options.deepKeys ? new Map() : undefined,
    schema,
    resolveLinks,
  }
  const [data, included, origins, link] = createGraph(reading)
  const reader = schema?.reader(reading, options, link)
  for (const member of ['meta', 'errors', 'error', 'message'])
    if (isTooDeep(document[member])) failTooDeep(`/${member}`)
  // Beside `errors`, Rails has `error` and Laravel `message`, which may say more.
  const errors = document.errors
    ? [document.errors, document.error, document.message].flatMap((given) => toErrorObjects(given))
    : []
  for (const error of errors) {
    const given = error.source?.pointer
    if (typeof given !== 'string') continue
    const pointer = given
      .replace(/^(?=[^/])/, '/')
      .replace(
        FIELD_POINTER,
        (_, lead: string, name: string) => lead + (reader?.keyOf(name, given) ?? rename?.(name) ?? name),
      )
    error.source = { ...error.source, pointer }
  }

  const links = asObject(document.links)
  const body = {
    data: Array.isArray(document.data) ? data : (data[0] ?? document.data),
    included,
    links: resolveLinks?.(links) ?? links,
    meta: asObject(document.meta),
    jsonapi: asObject(document.jsonapi),
    errors,
    raw,
  } as Body
  for (const origin of origins) if (!reader?.fill(origin)) fill(origin, link)
  reader?.finish(body)
  return body
}

/** Decodes a parsed document. `raw` is the text that it was parsed from, or empty. */
export function decodeParsed(document: unknown, raw: string, options: ResponseContext): Body {
  if (!isObject(document) || !Object.keys(document).some((key) => /^(data|errors|meta|\w+:\w+)$/.test(key))) {
    fail('invalid-document', 'The JSON is not a JSON:API document: it has no data, errors or meta')
  }
  try {
    return toBody(document, raw, options)
  } catch (error) {
    // It may be only that parsing rounded a numeric id.
    if (!raw || (error as JsonApiError)?.code !== 'invalid-document') throw error
    restoreIds(document, raw)
    return toBody(document, raw, options)
  }
}

/**
 * Turns a document, as text, bytes or parsed JSON, into linked models. Throws a `JsonApiError`.
 *
 * @example decode<Article[]>(text, { keyCase: 'kebab' }).data[0]?.author.firstName
 */
export function decode<Data = Model | Model[] | null | undefined>(
  input: unknown,
  options: DecodeOptions = {},
): Body<Data> {
  const view = input instanceof ArrayBuffer ? new DataView(input) : input
  const text = ArrayBuffer.isView(view)
    ? toText(new Uint8Array(view.buffer, view.byteOffset, view.byteLength))
    : input
  const isText = typeof text === 'string'
  // The caller states the type of the data; only a schema checks it.
  return decodeParsed(isText ? parse(text, options.json) : input, isText ? text : '', options) as Body<Data>
}
