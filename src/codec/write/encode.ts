// From models to a document.

import type { ErrorObject, JsonApiDocument, ResourceObject } from '../../spec/document.js'
import { getOwn, type JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { toList } from '../include-tree.js'
import { annotationAt } from '../model/annotation.js'
import { isIdentityKey } from '../model/identity.js'
import type { CodecOptions } from '../options.js'
import type { Expectation } from '../schema-binding.js'
import { type DocumentOptions, writeDocument } from './document.js'
import { addResourceLinks } from './resource-links.js'
import { toWireValue } from './wire-value.js'
import { type ModelOptions, toWriting } from './writing.js'

export interface EncodeOptions extends CodecOptions, ModelOptions, DocumentOptions {
  /** For a document without data: `encode(undefined, { errors })`. */
  errors?: readonly ErrorObject[] | undefined
  /** The fields to write for each type, in the models' names. Default: all. */
  fields?: Expectation['fields']
  /** Gives each resource a `self` link below this URL, and each relationship `self` and `related`. */
  baseUrl?: string | URL | undefined
}

function pickFields(model: JsonObject, fieldset: string | readonly string[] | undefined): JsonObject {
  if (fieldset === undefined) return model
  const wanted = new Set(['', ...toList(fieldset)])
  const isWanted = (key: string): boolean => isIdentityKey(key) || wanted.has(annotationAt(key)?.key ?? key)
  return Object.fromEntries(Object.entries(model).filter(([key]) => isWanted(key)))
}

/**
 * Turns models into a document. Throws a `JsonApiError` for a value that JSON would change.
 *
 * @example encode({ type: 'articles', title: 'Hi', author: { type: 'people', id: '9' } })
 */
export function encode(
  data: readonly object[],
  options?: EncodeOptions,
): JsonApiDocument & { data: ResourceObject[] }
export function encode(data: object, options?: EncodeOptions): JsonApiDocument & { data: ResourceObject }
export function encode(data: object | null | undefined, options?: EncodeOptions): JsonApiDocument
export function encode(data: object | null | undefined, options: EncodeOptions = {}): JsonApiDocument {
  const { errors, fields, baseUrl } = options
  const hasOneKind = data === undefined ? errors || options.meta : !errors
  if (!hasOneKind) {
    fail('invalid-model', 'A document needs data, errors or meta, and cannot have both data and errors')
  }
  const writing = toWriting(options)
  if (fields) writing.pickFields = (model, type) => pickFields(model, getOwn(fields, type))
  const document = writeDocument(data, options, writing)
  if (baseUrl !== undefined) addResourceLinks(document, `${baseUrl}`, writing.schema)
  if (!errors) return document
  return { errors: toWireValue(errors, ['errors'], writing.json) as ErrorObject[], ...document }
}
