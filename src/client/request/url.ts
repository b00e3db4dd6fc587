import { buildQuery } from '../../query/build-query.js'
import type { Link, Links } from '../../spec/document.js'
import { fail } from '../../spec/json-api-error.js'
import { hrefOf } from '../../spec/links.js'
import type { Settings } from '../settings.js'

/** Stands in for the origin where there is none to know, so that relative URLs can be worked on. */
export const NO_ORIGIN = 'http://invalid'

const ABSOLUTE = /^\w+:\/\//

/** The parser's own error is never passed on, because it quotes the URL, which may hold a secret. */
function toUrl(text: string | URL, base: string | URL = NO_ORIGIN): URL {
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined
  return url && /^https?:\/\/[^/@]*\//.test(url.href)
    ? url
    : fail('invalid-request', 'The base URL, path or link is not HTTP, or has credentials')
}

/** The base URL, with a slash at the end of its path. A relative one counts from the transport's, or the page. */
export function baseOf({ baseUrl = '', transport }: Settings): URL {
  const own = !ABSOLUTE.test(`${baseUrl}`) && transport?.baseUrl
  const given = own ? own.replace(/\/?$/, '/') + `${baseUrl}`.replace(/^\//, '') : baseUrl
  const base = toUrl(given, given ? globalThis.location?.href : undefined)
  base.pathname = base.pathname.replace(/\/?$/, '/')
  return base
}

/** Lays one query over another. A parameter replaces its namesakes, but a filter may not, since that would widen. */
function overlay(under: string, over: string, isStrict?: boolean): string {
  const given = new URLSearchParams(over)
  const kept = under
    .split(/^\?|&/)
    .filter((pair) =>
      [...new URLSearchParams(pair)].some(
        ([name]) =>
          !given.has(name) ||
          (isStrict &&
            /^filter\b/.test(name) &&
            fail('invalid-query', `The parameter ${name} is given twice`)),
      ),
    )
  return [...kept, over.replace(/^\?/, '')].filter(Boolean).join('&')
}

/** Checks the origin, and adds the query options. A page after the `first` has its query in its link already. */
function finish(url: URL, base: URL, settings: Settings, first?: URL): URL {
  if (
    ![base, first ?? base, ...(settings.trustedOrigins ?? [])].some(
      (trusted) => toUrl(trusted).origin === url.origin,
    )
  ) {
    fail('untrusted-origin', `${url.origin} is another origin; see trustedOrigins and rewriteLink`)
  }
  const type =
    settings.queryType ??
    settings.schema?.bind(settings.keyCase).typeAt(url.pathname.slice(base.pathname.length))
  // Some servers leave include and fields out of their links, and the types of every page rely on them.
  const query = first
    ? overlay(first.search.match(/(?<=[?&])(include=|fields(%5B|\[))[^&]*/g)?.join('&') ?? '', url.search)
    : overlay(url.search, buildQuery(settings, { ...settings, type }), true)
  url.search = overlay(url.origin === base.origin ? base.search : '', query)
  url.hash = ''
  return url
}

/** The URL for a path, which is appended to the base URL, and the query options. */
export function pathUrl(path: string, settings: Settings): URL {
  if (typeof path !== 'string') fail('invalid-request', 'The path is not a string')
  const base = baseOf(settings)
  const url = toUrl(ABSOLUTE.test(path) ? path : path.replace(/^[/\\]*/, './'), base)
  // With no base URL at all, an absolute path is the caller's choice of server.
  return finish(url, base.href === `${NO_ORIGIN}/` ? toUrl('/', url) : base, settings)
}

export function linkUrl(link: Link | undefined, settings: Settings, first?: URL): URL {
  const base = baseOf(settings)
  const url = toUrl(hrefOf(link) ?? fail('invalid-request', 'There is no link to follow'), base)
  return finish(toUrl(settings.rewriteLink?.(url.href) ?? url, base), base, settings, first)
}

/**
 * Makes links independent of the response that they came in, since a string cannot remember that.
 * One that means the same anywhere on the client's origin stays as it was sent.
 */
export function detachLinks(links: Links | undefined, from: URL, settings: Settings): Links | undefined {
  const detached = { ...links }
  for (const [name, link] of Object.entries(detached)) {
    const given = hrefOf(link)
    if (
      !given ||
      ABSOLUTE.test(given) ||
      !URL.canParse(given, from) ||
      (given[0] === '/' && from.origin === baseOf(settings).origin)
    )
      continue
    const href = new URL(given, from).href.replace(NO_ORIGIN, '')
    detached[name] = link === given ? href : { ...(link as object), href }
  }
  return links && detached
}
