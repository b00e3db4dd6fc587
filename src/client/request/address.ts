// URLs as plain values. React Native's `URL` neither resolves a reference nor lets a part be set.

/** An HTTP URL without its fragment. Each part is percent-encoded. */
export interface Address {
  /** Such as `https://example.com:8443`. It is empty where only the transport knows it. */
  origin: string
  /** It starts with a slash. */
  path: string
  /** Without the `?`. */
  query: string
}

/** What a relative URL counts from where there is neither a base URL nor a page. */
export const NOWHERE: Address = { origin: '', path: '/', query: '' }

const REFERENCE = /^(?:([a-z][a-z\d+.-]*):)?(?:[/\\]{2}([^/\\?#]*))?([^?#]*)(?:\?([^#]*))?/i
const ORIGIN = /^https?:\/\/(\[[\da-f:.]+]|[^\s@:%[\]]+)(:\d*)?$/

/** Whether a text starts with a scheme and a host. */
export function isAbsolute(text: string): boolean {
  return /^\w+:\/\//.test(text)
}

/** One spelling for each origin. The platform knows more of them, such as a host name outside ASCII. */
function normalOrigin(origin: string): string {
  const plain = origin.replace(origin.startsWith('https') ? /:(443)?$/ : /:(80)?$/, '')
  try {
    return new URL(`${plain}/`).origin || plain
  } catch {
    return plain
  }
}

function withoutDotSegments(path: string): string {
  const kept: string[] = []
  let isFolder = false
  for (const segment of path.split('/').slice(1)) {
    const dots = segment.replace(/%2e/gi, '.')
    isFolder = dots === '.' || dots === '..'
    if (dots === '..') kept.pop()
    if (!isFolder) kept.push(segment)
  }
  if (isFolder) kept.push('')
  return `/${kept.join('/')}`
}

/** Escapes what a URL parser would, and leaves alone what is escaped already. */
function escapeRest(text: string, reserved: RegExp): string {
  return text.replace(/\p{Cs}/gu, '\ufffd').replace(reserved, (found) => encodeURI(found).replace("'", '%27'))
}

/** What a reference leads to from a base. There is nothing if that is not HTTP, or has credentials. */
export function resolve(reference: string, base: Address): Address | undefined {
  const parts = REFERENCE.exec(reference.trim().replace(/[\t\r\n]/g, '')) ?? []
  const [, scheme, host, givenPath = '', query] = parts
  const path = escapeRest(givenPath.replaceAll('\\', '/'), /[^!-~]|["<>`{}]/gu)
  const own = { query: escapeRest(query ?? '', /[^!-~]|["<>']/gu) }
  if (host !== undefined) {
    const origin = `${scheme ?? (base.origin.split(':')[0] || 'http')}://${host}`.toLowerCase()
    if (!ORIGIN.test(origin)) return undefined
    return { ...own, origin: normalOrigin(origin), path: withoutDotSegments(path) }
  }
  if (scheme) return undefined
  if (!path) return query === undefined ? base : { ...base, ...own }
  const folder = path.startsWith('/') ? '' : base.path.slice(0, base.path.lastIndexOf('/') + 1)
  const joined = withoutDotSegments(folder + path)
  // Without an origin before them, two slashes would start a host.
  return { ...own, origin: base.origin, path: base.origin ? joined : joined.replace(/^\/+/, '/') }
}

export function printAddress({ origin, path, query }: Address): string {
  return origin + path + (query && `?${query}`)
}

/** The address of the page that the program runs in, if any. */
export function pageAddress(): Address {
  return resolve(globalThis.location?.href ?? '', NOWHERE) ?? NOWHERE
}
