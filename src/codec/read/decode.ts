// From a document to linked models.

import type { JsonApiDocument } from '../../spec/document.js'
import { asObject, isObject, type JsonObject } from '../../spec/json.js'
import { fail, type JsonApiError } from '../../spec/json-api-error.js'
import { fromWireCase } from '../key-case.js'
import type { Body, Model } from '../model/model.js'
import type { Reading } from '../model/origin.js'
import { failTooDeep, isTooDeep } from '../nested-value.js'
import type { CodecOptions } from '../options.js'
import type { Expectation } from '../schema-binding.js'
import { fill } from './fill.js'
import { createGraph } from './graph.js'
import { createLinker } from './link.js'
import { parse, restoreIds } from './parse.js'
import { readErrors } from './read-errors.js'
import { fieldsetsOf } from './selection.js'
import { asBytes, toText } from './text.js'
import { toTrees } from './trees.js'

export interface DecodeOptions
  extends CodecOptions,
    Pick<Expectation, 'include' | 'fields' | 'identifiers' | 'isNew' | 'onInvalid' | 'type'> {
  /** Whether models link to each other, or hold just the paths in `include`. Default: `'graph'`. */
  models?: 'graph' | 'tree' | undefined
}

/** What a client knows on top of that. */
export interface ReadContext extends DecodeOptions, Expectation, Pick<Reading, 'resolveLinks'> {
  /** The pointer to the document, if it is part of a larger one. */
  at?: string
}

type Document = JsonApiDocument & JsonObject

/** `data`, `errors`, `meta`, or a member of an extension. */
const TOP_LEVEL_MEMBER = /^(data|errors|meta|\w+:\w+)$/

function isDocument(value: unknown): value is Document {
  return isObject(value) && Object.keys(value).some((name) => TOP_LEVEL_MEMBER.test(name))
}

function checkDepth(document: Document): void {
  for (const member of ['meta', 'errors', 'error', 'message']) {
    if (isTooDeep(document[member])) failTooDeep(`/${member}`)
  }
}

export function toReading(document: Document, context: ReadContext): Reading {
  const schema = context.schema?.bind(context.keyCase)
  const { keyCase } = schema ?? context
  return {
    document,
    at: context.at ?? '',
    keyCase,
    rename: fromWireCase(keyCase),
    deepNames: context.deepKeys ? new Map() : undefined,
    schema,
    resolveLinks: context.resolveLinks,
    fieldsets: fieldsetsOf(context),
    isTree: context.models === 'tree',
  }
}

function toBody(document: Document, raw: string, context: ReadContext): Body {
  const reading = toReading(document, context)
  const graph = createGraph(reading)
  const link = createLinker(graph)
  const reader = reading.schema?.reader(reading, context, link)
  checkDepth(document)
  for (const origin of graph.origins) if (!reader?.fill(origin)) fill(origin, link)

  const links = asObject(document.links)
  const body = {
    data: Array.isArray(document.data) ? graph.data : (graph.data[0] ?? document.data),
    included: graph.included,
    links: links && (reading.resolveLinks?.(links) ?? links),
    meta: asObject(document.meta),
    jsonapi: asObject(document.jsonapi),
    errors: readErrors(
      document,
      (name, pointer) => reader?.keyOf(name, pointer) ?? reading.rename?.(name) ?? name,
      context.deepKeys ? reading.rename : undefined,
    ),
    raw,
  } as Body
  reader?.finish(body)
  return reading.isTree ? { ...body, ...toTrees(body, reading, context) } : body
}

/** Decodes a parsed document. `raw` is the text that it was parsed from, or empty. */
export function decodeParsed(document: unknown, raw: string, context: ReadContext): Body {
  if (!isDocument(document)) {
    fail('invalid-document', 'The JSON is not a JSON:API document: it has no data, errors or meta')
  }
  try {
    return toBody(document, raw, context)
  } catch (error) {
    // It may be only that parsing rounded a numeric id.
    if (!raw || (error as JsonApiError)?.code !== 'invalid-document') throw error
    restoreIds(document, raw)
    return toBody(document, raw, context)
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
  const bytes = asBytes(input)
  const text = bytes ? toText(bytes) : input
  const body =
    typeof text === 'string'
      ? decodeParsed(parse(text, options.json), text, options)
      : decodeParsed(input, '', options)
  // The caller states the type of the data; only a schema checks it.
  return body as Body<Data>
}
