// From bytes to text.

import { tagOf } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'

/** The bytes of a buffer, or of any view of one. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
  return tagOf(value) === 'ArrayBuffer' ? new Uint8Array(value as ArrayBuffer) : undefined
}

/** The encoding that a byte-order mark, or the zero bytes of UTF-16, give away. */
function evidentEncoding([first, second]: Uint8Array): string | undefined {
  if (first === 0 || first === 0xfe) return 'utf-16be'
  if (second === 0 || first === 0xff) return 'utf-16le'
  return first === 0xef ? 'utf-8' : undefined
}

export function charsetOf(headers: Headers): string | undefined {
  return /charset="?([^\s";]+)/i.exec(headers.get('content-type') ?? '')?.[1]
}

/** JSON is UTF-8, so that stands in for a label that names no encoding, such as MySQL's `utf8mb4`. */
function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label, { fatal: true })
  } catch {
    return new TextDecoder('utf-8', { fatal: true })
  }
}

/** Decodes bytes. What they show of their encoding outranks the declared `charset`. */
export function toText(bytes: Uint8Array, charset = 'utf-8'): string {
  const encoding = evidentEncoding(bytes) ?? charset
  const decoder = decoderFor(encoding)
  try {
    return decoder.decode(bytes)
  } catch {
    return fail('undecodable-body', `The body is not ${encoding} text`)
  }
}
