// From text to JSON.

import type { Json, JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'

/** Whether a text opens more arrays and objects than it closes. */
function isCutOff(text: string): boolean {
  const withoutStrings = text.replace(/\\./g, '').replace(/"[^"]*"?/g, '')
  return withoutStrings.split(/[{[]/).length > withoutStrings.split(/[}\]]/).length
}

/** Parses JSON text, or says what the text is instead. */
export function parse(text: string, json: Pick<Json, 'parse'> = JSON): unknown {
  // This takes off a byte-order mark too.
  const trimmed = text.trim()
  if (!trimmed) fail('empty-body', 'The body is empty')
  if (trimmed[0] === '<') fail('html-body', 'The body is HTML, not JSON')
  try {
    return json.parse(trimmed)
  } catch (cause) {
    if (isCutOff(trimmed)) fail('truncated-body', 'The body is truncated JSON', undefined, cause)
    // The parser quotes the text, in which a control character could steer a terminal.
    return fail('invalid-json', `The body is not JSON: ${cause}`.replace(/\p{Cc}/gu, ' '), undefined, cause)
  }
}

/** The same place in two parses of one text. */
interface Twins {
  rounded: JsonObject
  exact: JsonObject
  /** The member that holds it. */
  name: string
}

/** An `id` in these is the user's data, and stays a number. */
const FREE_FORM = ['attributes', 'errors', 'meta']

/**
 * Gives the numeric ids of a parsed document the exact digits that its text has. A second parse with those
 * numbers quoted supplies them, so this is for a document that has shown the need.
 */
export function restoreIds(document: unknown, text: string): void {
  const quoted = parse(text.replace(/("id"\s*:\s*)([-\d][\d.eE+-]*)/g, '$1"$2"'))
  const queue = [{ rounded: document, exact: quoted, name: '' }] as Twins[]
  for (const { rounded, exact, name } of queue) {
    for (const key in rounded) {
      // Below `relationships`, keys are field names and mean nothing.
      const isFreeForm = name !== 'relationships' && FREE_FORM.includes(key)
      if (key === 'id' && typeof exact.id === 'string') rounded.id = exact.id
      else if (typeof rounded[key] === 'object' && !isFreeForm) {
        queue.push({ rounded: rounded[key], exact: exact[key], name: key } as Twins)
      }
    }
  }
}
