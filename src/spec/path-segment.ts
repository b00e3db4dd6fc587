import { isId } from './id.js'
import { fail } from './json-api-error.js'

/** Escapes a value into one path segment. Some cannot be one: a URL parser would resolve them away. */
export function toSegment(value: unknown, what: string): string {
  const text = isId(value) ? `${value}` : ''
  if (/^\.{0,2}$|\p{Cs}/u.test(text))
    fail('invalid-request', `${what} is missing, empty, a dot segment or not text`)
  return encodeURIComponent(text)
}
