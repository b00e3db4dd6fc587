// Turns what a call writes into a document.

import type { CodecOptions } from '../../codec/options.js'
import { writeLinkageEdit } from '../../codec/write/linkage-edit.js'
import { writeData } from '../../codec/write/resource.js'
import { toWireValue } from '../../codec/write/wire-value.js'
import { type ModelOptions, toWriting } from '../../codec/write/writing.js'
import { isObject, isPlainObject, type Json, type JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import type { Content } from '../call.js'
import type { RequestOptions } from '../options.js'

export type ContentOptions = CodecOptions & ModelOptions & Pick<RequestOptions, 'data' | 'body' | 'meta'>

export interface Payload {
  document?: JsonObject | undefined
  /** A body that is no document, such as a file. */
  raw?: BodyInit | undefined
  /** The models that the request saves. */
  models: readonly unknown[]
}

function toWireMembers(members: object, { json }: CodecOptions): JsonObject {
  return toWireValue(members, [], json) as JsonObject
}

/** The payload of models, of a body that is given as it is, or of `meta` alone. */
function fromOptions(options: ContentOptions): Payload {
  const { data, meta, body } = options
  const models = [data].flat()
  if (body === undefined && data === undefined && !meta) return { models }
  if (body !== undefined && !isPlainObject(body)) return { raw: body as BodyInit, models }
  const written = data === undefined ? {} : { data: writeData(data, options, toWriting(options)) }
  return { document: { ...written, ...toWireMembers(body ?? { meta }, options) }, models }
}

/** Refuses a model that is not the one that a typed call's URL names. */
function checkResource(model: unknown, id: unknown): asserts model is JsonObject {
  if (!isObject(model)) fail('invalid-model', 'A model must be an object')
  const [own, wanted] = [model.id ?? id, id].map((each) => JSON.stringify(`${each}`))
  if (id !== undefined && own !== wanted) {
    fail('invalid-model', `The model has the id ${own}, but the call is for ${wanted}`)
  }
}

export function toPayload(content: Content | undefined, options: ContentOptions): Payload {
  if (!content) return fromOptions(options)
  const { meta } = options
  if ('document' in content) {
    return { document: toWireMembers({ ...content.document, meta }, options), models: content.models }
  }
  if ('linkage' in content) {
    const { data } = writeLinkageEdit(content, options)
    return { document: toWireMembers({ data, meta }, options), models: [] }
  }
  if ('resource' in content) {
    const { resource, type, id } = content
    checkResource(resource, id)
    return fromOptions({
      ...options,
      data: resource,
      type,
      id: id as string | undefined,
      isNew: id === undefined,
    })
  }
  if (content.models === undefined) fail('invalid-model', 'There is no model')
  return fromOptions({ ...options, data: content.models })
}

export function printBody({ document, raw }: Payload, json: Json = JSON): BodyInit | undefined {
  return document ? json.stringify(document) : raw
}
