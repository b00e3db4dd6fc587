import { fail } from '../../spec/json-api-error.js'

/** Decodes bytes. A byte-order mark or the zero bytes of UTF-16 outrank the declared `charset`. */
export function toText(bytes: Uint8Array, charset = 'utf-8'): string {
  const [first, second] = bytes
  const encoding =
    first === 0 || first === 0xfe
      ? 'utf-16be'
      : second === 0 || first === 0xff
        ? 'utf-16le'
        : first === 0xef
          ? 'utf-8'
          : charset
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    return fail('undecodable-body', `The body is not ${encoding} text`)
  }
}
