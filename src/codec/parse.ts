import { asObject, type Json, type JsonObject } from '../spec/json.js'
import { fail, JsonApiError } from '../spec/json-api-error.js'

/** Parses JSON text, or says what the text is instead. */
export function parse(text: string, json: Pick<Json, 'parse'> = JSON): unknown {
  try {
    return json.parse(text[0] === '\ufeff' ? text.slice(1) : text)
  } catch (cause) {
    const first = text.trim()[0]
    if (!first) fail('empty-body', 'The body is empty')
    if (first === '<') fail('html-body', 'The body is HTML, not JSON')
    const bare = text.replace(/\\./g, '').replace(/"[^"]*"?/g, '')
    const isCut = '{['.includes(first) && bare.split(/[{[]/).length > bare.split(/[}\]]/).length
    throw isCut
      ? new JsonApiError('truncated-body', 'The body is truncated JSON', { cause })
      : new JsonApiError('invalid-json', 'The body is not valid JSON', { cause })
  }
}

/**
 * Gives the numeric ids of a parsed document the exact digits that its text has.
 * A second parse with those numbers quoted supplies them, so ordinary documents pay nothing.
 */
export function restoreIds(document: unknown, text: string): void {
  const pairs = [[document, parse(text.replace(/("id"\s*:\s*)(-?\d[\d.eE+-]*)/g, '$1"$2"'))]]
  // Both sides have the same shape, and only objects are queued.
  for (const [rounded, exact, isMap] of pairs as [JsonObject, JsonObject, boolean?][]) {
    for (const key of Object.keys(rounded)) {
      const value = rounded[key]
      if (key === 'id' && typeof value === 'number') rounded.id = exact.id
      else if (value && typeof value === 'object' && (isMap || !asObject(rounded) || HOLDS_IDS.test(key))) {
        pairs.push([value, exact[key], !isMap && key === 'relationships'])
      }
    }
  }
}

const HOLDS_IDS = /^(data|included|relationships|atomic:results)$/
