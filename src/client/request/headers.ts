import { entriesOf } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import type { SharedOptions } from '../options.js'

/** What the headers of each try are made from. */
export interface HeaderSources {
  /** That of a body which is text. */
  mediaType: string
  /** Default: `mediaType`. */
  accept?: string
  /** The `headers` option of each level, outermost first. */
  layers: readonly SharedOptions['headers'][]
}

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/
const HEADER_VALUE = /^[\t -\xff]*$/

/** The headers of one try, with names in lower case. Their values are added to `secrets`. */
export async function resolveHeaders(
  { mediaType, accept = mediaType, layers }: HeaderSources,
  body: BodyInit | undefined,
  secrets: string[],
): Promise<Record<string, string>> {
  const headers = new Map([['accept', accept]])
  if (typeof body === 'string') headers.set('content-type', mediaType)
  for (const layer of layers) {
    const given = typeof layer === 'function' ? await layer() : layer
    for (const [name, value] of entriesOf<string | undefined>(given)) {
      const text = `${value}`.trim()
      // The platform's own error would quote the value, which may be a credential.
      if (!HEADER_NAME.test(name) || !HEADER_VALUE.test(text)) {
        fail('invalid-request', `The header ${JSON.stringify(name)} is not valid`)
      }
      if (value == null) headers.delete(name.toLowerCase())
      else headers.set(name.toLowerCase(), text)
      // A server echoes a token without its scheme.
      secrets.push(text.replace(/^\S+ /, ''))
    }
  }
  return Object.fromEntries(headers)
}
