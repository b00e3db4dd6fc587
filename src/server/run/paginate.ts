// Cuts the page that a request asks for out of a list, and makes its links.

import type { ResourceType } from '../../schema/definition/resource-type.js'
import type { Links, Meta } from '../../spec/document.js'
import { CURSOR_PROFILE } from '../../spec/media-type.js'
import type { Entry, Handling, PagingStyle } from '../handling.js'
import { HttpError } from '../http-error.js'
import type { PageQuery } from '../request/page.js'
import type { Found, SortKey, SourceQuery } from '../source.js'
import { after, fromCursor, toCursor } from './cursor.js'

type ListQuery = Pick<SourceQuery, 'sort' | 'page'>

/** A list that can be read in any order and window. */
export interface List {
  /** Absent for a list of several types, which has no cursors. */
  type: ResourceType | undefined
  find(query: ListQuery): Promise<Found<Entry>>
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

function linkTo({ self }: Handling, page: PageQuery): string {
  const kept = [...self.searchParams].filter(([name]) => !name.startsWith('page['))
  const added = Object.entries(page).map(([key, value]) => [`page[${key}]`, `${value}`])
  return `${self.origin}${self.pathname}?${new URLSearchParams([...kept, ...added])}`
}

function styleOf({ query: { page = {} }, paging }: Handling): PagingStyle {
  if (page.after !== undefined || page.before !== undefined) return 'cursor'
  if (page.offset !== undefined || page.limit !== undefined) return 'offset'
  if (page.number !== undefined) return 'number'
  return page.size !== undefined && paging === 'offset' ? 'number' : paging
}

function metaOf({ total, meta }: Found<Entry>): Meta {
  return { ...(total !== undefined && { total }), ...meta }
}

async function byPosition(handling: Handling, find: List['find'], style: PagingStyle): Promise<Page> {
  const { page = {}, sort } = handling.query
  const limit = page.size ?? page.limit ?? handling.limits.pageSize
  const offset = page.offset ?? ((page.number ?? 1) - 1) * limit
  // One more than the page holds tells whether there is another, also when the source gives no total.
  const found = await find({ sort: toSortKeys(sort), page: { offset, limit: limit + 1 } })
  const at = (start: number): string =>
    linkTo(
      handling,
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

function checkCursorQuery({ query: { sort, page } }: Handling): void {
  if (toSortKeys(sort).some(({ path }) => path.length > 1))
    refuseCursor('unsupported-sort', 'Cursors cannot sort through a relationship', 'sort')
  if (page?.after !== undefined && page.before !== undefined)
    refuseCursor(
      'range-pagination-not-supported',
      'Give page[after] or page[before], not both',
      'page[before]',
    )
}

/** The way through a list that a cursor request takes. */
interface Walk {
  /** It has the id, so that no two resources tie. */
  sort: SortKey[]
  size: number
  isBackwards: boolean
  /** An empty one stands for the end that the walk starts from. */
  cursor: string
}

function toWalk({ query: { sort: asked, page = {} }, limits }: Handling): Walk {
  const sort = toSortKeys(asked)
  if (!sort.some(({ path }) => path[0] === 'id')) sort.push({ path: ['id'], descending: false })
  const { size = limits.pageSize, before } = page
  return { sort, size, isBackwards: before !== undefined, cursor: before ?? page.after ?? '' }
}

function toCursorQuery({ sort, size, isBackwards, cursor }: Walk, type: ResourceType): ListQuery {
  const order = isBackwards ? sort.map((key) => ({ ...key, descending: !key.descending })) : sort
  const parameter = isBackwards ? 'page[before]' : 'page[after]'
  const seek = cursor ? after(order, fromCursor(cursor, type, sort, parameter)) : undefined
  return { sort: order, page: { offset: 0, limit: size + 1, seek, isCursor: true } }
}

function toCursorLinks(
  handling: Handling,
  walk: Walk,
  entries: readonly Entry[],
  found: Found<Entry>,
): Links {
  const { sort, size, isBackwards, cursor } = walk
  const hasMore = found.data.length > size
  const hasPrevious = isBackwards ? hasMore : cursor !== ''
  const hasNext = isBackwards ? cursor !== '' : hasMore
  const edge = (entry: Entry | undefined): string => (entry ? toCursor(entry, sort) : '')
  return {
    first: linkTo(handling, { after: '', size }),
    prev: hasPrevious ? linkTo(handling, { before: edge(entries[0]), size }) : null,
    next: hasNext ? linkTo(handling, { after: edge(entries.at(-1)), size }) : null,
    last: linkTo(handling, { before: '', size }),
  }
}

async function byCursor(handling: Handling, find: List['find'], type: ResourceType): Promise<Page> {
  checkCursorQuery(handling)
  const walk = toWalk(handling)
  const found = await find(toCursorQuery(walk, type))
  const entries = found.data.slice(0, walk.size)
  if (walk.isBackwards) entries.reverse()
  const meta = { ...(found.total !== undefined && { page: { total: found.total } }), ...metaOf(found) }
  return { entries, links: toCursorLinks(handling, walk, entries, found), meta, isCursor: true }
}

export function paginate(handling: Handling, { type, find }: List): Promise<Page> {
  const style = styleOf(handling)
  if (style !== 'cursor') return byPosition(handling, find, style)
  if (type) return byCursor(handling, find, type)
  const { after: from, before } = handling.query.page ?? {}
  if ((from ?? before) !== undefined)
    refuseCursor('unsupported-sort', 'A list of several types is paged by number or offset', 'page')
  return byPosition(handling, find, 'number')
}
