import { JsonApiError } from '../spec/json-api-error.js'
import { rethrowAsNetwork } from './transport.js'

export const DEFAULT_MAX_BODY_BYTES = 128 * 1024 * 1024

export function bodyTooLarge(limit: number): JsonApiError {
  return new JsonApiError('body-too-large', `The body is larger than maxBodyBytes, ${limit}`)
}

/** Reads a body, and stops as soon as it passes the limit or the signal fires. */
export async function readBody(response: Response, limit: number, signal: AbortSignal): Promise<Uint8Array> {
  const reader = response.body?.getReader?.()
  const chunks: Uint8Array[] = []
  let size = 0
  if (reader) {
    const cancel = (): unknown => reader.cancel().catch(() => undefined)
    signal.addEventListener('abort', cancel)
    if (signal.aborted) cancel()
    while (size <= limit) {
      const { value } = await reader.read().catch(rethrowAsNetwork)
      if (!value) break
      chunks.push(value)
      size += value.length
    }
    if (size > limit) cancel()
  } else {
    // React Native's fetch has no streams.
    const whole = new Uint8Array(await response.arrayBuffer().catch(rethrowAsNetwork))
    chunks.push(whole)
    size = whole.length
  }
  if (size > limit) throw bodyTooLarge(limit)
  if (chunks.length === 1) return chunks[0] as Uint8Array
  const bytes = new Uint8Array(size)
  let offset = 0
  for (const chunk of chunks) {
    bytes.set(chunk, offset)
    offset += chunk.length
  }
  return bytes
}
