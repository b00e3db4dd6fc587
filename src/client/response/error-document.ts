import { isObject, type JsonObject } from '../../spec/json.js'

/** Django's map from field to messages, which may have a field named `message` or `error`. */
function isFieldMap(json: JsonObject): boolean {
  return !json.errors && Object.values(json).every(Array.isArray)
}

/** The errors of an object that has no `errors`. */
function errorsIn(json: JsonObject): unknown {
  // OAuth and many frameworks have `error` or `message`, which are read along with these.
  const isEnvelope = json.error || json.message || json.meta || 'data' in json
  if (isEnvelope) return [json.error_description, json.detail]
  return json.title ? [json] : json
}

/** Any JSON that came with a failing status, as a document of errors. */
export function toErrorDocument(json: unknown): JsonObject {
  if (!isObject(json) || isFieldMap(json)) return { errors: json }
  return { ...json, errors: json.errors ?? errorsIn(json), data: undefined, included: undefined }
}
