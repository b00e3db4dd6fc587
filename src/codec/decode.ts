import type { ErrorObject, JsonApiDocument, Links } from '../spec/document.js'
import { asObject, isObject, type Json, type JsonObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { FIELD_POINTER } from '../spec/pointer.js'
import { toErrorObjects } from './error-objects.js'
import { createGraph, fill, ROUNDED_ID } from './graph.js'
import { fromWireCase } from './key-case.js'
import type { Body, Model } from './model.js'
import { failTooDeep, isTooDeep } from './nested-value.js'
import type { Reading } from './origin.js'
import { parse, restoreIds } from './parse.js'
import type { Expectation, NamingOptions } from './schema-binding.js'
import { toText } from './text.js'

/** The options that reading and writing share. */
export interface CodecOptions extends NamingOptions {
  /** Whether `keyCase` also covers the keys inside an attribute's value. Default: false. */
  deepKeys?: boolean | undefined
  /** Parses and prints JSON. Default: the global `JSON`. */
  json?: Json | undefined
}

export interface DecodeOptions extends CodecOptions, Omit<Expectation, 'url'> {
  /** The type that the request wrote, whose names apply to error pointers. */
  type?: string | undefined
}

/** What a client knows on top of that. */
export interface ResponseContext extends DecodeOptions, Expectation {
  resolveLinks?: (links: Links) => Links
  /** The type that the request wrote at a pointer, when it wrote several. */
  typeAt?: ((pointer: string) => string | undefined) | undefined
}

function readErrors(reading: Reading, options: ResponseContext): ErrorObject[] {
  const { errors, error, message } = reading.document as JsonObject
  if (errors === undefined) return []
  return toErrorObjects(errors)
    .concat(toErrorObjects(error), toErrorObjects(message))
    .map((object) => {
      const given = object.source?.pointer
      if (typeof given !== 'string') return object
      const pointer = given.replace(FIELD_POINTER, (_, lead: string, name: string) => {
        const key = reading.schema?.fromWireName(name, options.typeAt?.(given) ?? options.type)
        return lead + (key ?? reading.rename?.(name) ?? name)
      })
      return { ...object, source: { ...object.source, pointer } }
    })
}

function toBody(document: JsonApiDocument, raw: string, options: ResponseContext, at = ''): Body {
  const schema = options.schema?.bind(options.keyCase)
  const rename = fromWireCase(schema?.keyCase ?? options.keyCase)
  const renameDeep = options.deepKeys ? rename : undefined
  const { resolveLinks } = options
  const reading: Reading = { document, at, rename, renameDeep, schema, resolveLinks }
  for (const member of ['meta', 'errors', 'error', 'message']) {
    if (isTooDeep([(document as JsonObject)[member]], 0)) failTooDeep(`${at}/${member}`)
  }

  const { origins, admit, link } = createGraph(reading)
  const primary = admit('data') as Model[]
  const links = asObject(document.links)
  const body: Body = {
    data: Array.isArray(document.data) ? primary : (primary[0] ?? (document.data as null | undefined)),
    included: admit('included') as Model[],
    links: links && (resolveLinks?.(links) ?? links),
    meta: asObject(document.meta),
    jsonapi: asObject(document.jsonapi),
    errors: readErrors(reading, options),
    raw,
  }
  const reader = schema?.reader(reading, options, link)
  for (const origin of origins) if (!reader?.fill(origin)) fill(origin, link)
  reader?.finish(body)

  const results = document['atomic:results']
  if (!at && Array.isArray(results)) {
    body.results = results.map(
      (result, index) =>
        toBody(asObject(result) ?? {}, '', options, `/atomic:results/${index}`).data as Model,
    )
  }
  return body
}

/** Decodes a parsed document. `raw` is the text that it was parsed from, or empty. */
export function decodeParsed(document: unknown, raw: string, options: ResponseContext): Body {
  if (
    !isObject(document) ||
    !Object.keys(document).some((key) => /^(data|errors|meta|\w+:\w.*)$/.test(key))
  ) {
    fail('invalid-document', 'The JSON is not a JSON:API document: it has no data, errors or meta')
  }
  try {
    return toBody(document, raw, options)
  } catch (error) {
    if (!raw || !(error as Error).message?.startsWith(ROUNDED_ID)) throw error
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
  const isBytes = ArrayBuffer.isView(input) || input instanceof ArrayBuffer
  const text = isBytes ? toText(input) : input
  const isText = typeof text === 'string'
  // The caller states the type of the data; only a schema checks it.
  return decodeParsed(isText ? parse(text, options.json) : input, isText ? text : '', options) as Body<Data>
}
