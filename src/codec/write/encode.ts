import type { ErrorObject, JsonApiDocument, Links, Meta, ResourceObject } from '../../spec/document.js'
import { isObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import type { CodecOptions } from '../options.js'
import { toIdentifier } from './identifiers.js'
import { Included } from './included.js'
import { writeData } from './resource.js'
import { toWireValue } from './wire-value.js'
import { type ModelOptions, toWriting } from './writing.js'

export interface EncodeOptions extends CodecOptions, ModelOptions {
  /** Related models to send along: `true` for all that are loaded, or paths, or models. Default: none. */
  included?: boolean | readonly (string | object)[] | undefined
  links?: Links | undefined
  meta?: Meta | undefined
  /** For a document without data: `encode(undefined, { errors })`. */
  errors?: readonly ErrorObject[] | undefined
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
  const { included, errors } = options
  if (data === undefined ? !errors && !options.meta : errors) {
    fail('invalid-model', 'A document needs data, errors or meta, and cannot have both data and errors')
  }
  const writing = toWriting(options)
  const gathered = new Included()
  const primary: readonly unknown[] = Array.isArray(data) ? data : [data]
  for (const model of included ? primary : []) {
    if (isObject(model))
      gathered.claim(
        toIdentifier({ type: model.type ?? options.type, id: model.id ?? options.id, lid: model.lid }, [
          'data',
        ]),
      )
  }
  if (included === true) writing.onRelated = (value, identifier) => gathered.addRelated(value, identifier)

  const written = writeData(data, options, writing)
  const document: JsonApiDocument = written === undefined ? {} : { data: written }
  for (const item of Array.isArray(included) ? included : []) {
    if (typeof item === 'string') gathered.addPath(item, primary)
    else gathered.add(item)
  }
  const resources = gathered.write(writing)
  if (resources.length > 0) document.included = resources
  for (const member of ['errors', 'links', 'meta'] as const) {
    const value = options[member]
    if (value) document[member] = toWireValue(value, [member], writing.json) as never
  }
  return document
}
