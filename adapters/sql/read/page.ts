// Writes the statement that picks the rows of a page, before anything is read from them.

import { sql } from 'kysely'
import type { FilterNode } from '../../../src/filter/tree.js'
import type { SortKey, SourceQuery } from '../../../src/server/source.js'
import type { Table } from '../mapping/mapping.js'
import { type Sql, typed } from '../statement.js'
import { type Place, placeBeyond, relatedRows, rowAlias } from './join.js'
import { toWhere } from './where.js'

/** Each branch repeats the filter, so a cursor with more of them is left as one condition. */
const MAX_BRANCHES = 8

function sortValue(place: Place, path: SortKey['path']): Sql {
  const { table, depth } = place
  const key = path[depth] ?? 'id'
  if (key === 'id') return sql.id(rowAlias(depth), table.idOrder.name)
  const field = table.type.byKey.get(key)
  if (!field) return sql`null::text`
  if (field.kind === 'attribute') {
    const column = table.attributes.get(field)
    const value = sql.id(rowAlias(depth), `${column?.name}`)
    return column?.type === 'json' ? sql`${value}::jsonb` : value
  }
  const values = (table.links.get(field) ?? []).map((link) => {
    const far = placeBeyond(place, link, 'sort')
    return sql`(select ${sortValue(far, path)} ${relatedRows(place, link, far)} limit 1)`
  })
  // The columns of several targets may differ in type.
  return sql`coalesce(${sql.join(values.length > 1 ? values.map((value) => sql`to_jsonb(${value})`) : values)})`
}

/** PostgreSQL sorts nulls as the largest value, as a source must. Ties go by id. */
function orderBy(table: Table, sort: readonly SortKey[]): Sql {
  const hasId = sort.some(({ path }) => path[0] === 'id')
  const keys = (hasId ? sort : [...sort, { path: ['id'], descending: false }]).map(
    ({ path, descending }) =>
      sql`${sortValue({ table, depth: 0 }, path)} ${sql.raw(descending ? 'desc' : 'asc')}`,
  )
  return sql`order by ${sql.join(keys)}`
}

/** An `or` would be tested row by row from the start of an index, where each branch alone can jump to its place. */
function branchesOf(seek: FilterNode | undefined): readonly (FilterNode | undefined)[] {
  const canSplit = seek?.op === 'or' && seek.filters.length > 0 && seek.filters.length <= MAX_BRANCHES
  return canSplit ? seek.filters : [seek]
}

function count(rows: number): Sql {
  return typed(`${rows}`, 'bigint')
}

export function matchingRows(table: Table, filter: FilterNode | undefined): Sql {
  return sql`from ${sql.table(table.name)} t0 where ${toWhere(table, filter)}`
}

export function selectPage(table: Table, { filter, sort, page }: SourceQuery): Sql {
  const matching = matchingRows(table, filter)
  const order = orderBy(table, sort)
  if (!page) return sql`select t0.* ${matching} ${order}`
  const window = sql`${order} limit ${count(page.limit)} offset ${count(page.offset)}`
  if (!page.seek) return sql`select t0.* ${matching} ${window}`
  const branches = branchesOf(page.seek).map(
    (branch) =>
      sql`(select t0.* ${matching} and ${toWhere(table, branch)} ${order} limit ${count(page.offset + page.limit)})`,
  )
  return sql`select t0.* from (${sql.join(branches, sql.raw(' union all '))}) t0 ${window}`
}

/** The number of matches, counted no further than one past `maxCount`. */
export function selectCount(table: Table, { filter, sort }: SourceQuery, maxCount: number): Sql {
  // In the page's order, so that the index which serves the page serves this too.
  const cut = Number.isFinite(maxCount) ? sql`${orderBy(table, sort)} limit ${count(maxCount + 1)}` : sql``
  return sql`select count(*) from (select ${matchingRows(table, filter)} ${cut}) counted`
}
