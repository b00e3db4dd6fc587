// The headers with which Drupal takes a file.

import type { PreparedRequest } from '../../client/request/prepare.js'
import { fail } from '../../spec/json-api-error.js'

/** Drupal reads the name between the outer quotes as UTF-8, with no escapes, and refuses `filename*`. */
function toDisposition(name: string): string {
  if (name === '' || /[\p{Cc}\p{Cs}/]/u.test(name)) {
    fail('invalid-request', 'The name of the file is empty, or has a slash or a character that is not text')
  }
  const bytes = encodeURIComponent(name).replace(/%(..)/g, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  )
  return `file; filename="${bytes}"`
}

/** A body of bytes is an upload, whose own media type would be a 415. A `File` also gives its name. */
export function withUploadHeaders(request: PreparedRequest): PreparedRequest {
  const { raw, headers } = request
  if (typeof raw !== 'object' || raw === null) return request
  const name = 'name' in raw && typeof raw.name === 'string' ? raw.name : undefined
  const naming = name === undefined ? {} : { 'content-disposition': toDisposition(name) }
  // A name that the caller states wins over the file's.
  const layers = [naming, ...headers.layers, { 'content-type': 'application/octet-stream' }]
  return { ...request, headers: { ...headers, layers } }
}
