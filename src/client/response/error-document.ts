import { toErrorObjects } from '../../codec/read/error-objects.js'
import { isObject, type JsonObject } from '../../spec/json.js'

const ENVELOPE_MEMBER = /^(error|message|detail|data|stack|trace|backtrace)$/

/** Django's map from field to messages, which may have a field named `message` or `error`. */
function isFieldMap(json: JsonObject): boolean {
  return !json.errors && Object.values(json).every(Array.isArray)
}

function isMessageList(value: unknown): boolean {
  return Array.isArray(value) && typeof value[0] === 'string'
}

/** The errors of an object that has no `errors`. */
function errorsIn(json: JsonObject): unknown {
  // OAuth and many frameworks have `error` or `message`, which are read along with these.
  const isEnvelope = json.error || json.message || json.meta || 'data' in json
  if (!isEnvelope) return json.title ? [json] : json
  const lists = Object.entries(json).filter(
    ([name, value]) => isMessageList(value) && !ENVELOPE_MEMBER.test(name),
  )
  return [toErrorObjects(Object.fromEntries(lists)), json.error_description, json.detail]
}

/** Any JSON that came with a failing status, as a document of errors. */
export function toErrorDocument(json: unknown): JsonObject {
  if (!isObject(json) || isFieldMap(json)) return { errors: json }
  return { ...json, errors: json.errors ?? errorsIn(json), data: undefined, included: undefined }
}
