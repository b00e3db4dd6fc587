import { buildQuery } from '../query/build-query.js'
import type { Link, Links } from '../spec/document.js'
import { fail } from '../spec/json-api-error.js'
import { hrefOf } from '../spec/links.js'
import type { Settings } from './settings.js'

/** Stands in for the origin where there is none to know, so that relative URLs can be worked on. */
export const NO_ORIGIN = 'http://relative.invalid'

const ABSOLUTE = /^[a-z][a-z\d+.-]*:\/\//i

function toUrl(text: string | URL, base: string | URL, what: string): URL {
  try {
    const url = new URL(text, base)
    if (/^https?:/.test(url.protocol) && !url.username && !url.password) return url
  } catch {
    // The parser's own error quotes the URL, which may hold a secret.
  }
  return fail('invalid-request', `The ${what} is not an HTTP URL without credentials`)
}

/** The base URL, with a slash at the end of its path. */
export function baseOf({ baseUrl = '', transport }: Settings): URL {
  const own = transport?.baseUrl
  const given =
    own && !ABSOLUTE.test(`${baseUrl}`)
      ? `${own.replace(/\/$/, '')}/${`${baseUrl}`.replace(/^\//, '')}`
      : baseUrl
  const base = toUrl(
    given,
    (given && (globalThis.document?.baseURI ?? globalThis.location?.href)?.match(/^http.*/)?.[0]) ||
      NO_ORIGIN,
    'base URL',
  )
  base.pathname = base.pathname.replace(/\/?$/, '/')
  return base
}

/** Joins queries. A parameter in a later one replaces its namesakes in those before. */
function joinQueries(...queries: string[]): string {
  return queries.reduce((kept, query) => {
    const names = new URLSearchParams(query)
    const pairs = kept.split('&').filter((pair) => !names.has([...new URLSearchParams(pair).keys()][0] ?? ''))
    return [...pairs, query.replace(/^\?/, '')].filter(Boolean).join('&')
  }, '')
}

function finish(url: URL, base: URL, settings: Settings, fallback = ''): URL {
  const isHome = url.origin === base.origin
  if (
    !isHome &&
    !settings.trustedOrigins?.some(
      (origin) => toUrl(origin, NO_ORIGIN, 'trusted origin').origin === url.origin,
    )
  ) {
    fail(
      'untrusted-origin',
      `${url.origin} is another origin; list it in trustedOrigins, or mend links with rewriteLink`,
    )
  }
  const type =
    settings.queryType ??
    settings.schema?.bind(settings.keyCase).typeAt(url.pathname.slice(base.pathname.length))
  url.search = joinQueries(
    isHome ? base.search : '',
    fallback,
    url.search,
    buildQuery(settings, { ...settings, type }),
  )
  url.hash = ''
  return url
}

/** The URL for a path, which is appended to the base URL, and the query options. */
export function pathUrl(path: string, settings: Settings): URL {
  if (typeof path !== 'string') fail('invalid-request', 'The path is not a string')
  const base = baseOf(settings)
  const below = path.replace(/^[/\\]+/, '')
  const url = toUrl(ABSOLUTE.test(path) ? path : `./${below}`, base, 'path')
  if (!path.split('?')[0] && !`${settings.baseUrl}`.endsWith('/')) url.pathname = base.pathname.slice(0, -1)
  // With no base URL at all, an absolute path is the caller's choice of server.
  return finish(url, base.href === `${NO_ORIGIN}/` ? new URL(url.origin) : base, settings)
}

/** The URL for a link. It gets the parameters of `fallback` that it lacks. */
export function linkUrl(link: Link | undefined, settings: Settings, fallback?: string): URL {
  const base = baseOf(settings)
  const url = toUrl(hrefOf(link) ?? fail('invalid-request', 'There is no link to follow'), base, 'link')
  return finish(toUrl(settings.rewriteLink?.(url.href) ?? url, base, 'link'), base, settings, fallback)
}

/**
 * Makes a link independent of the response that it came in, since a string cannot remember that.
 * One that means the same anywhere on the client's origin stays as it was sent.
 */
export function detachHref(href: string, from: URL, origin: string): string {
  if (ABSOLUTE.test(href) || (href[0] === '/' && from.origin === origin) || !URL.canParse(href, from))
    return href
  return new URL(href, from).href.replace(NO_ORIGIN, '')
}

export function detachLinks(links: Links, from: URL, origin: string): Links {
  return Object.fromEntries(
    Object.entries(links).map(([name, link]) => {
      const given = hrefOf(link)
      const href = given && detachHref(given, from, origin)
      return [name, href === given ? link : typeof link === 'string' ? href : { ...link, href }]
    }),
  ) as Links
}
