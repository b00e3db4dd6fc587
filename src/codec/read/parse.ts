import type { Json, JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'

/** Parses JSON text, or says what the text is instead. */
export function parse(text: string, json: Pick<Json, 'parse'> = JSON): unknown {
  // This takes off a byte-order mark too.
  const trimmed = text.trim()
  if (!trimmed) fail('empty-body', 'The body is empty')
  if (trimmed[0] === '<') fail('html-body', 'The body is HTML, not JSON')
  try {
    return json.parse(trimmed)
  } catch (cause) {
    const bare = trimmed.replace(/\\./g, '').replace(/"[^"]*"?/g, '')
    return bare.split(/[{[]/).length > bare.split(/[}\]]/).length
      ? fail('truncated-body', 'The body is truncated JSON', undefined, cause)
      : fail('invalid-json', `The body is not JSON: ${cause}`, undefined, cause)
  }
}

/**
 * Gives the numeric ids of a parsed document the exact digits that its text has. A second parse with those
 * numbers quoted supplies them, so this is for a document that has shown the need.
 */
export function restoreIds(document: unknown, text: string): void {
  const pairs = [[document, parse(text.replace(/("id"\s*:\s*)([-\d][\d.eE+-]*)/g, '$1"$2"'))]]
  // Both sides have the same shape. Below `relationships`, keys are field names and mean nothing.
  for (const [rounded, exact, isNamed] of pairs as [JsonObject, JsonObject, boolean?][]) {
    for (const key in rounded) {
      if (key === 'id' && typeof exact.id === 'string') rounded.id = exact.id
      else if (typeof rounded[key] === 'object' && (isNamed || !/^(attributes|errors|meta)$/.test(key))) {
        pairs.push([rounded[key], exact[key], key === 'relationships'])
      }
    }
  }
}
