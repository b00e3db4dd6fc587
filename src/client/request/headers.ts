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

/** The headers of one try, with names in lower case. */
export interface ResolvedHeaders {
  headers: Record<string, string>
  /** The names that a level removed. */
  removedHeaders: string[]
}

export async function resolveHeaders(
  { mediaType, accept = mediaType, layers }: HeaderSources,
  body: BodyInit | undefined,
): Promise<ResolvedHeaders> {
  const headers = new Map([['accept', accept]])
  const removedHeaders: string[] = []
  if (typeof body === 'string') headers.set('content-type', mediaType)
  for (const layer of layers) {
    const given = typeof layer === 'function' ? await layer() : layer
    for (const [name, value] of entriesOf<string | undefined>(given)) {
      const text = `${value}`.trim()
      // The platform's own error would quote the value, which may be a credential.
      if (!HEADER_NAME.test(name) || !HEADER_VALUE.test(text)) {
        fail('invalid-request', `The header ${JSON.stringify(name)} is not valid`)
      }
      const key = name.toLowerCase()
      if (value == null) {
        headers.delete(key)
        removedHeaders.push(key)
      } else headers.set(key, text)
    }
  }
  return { headers: Object.fromEntries(headers), removedHeaders }
}
