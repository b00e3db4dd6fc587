import { toWriting, writeData } from '../codec/write/resource.js'
import { toWireValue } from '../codec/write/wire-value.js'
import { entriesOf, isPlainObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { formatMediaType } from '../spec/media-type.js'
import type { Settings } from './settings.js'

/** The body to send: the encoded models, the printed document, or whatever else was given. */
export function bodyOf(settings: Settings): BodyInit | undefined {
  const { data, json, meta, body = data === undefined && !meta ? undefined : { meta } } = settings
  if (!isPlainObject(body)) return body as BodyInit | undefined
  const writing = toWriting(settings)
  return (json ?? JSON).stringify({
    data: writeData(data, settings, writing),
    ...(toWireValue(body, [], !!json) as object),
  })
}

/** The headers of one try, with names in lower case. Their values are added to `secrets`. */
export async function headersOf(
  settings: Settings,
  body: BodyInit | undefined,
  secrets: string[],
): Promise<Record<string, string>> {
  const mediaType = formatMediaType(settings)
  const headers = new Headers({ accept: mediaType })
  if (typeof body === 'string') headers.set('content-type', mediaType)
  for (const level of settings.headerLevels ?? []) {
    for (const [name, value] of entriesOf<string | undefined>(
      typeof level === 'function' ? await level() : level,
    )) {
      try {
        if (value == null) headers.delete(name)
        else headers.set(name, value)
      } catch {
        // The platform's own error quotes the value, which may be a credential.
        fail('invalid-request', `The header ${JSON.stringify(name)} is not valid`)
      }
      // A server echoes a token without its scheme.
      secrets.push(`${value}`.replace(/^\S+ /, ''))
    }
  }
  return Object.fromEntries(headers)
}
