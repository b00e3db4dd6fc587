// Reads the body of a request or a response, up to a limit.

import { JsonApiError } from '../../spec/json-api-error.js'

export const DEFAULT_MAX_BODY_BYTES = 2 ** 27

export function bodyTooLarge(limit: number): JsonApiError {
  return new JsonApiError('body-too-large', `The body is larger than maxBodyBytes, ${limit}`)
}

function concat(chunks: readonly Uint8Array[], size: number): Uint8Array {
  const bytes = new Uint8Array(size)
  let offset = 0
  for (const chunk of chunks) {
    bytes.set(chunk, offset)
    offset += chunk.length
  }
  return bytes
}

async function readStream(
  stream: ReadableStream<Uint8Array>,
  limit: number,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const reader = stream.getReader()
  // It is not awaited: cancelling one branch of a teed stream waits for the other.
  const cancel = (): unknown => reader.cancel().catch(() => undefined)
  signal?.addEventListener('abort', cancel)
  const chunks: Uint8Array[] = []
  let size = 0
  while (size <= limit) {
    const { value } = await reader.read()
    if (!value) return concat(chunks, size)
    chunks.push(value)
    size += value.length
  }
  cancel()
  throw bodyTooLarge(limit)
}

/** It stops as soon as the body passes the limit or the signal fires. */
export async function readBody(message: Body, limit: number, signal?: AbortSignal): Promise<Uint8Array> {
  if (message.body?.getReader) return readStream(message.body, limit, signal)
  // React Native's fetch has no streams.
  const bytes = new Uint8Array(await message.arrayBuffer())
  if (bytes.length > limit) throw bodyTooLarge(limit)
  return bytes
}

/** For a runtime with no `TextDecoder`, such as React Native. The limit then counts characters. */
export async function readBodyAsText(message: Body, limit: number): Promise<string> {
  const text = await message.text()
  if (text.length > limit) throw bodyTooLarge(limit)
  return text
}
