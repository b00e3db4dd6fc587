import { fail } from '../spec/json-api-error.js'

/** Decodes bytes. A byte-order mark or the zero bytes of UTF-16 outrank the declared `charset`. */
export function toText(input: ArrayBuffer | ArrayBufferView, charset = 'utf-8'): string {
  const bytes = ArrayBuffer.isView(input)
    ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
    : new Uint8Array(input)
  const [first, second] = bytes
  let encoding = charset
  if (first === 0 || first === 0xfe) encoding = 'utf-16be'
  else if (second === 0 || first === 0xff) encoding = 'utf-16le'
  else if (first === 0xef) encoding = 'utf-8'
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    return fail('undecodable-body', `The body cannot be read as ${encoding} text`)
  }
}
