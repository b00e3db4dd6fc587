// Cuts the page that a request asks for out of a list, and makes its links.

import type { FilterNode } from '../../filter/tree.js'
import type { ResourceType } from '../../schema/definition/resource-type.js'
import type { Links, Meta } from '../../spec/document.js'
import { CURSOR_PROFILE } from '../../spec/media-type.js'
import type { Entry, Exchange, PagingStyle } from '../exchange.js'
import { HttpError } from '../http-error.js'
import type { PageQuery } from '../request/page.js'
import type { Found, SortKey, SourceQuery } from '../source.js'
import { after, fromCursor, toCursor } from './cursor.js'

/** A list that can be read in any order and window. */
export interface List {
  /** Absent for a list of several types, which has no cursors. */
  type: ResourceType | undefined
  find(query: Pick<SourceQuery, 'sort' | 'page'>): Promise<Found<Entry>>
}

/** One page, with the links and meta that describe it. */
export interface Page {
  entries: Entry[]
  links: Links
  meta: Meta
  isCursor?: boolean
}

export function toSortKeys(sort: readonly string[] = []): SortKey[] {
  return sort.map((key) => ({ path: key.replace(/^-/, '').split('.'), descending: key[0] === '-' }))
}

function linkTo({ self }: Exchange, page: PageQuery): string {
  const kept = [...self.searchParams].filter(([name]) => !name.startsWith('page['))
  const added = Object.entries(page).map(([key, value]) => [`page[${key}]`, `${value}`])
  return `${self.origin}${self.pathname}?${new URLSearchParams([...kept, ...added])}`
}

function styleOf({ query: { page = {} }, paging }: Exchange): PagingStyle {
  if (page.after !== undefined || page.before !== undefined) return 'cursor'
  if (page.offset !== undefined || page.limit !== undefined) return 'offset'
  if (page.number !== undefined) return 'number'
  return page.size !== undefined && paging === 'offset' ? 'number' : paging
}

function metaOf({ total, meta }: Found<Entry>): Meta {
  return { ...(total !== undefined && { total }), ...meta }
}

async function byPosition(exchange: Exchange, find: List['find'], style: PagingStyle): Promise<Page> {
  const { page = {}, sort } = exchange.query
  const limit = page.size ?? page.limit ?? exchange.limits.pageSize
  const offset = page.offset ?? ((page.number ?? 1) - 1) * limit
  // One more than the page holds tells whether there is another, also when the source gives no total.
  const found = await find({ sort: toSortKeys(sort), page: { offset, limit: limit + 1 } })
  const at = (start: number): string =>
    linkTo(
      exchange,
      style === 'offset' ? { offset: start, limit } : { number: start / limit + 1, size: limit },
    )
  const links: Links = {
    first: at(0),
    prev: offset > 0 ? at(Math.max(0, offset - limit)) : null,
    next: found.data.length > limit || offset + limit < (found.total ?? 0) ? at(offset + limit) : null,
    ...(found.total !== undefined && { last: at(Math.max(0, Math.ceil(found.total / limit) - 1) * limit) }),
  }
  return { entries: found.data.slice(0, limit), links, meta: metaOf(found) }
}

function refuseCursor(kind: string, detail: string, parameter: string): never {
  throw new HttpError(400, { detail, source: { parameter }, links: { type: `${CURSOR_PROFILE}/${kind}` } })
}

async function byCursor(exchange: Exchange, find: List['find'], type: ResourceType): Promise<Page> {
  const { size = exchange.limits.pageSize, ...cursors } = exchange.query.page ?? {}
  const asked = toSortKeys(exchange.query.sort)
  if (asked.some(({ path }) => path.length > 1))
    refuseCursor('unsupported-sort', 'Cursors cannot sort through a relationship', 'sort')
  if (cursors.after !== undefined && cursors.before !== undefined) {
    refuseCursor(
      'range-pagination-not-supported',
      'Give page[after] or page[before], not both',
      'page[before]',
    )
  }
  const sort = asked.some(({ path }) => path[0] === 'id')
    ? asked
    : [...asked, { path: ['id'], descending: false }]
  const isBackwards = cursors.before !== undefined
  const order = isBackwards ? sort.map((key) => ({ ...key, descending: !key.descending })) : sort
  // An empty cursor stands for the end that the paging starts from.
  const cursor = cursors.before ?? cursors.after
  const seek: FilterNode | undefined = cursor
    ? after(order, fromCursor(cursor, type, sort, isBackwards ? 'page[before]' : 'page[after]'))
    : undefined
  const found = await find({ sort: order, page: { offset: 0, limit: size + 1, seek, isCursor: true } })
  const entries = found.data.slice(0, size)
  if (isBackwards) entries.reverse()
  const hasMore = found.data.length > size
  const edge = (entry: Entry | undefined): string => (entry ? toCursor(entry, sort) : '')
  const hasPrevious = isBackwards ? hasMore : !!cursor
  const hasNext = isBackwards ? !!cursor : hasMore
  const links: Links = {
    first: linkTo(exchange, { after: '', size }),
    prev: hasPrevious ? linkTo(exchange, { before: edge(entries[0]), size }) : null,
    next: hasNext ? linkTo(exchange, { after: edge(entries.at(-1)), size }) : null,
    last: linkTo(exchange, { before: '', size }),
  }
  return {
    entries,
    links,
    meta: { ...(found.total !== undefined && { page: { total: found.total } }), ...metaOf(found) },
    isCursor: true,
  }
}

export function paginate(exchange: Exchange, { type, find }: List): Promise<Page> {
  const style = styleOf(exchange)
  if (style !== 'cursor') return byPosition(exchange, find, style)
  if (type) return byCursor(exchange, find, type)
  const { after: from, before } = exchange.query.page ?? {}
  if ((from ?? before) !== undefined)
    refuseCursor('unsupported-sort', 'A list of several types is paged by number or offset', 'page')
  return byPosition(exchange, find, 'number')
}
