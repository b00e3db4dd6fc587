import { encode } from '../codec/encode.js'
import { toWireValue } from '../codec/wire-value.js'
import { isPlainObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { formatMediaType } from '../spec/media-type.js'
import type { Settings } from './settings.js'

/** The body to send: the encoded models, the printed document, or whatever else was given. */
export function bodyOf(settings: Settings): BodyInit | undefined {
  const { data, body, json, meta } = settings
  if (body !== undefined && !isPlainObject(body)) return body as BodyInit
  if (body === undefined && data === undefined && !meta) return undefined
  const document = body
    ? toWireValue(body, { path: [], base: 0, allowBigInt: !!json })
    : encode(data, settings)
  return (json ?? JSON).stringify(document)
}

/** The headers of one try, with names in lower case. */
export async function headersOf(
  settings: Settings,
  body: BodyInit | undefined,
): Promise<Record<string, string>> {
  const mediaType = formatMediaType(settings)
  const headers = new Headers()
  const own = { accept: mediaType, 'content-type': typeof body === 'string' ? mediaType : undefined }
  for (const level of [own, ...(settings.headerLevels ?? [])]) {
    const given = (typeof level === 'function' ? await level() : level) ?? {}
    for (const [name, value] of Symbol.iterator in given ? (given as Headers) : Object.entries(given)) {
      try {
        if (value === undefined || value === null) headers.delete(name)
        else headers.set(name, value)
      } catch {
        // The platform's own error quotes the value, which may be a credential.
        fail('invalid-request', `The header ${JSON.stringify(name)} has a character that HTTP does not allow`)
      }
    }
  }
  return Object.fromEntries(headers)
}
