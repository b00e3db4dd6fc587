import type {
  ErrorObject,
  JsonApiDocument,
  Links,
  Meta,
  ResourceIdentifier,
  ResourceObject,
} from '../spec/document.js'
import { getOwn, isObject, type JsonObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import type { CodecOptions } from './decode.js'
import { isIdentifiable, isLoaded } from './identity.js'
import { toWireValue } from './wire-value.js'
import { type ModelOptions, toIdentifier, toWriting, writeData, writeResource } from './write-resource.js'

export interface EncodeOptions extends CodecOptions, ModelOptions {
  /** Related models to send along: `true` for all that are loaded, or paths, or models. Default: none. */
  included?: boolean | readonly (string | object)[] | undefined
  links?: Links | undefined
  meta?: Meta | undefined
  /** For a document without data: `encode(undefined, { errors })`. */
  errors?: readonly ErrorObject[] | undefined
}

/** The loaded models along a dotted path, at every step. */
function modelsAlong(path: string, roots: readonly unknown[]): unknown[] {
  let level = roots
  return path.split('.').flatMap((key) => {
    level = [...new Set(level.flatMap((model) => getOwn(model as JsonObject, key) ?? []))].filter(isLoaded)
    if (!level.every(isIdentifiable)) fail('invalid-model', `"${path}" does not lead to models with a type`)
    return level
  })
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
  const seen = new Map<string, Set<unknown>>()
  const queue: [model: unknown, type: string][] = []

  /** Marks a resource as written, and says whether it was not before. */
  function claim({ type, id, lid }: ResourceIdentifier): boolean {
    const ids = seen.get(type) ?? (seen.set(type, new Set()).get(type) as Set<unknown>)
    return ids.size < ids.add(id ?? (lid ? `\0${lid}` : {})).size
  }
  function include(model: JsonObject, identifier: ResourceIdentifier): void {
    if (!seen.get(identifier.type)?.has(identifier.id) && isLoaded(model) && claim(identifier)) {
      queue.push([model, identifier.type])
    }
  }

  const writing = toWriting(options)
  if (included === true) writing.onRelated = include
  const primary: readonly unknown[] = Array.isArray(data) ? data : data ? [data] : []
  if (included) {
    for (const model of primary) {
      if (isObject(model))
        claim(toIdentifier(model.type ?? options.type, model.id ?? options.id, model.lid, ['data']))
    }
  }

  const written = writeData(data, options, writing)
  const document: JsonApiDocument = written === undefined ? {} : { data: written }
  if (Array.isArray(included)) {
    for (const model of included.flatMap((item) =>
      typeof item === 'string' ? modelsAlong(item, primary) : item,
    )) {
      if (claim(toIdentifier(model?.type, model?.id, model?.lid, ['included'])))
        queue.push([model, model.type])
    }
  }
  // Writing a model may add more to the queue.
  for (const [index, [model, type]] of queue.entries()) {
    document.included ??= []
    document.included.push(writeResource(model, ['included', index], { type }, writing))
  }
  for (const member of ['errors', 'links', 'meta'] as const) {
    const value = options[member]
    if (value) document[member] = toWireValue(value, [member], writing.allowBigInt) as never
  }
  return document
}
