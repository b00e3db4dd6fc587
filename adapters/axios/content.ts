// The headers and the body of an axios response, in the forms that the client reads.

import { parse, restoreIds } from '../../src/codec/read/parse.js'
import { asBytes, charsetOf, toText } from '../../src/codec/read/text.js'
import { percentDecode } from '../../src/spec/query-string.js'

export type Content = Uint8Array | string

/** A numeric id with more digits than a number is sure to keep. */
const LONG_NUMERIC_ID = /"id"\s*:\s*-?\d{16}/

export function toHeaders(given: object | undefined): Headers {
  const headers = new Headers()
  for (const [name, values] of Object.entries(given ?? {})) {
    for (const value of [values ?? []].flat()) headers.append(name, `${value}`)
  }
  return headers
}

/** A mock adapter or an interceptor may give text or an object, whatever `responseType` says. */
export function toContent(data: unknown): Content {
  if (typeof data === 'string') return data
  return asBytes(data) ?? JSON.stringify(data ?? undefined) ?? ''
}

/** Reads UTF-8 without failing, also in React Native, which has no `TextDecoder`. */
export function toLenientText(content: Content): string {
  if (typeof content === 'string') return content
  if (typeof TextDecoder !== 'undefined') return new TextDecoder().decode(content)
  const escaped = Array.from(content, (byte) => `%${byte.toString(16).padStart(2, '0')}`)
  return percentDecode(escaped.join(''))
}

/** A body as interceptors are used to seeing it: parsed if it is JSON, else as text. No id is rounded. */
export function toData(content: Content, headers: Headers): unknown {
  try {
    const isDecodable = typeof content !== 'string' && typeof TextDecoder !== 'undefined'
    const text = isDecodable ? toText(content, charsetOf(headers)) : toLenientText(content)
    const data = parse(text)
    if (LONG_NUMERIC_ID.test(text)) restoreIds(data, text)
    return data
  } catch {
    return toLenientText(content)
  }
}
