// Turns what a call writes into a document.

import { isSparse } from '../../codec/model/knowledge.js'
import { recallOrigin } from '../../codec/model/seen.js'
import type { Save } from '../../codec/model/tracker.js'
import { traceOrigin } from '../../codec/model/trail.js'
import { type DocumentOptions, writeDocument, writeMembers } from '../../codec/write/document.js'
import { writeLinkageEdit } from '../../codec/write/linkage-edit.js'
import { addWithheldToOnes } from '../../codec/write/unseen.js'
import { toWireValue } from '../../codec/write/wire-value.js'
import { type ModelOptions, toWriting, type Writing, type WritingOptions } from '../../codec/write/writing.js'
import type { ResourceObject } from '../../spec/document.js'
import { isObject, isPlainObject, type Json, type JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { matchRelationshipUrl } from '../../spec/relationship.js'
import type { Content } from '../call.js'
import type { RequestOptions } from '../options.js'
import { isLinkage, writeLinkageAt } from './linkage-content.js'

export type ContentOptions = WritingOptions &
  ModelOptions &
  DocumentOptions &
  Pick<RequestOptions, 'data' | 'body'>

/** Where the content goes, which decides how much of a model is sent. */
export interface Recipient {
  method: string
  path: string
}

export interface Payload {
  document?: JsonObject | undefined
  /** A body that is no document, such as a file. */
  raw?: BodyInit | undefined
  /** The models that the document was written from. */
  models: readonly unknown[]
  /** What is to be told how the request ends. */
  saves: readonly Save[]
}

/** Refuses a model that is not the one that a typed call's URL names. */
function checkResource(model: unknown, id: unknown): void {
  if (!isObject(model)) fail('invalid-model', 'A model must be an object')
  const [own, wanted] = [model.id ?? id, id].map((each) => JSON.stringify(`${each}`))
  if (id !== undefined && own !== wanted) {
    fail('invalid-model', `The model has the id ${own}, but the call is for ${wanted}`)
  }
}

/** The document of a PUT, which replaces the whole resource. */
function writeReplacement(data: unknown, options: ContentOptions, given: Writing): object {
  const writing = { ...given, replaces: true }
  const origin = isObject(data) && (traceOrigin(data) ?? recallOrigin(writing.seen, data))
  if (origin && isSparse(origin))
    fail('invalid-model', 'The model was read with a sparse fieldset, so a PUT would erase its other fields')
  const document = writeDocument(data, options, writing)
  if (origin) addWithheldToOnes(document.data as ResourceObject, origin, writing)
  return document
}

function writeModels(
  data: unknown,
  options: ContentOptions,
  { method, path }: Recipient,
  writing: Writing,
): object {
  const url = matchRelationshipUrl(path)
  if (url && !options.included && isLinkage(data, url)) {
    const replaces = method === 'PATCH' || method === 'PUT'
    return {
      data: writeLinkageAt(url, data, options.type, { ...writing, replaces }),
      ...writeMembers(options, writing),
    }
  }
  return method === 'PUT' ? writeReplacement(data, options, writing) : writeDocument(data, options, writing)
}

function writeContent(
  content: Content,
  options: ContentOptions,
  recipient: Recipient,
  writing: Writing,
): object {
  if ('document' in content) {
    writing.saves.push(...content.saves)
    return { ...content.document, ...writeMembers(options, writing) }
  }
  if ('linkage' in content) {
    const { data } = writeLinkageEdit({ ...content, id: matchRelationshipUrl(recipient.path)?.id }, writing)
    return { data, ...writeMembers(options, writing) }
  }
  if ('resource' in content) {
    const { resource, type, id } = content
    checkResource(resource, id)
    return writeDocument(
      resource,
      { ...options, type, id: id as string | undefined, isNew: id === undefined },
      writing,
    )
  }
  if (content.models === undefined) fail('invalid-model', 'There is no model')
  return writeModels(content.models, options, recipient, writing)
}

function modelsIn(content: Content): unknown[] {
  if ('linkage' in content) return []
  return 'resource' in content ? [content.resource] : [content.models].flat()
}

/** Without content, the options say what is sent: models, a body as it is, or `meta` alone. */
export function toPayload(
  given: Content | undefined,
  options: ContentOptions,
  recipient: Recipient,
): Payload {
  const { data, body, meta } = options
  const nothing = { models: [], saves: [] }
  if (body !== undefined && !isPlainObject(body) && !Array.isArray(body))
    return { ...nothing, raw: body as BodyInit }
  const writing = toWriting(options)
  const finished = body && (toWireValue(body, [], writing.json) as JsonObject)
  const content = given ?? (data === undefined ? undefined : { models: data })
  if (!content) return { ...nothing, document: finished || (meta && { ...writeMembers(options, writing) }) }
  const written = writeContent(content, options, recipient, writing)
  return { document: { ...written, ...finished }, models: modelsIn(content), saves: writing.saves }
}

export function printBody({ document, raw }: Payload, json: Json = JSON): BodyInit | undefined {
  return document ? json.stringify(document) : raw
}
