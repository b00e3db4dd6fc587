import { ATOMIC_EXTENSION, MEDIA_TYPE } from '../../spec/media-type.js'
import { HttpError } from '../http-error.js'

interface MediaRange {
  type: string
  parameters: Map<string, string>
}

/** Splits at a separator that is outside quotes. */
function split(text: string, separator: ',' | ';'): string[] {
  return (
    text.match(separator === ',' ? /(?:"[^"]*"|[^,])+/g : /(?:"[^"]*"|[^;])+/g)?.map((part) => part.trim()) ??
    []
  )
}

function parseRange(text: string): MediaRange {
  const [type = '', ...rest] = split(text, ';').filter(Boolean)
  const pairs = rest.map((parameter): [string, string] => {
    const [name = '', ...value] = parameter.split('=')
    return [name.trim().toLowerCase(), value.join('=').trim().replace(/^"|"$/g, '')]
  })
  return { type: type.toLowerCase(), parameters: new Map(pairs) }
}

function extensionsOf({ parameters }: MediaRange): string[] {
  return parameters.get('ext')?.split(' ').filter(Boolean) ?? []
}

function isSupported(range: MediaRange, allowed: readonly string[], extensions: readonly string[]): boolean {
  return (
    [...range.parameters.keys()].every((name) => allowed.includes(name)) &&
    extensionsOf(range).every((uri) => extensions.includes(uri))
  )
}

/** Refuses a request that accepts nothing that the server can send. */
export function checkAccept(headers: Headers, extensions: readonly string[]): void {
  const ranges = split(headers.get('accept') ?? '', ',').map(parseRange)
  const named = ranges.filter((range) => range.type === MEDIA_TYPE)
  const usable =
    named.length > 0
      ? named.filter((range) => isSupported(range, ['ext', 'profile', 'q'], extensions))
      : ranges.filter((range) => /^(\*\/\*|application\/(\*|json))$/.test(range.type))
  if (ranges.length === 0 || usable.some((range) => Number(range.parameters.get('q') ?? 1) > 0)) return
  const detail = `Accept must allow ${MEDIA_TYPE}, with no parameter but profile or a supported ext`
  throw new HttpError(406, { detail, source: { header: 'Accept' } })
}

/** Refuses a body of another media type, and the JSON:API type with a parameter that the server lacks. */
export function checkContentType(
  headers: Headers,
  extensions: readonly string[],
  body: 'none' | 'document' | 'operations',
): void {
  const range = parseRange(headers.get('content-type') ?? '')
  if (range.type !== MEDIA_TYPE && body === 'none') return
  const isNamed = body !== 'operations' || extensionsOf(range).includes(ATOMIC_EXTENSION)
  if (range.type === MEDIA_TYPE && isNamed && isSupported(range, ['ext', 'profile'], extensions)) return
  const wanted = body === 'operations' ? `${MEDIA_TYPE};ext="${ATOMIC_EXTENSION}"` : MEDIA_TYPE
  const detail = `Content-Type must be ${wanted}, with no other parameter but profile or a supported ext`
  throw new HttpError(415, { detail, source: { header: 'Content-Type' } })
}
