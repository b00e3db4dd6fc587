import type { Link } from './document.js'

/** The URL of a link in either form, or `undefined` where there is none. */
export function hrefOf(link: Link | undefined): string | undefined {
  const href = typeof link === 'string' ? link : link?.href
  return (typeof href === 'string' && href) || undefined
}
