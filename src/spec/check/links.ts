import { getOwn, isObject, type JsonObject } from '../json.js'
import { toPointer } from '../pointer.js'
import {
  checkMembers,
  checkName,
  expectObject,
  expectStrings,
  has,
  membersOf,
  reportType,
} from './members.js'
import { quoted, type Report } from './rules.js'

export const PAGE_LINKS = ['first', 'last', 'prev', 'next']

const LINK_MEMBERS = ['href', 'rel', 'describedby', 'title', 'type', 'hreflang', 'meta']

/** Square brackets pass, since the specification's own examples leave them unescaped in a query. */
const NOT_IN_URI = /[^\w\-.~:/?#[\]@!$&'()*+,;=%]|%(?![\da-fA-F]{2})/u

/** The message leaves the URI out, because its query may hold a credential. */
export function checkUri(report: Report, uri: string, at: string): void {
  const [stranger] = NOT_IN_URI.exec(uri) ?? []
  if (stranger) report('uri', at, `A URI must have ${JSON.stringify(stranger)} percent-encoded`)
}

function checkLinkObject(report: Report, link: JsonObject, at: string): void {
  checkMembers(report, link, at, 'A link object', LINK_MEMBERS)
  expectStrings(report, link, at, ['href', 'rel', 'title', 'type'])
  if (!has(link, 'href')) report('missing-member', at, 'A link object must have href')
  if (typeof link.href === 'string') checkUri(report, link.href, `${at}/href`)
  if (has(link, 'hreflang') && ![link.hreflang].flat().every((tag) => typeof tag === 'string'))
    report('member-type', `${at}/hreflang`, 'hreflang must be a string or an array of strings')
}

/** `describedby` is a link again, to any depth, so this is a loop. */
function checkLink(report: Report, first: unknown, start: string): void {
  const seen = new Set<unknown>()
  let link = first
  let at = start
  while (isObject(link) && !seen.has(link)) {
    seen.add(link)
    checkLinkObject(report, link, at)
    link = getOwn(link, 'describedby') ?? null
    at += '/describedby'
  }
  if (typeof link === 'string') checkUri(report, link, at)
  else if (link !== null && !isObject(link))
    reportType(report, at, 'A link', 'a string, an object or null', link)
}

/** Checks the `links` of an object, which may have links of these names. Default: of any legal name. */
export function checkLinks(report: Report, holder: JsonObject, at: string, names?: readonly string[]): void {
  const links = getOwn(holder, 'links')
  if (links === undefined || !expectObject(report, links, `${at}/links`, 'links')) return
  for (const [name, link] of membersOf(links)) {
    const pointer = at + toPointer('links', name)
    if (!names) checkName(report, name, `${at}/links`)
    else if (!names.includes(name))
      report('link-name', pointer, `${quoted(name)} is not among the links allowed here: ${names.join(', ')}`)
    checkLink(report, link, pointer)
  }
}
