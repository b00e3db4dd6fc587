import { JsonApiError } from '../../spec/json-api-error.js'

export const DEFAULT_MAX_BODY_BYTES = 2 ** 27

export function bodyTooLarge(limit: number): JsonApiError {
  return new JsonApiError('body-too-large', `The body is larger than maxBodyBytes, ${limit}`)
}

/** Reads a body, and stops as soon as it passes the limit or the signal fires. */
export async function readBody(message: Body, limit: number, signal?: AbortSignal): Promise<Uint8Array> {
  // React Native's fetch has no streams.
  const reader = message.body?.getReader?.()
  const chunks: Uint8Array[] = []
  const cancel = (): unknown => reader?.cancel().catch(() => undefined)
  let size = 0
  signal?.addEventListener('abort', cancel)
  do {
    const chunk = reader ? (await reader.read()).value : new Uint8Array(await message.arrayBuffer())
    if (!chunk) break
    chunks.push(chunk)
    size += chunk.length
    if (size > limit) {
      cancel()
      throw bodyTooLarge(limit)
    }
  } while (reader)
  const bytes = new Uint8Array(size)
  size = 0
  for (const chunk of chunks) {
    bytes.set(chunk, size)
    size += chunk.length
  }
  return bytes
}
