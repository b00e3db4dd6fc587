// Leads from a row to its pairs and its related rows. The row at each depth of a path has an alias of its own.

import { sql } from 'kysely'
import { badRequest } from '../../../src/server/http-error.js'
import type { Column } from '../mapping/catalog.js'
import type { Link, Table } from '../mapping/mapping.js'
import { type Sql, TRUE, typed } from '../statement.js'

/** A row of a table, so many relationships away from those that are being found. */
export interface Place {
  table: Table
  depth: number
}

export function rowAlias(depth: number): string {
  return `t${depth}`
}

export function pairAlias(depth: number): string {
  return `p${depth}`
}

/** Whether a pair is of this link, and not of another target type. */
export function isMarked(alias: string, { marker }: Link): Sql {
  return marker
    ? sql`${sql.id(alias, marker.column.name)} = ${typed(marker.value, marker.column.type)}`
    : TRUE
}

/** The key of a relationship with several targets can have another type than the id that it holds. */
function refersTo(alias: string, key: Column, rowAt: number, { id }: Table): Sql {
  const [left, right] = [sql.id(alias, key.name), sql.id(rowAlias(rowAt), id.name)]
  return key.kind === id.kind ? sql`${left} = ${right}` : sql`${left}::text = ${right}::text`
}

/** `from` and `where` for the pairs that a row owns. */
export function pairsOf({ table, depth }: Place, link: Link): Sql {
  const alias = pairAlias(depth)
  return sql`from ${sql.table(link.table)} ${sql.id(alias)}
    where ${refersTo(alias, link.owner, depth, table)} and ${isMarked(alias, link)}`
}

/**
 * The same for any few of them. Asking for the order of the owner's column, which a plain `=` would let PostgreSQL
 * drop, makes it read that column's index and not hope for an early end to a scan of the table.
 */
export function firstPairsOf(place: Place, link: Link, count: number): Sql {
  const { table, depth } = place
  const limit = sql`limit ${typed(`${count}`, 'bigint')}`
  if (link.owner.kind !== table.id.kind) return sql`${pairsOf(place, link)} ${limit}`
  const alias = pairAlias(depth)
  const owner = sql.id(alias, link.owner.name)
  return sql`from ${sql.table(link.table)} ${sql.id(alias)}
    where ${owner} = any(array[${sql.id(rowAlias(depth), table.id.name)}]) and ${isMarked(alias, link)}
    order by ${owner} ${limit}`
}

/** Where a link leads. `parameter` is the one that asked. */
export function placeBeyond({ depth }: Place, { targetTable, target }: Link, parameter: string): Place {
  if (targetTable) return { table: targetTable, depth: depth + 1 }
  throw badRequest(`${parameter} cannot look into resources of the type ${target.name}`, { parameter })
}

/** `from` and `where` for the rows that a row links to. */
export function relatedRows(near: Place, link: Link, far: Place): Sql {
  const [own, related, pair] = [rowAlias(near.depth), rowAlias(far.depth), pairAlias(near.depth)]
  const from = sql`from ${sql.table(far.table.name)} ${sql.id(related)}`
  if (link.place === 'owner')
    return sql`${from} where ${refersTo(own, link.member, far.depth, far.table)} and ${isMarked(own, link)}`
  if (link.place === 'target')
    return sql`${from} where ${refersTo(related, link.owner, near.depth, near.table)} and ${isMarked(related, link)}`
  return sql`${from} join ${sql.table(link.table)} ${sql.id(pair)} on ${refersTo(pair, link.member, far.depth, far.table)}
    where ${refersTo(pair, link.owner, near.depth, near.table)} and ${isMarked(pair, link)}`
}
