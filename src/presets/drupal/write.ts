// Drupal refuses the placeholders that it put into linkage itself, and ignores `included`.

import type { PreparedRequest } from '../../client/request/prepare.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { refuseIncluded } from '../shared/refusals.js'

/** `virtual` is the parent of a root term, and `missing` is a deleted entity. */
function isPlaceholder(identifier: unknown): boolean {
  return isObject(identifier) && (identifier.id === 'virtual' || identifier.id === 'missing')
}

function withoutPlaceholders(relationship: JsonObject): JsonObject {
  const { data } = relationship
  if (Array.isArray(data)) return { ...relationship, data: data.filter((item) => !isPlaceholder(item)) }
  return isPlaceholder(data) ? { ...relationship, data: null } : relationship
}

function withRealLinkage(resource: JsonObject): JsonObject {
  if (!isObject(resource.relationships)) return resource
  const entries = Object.entries(resource.relationships).map(([name, given]) => [
    name,
    isObject(given) ? withoutPlaceholders(given) : given,
  ])
  return { ...resource, relationships: Object.fromEntries(entries) }
}

/** The request with its document in the form that Drupal takes. */
export function withDrupalDocument(request: PreparedRequest): PreparedRequest {
  const { document, method, url } = request
  if (!document) return request
  refuseIncluded(request, 'Drupal')
  if (/\/relationships\/[^/]+$/.test(url.path)) {
    return method === 'PATCH' ? { ...request, document: withoutPlaceholders(document) } : request
  }
  if (!isObject(document.data)) return request
  return { ...request, document: { ...document, data: withRealLinkage(document.data) } }
}
