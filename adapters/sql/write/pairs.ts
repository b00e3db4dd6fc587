// Finds, adds and removes the pairs of a link, whichever table has them.

import { sql } from 'kysely'
import type { Column } from '../mapping/catalog.js'
import type { Link } from '../mapping/mapping.js'
import { idList } from '../mapping/to-column.js'
import { isMarked } from '../read/join.js'
import { type Executor, every, run, type Sql, typed } from '../statement.js'

/** Which pairs are meant. What is left out does not narrow them. */
export interface PairFilter {
  owners?: readonly string[]
  members?: readonly string[]
  /** The members whose pairs are not meant. */
  except?: readonly string[]
}

function isAmong(column: Column, ids: readonly string[]): Sql {
  return sql`${sql.id('pair', column.name)} = any(${idList(column, ids)})`
}

function toWhere(link: Link, { owners, members, except }: PairFilter): Sql {
  const isPresent = (column: Column): Sql => sql`${sql.id('pair', column.name)} is not null`
  return every([
    owners ? isAmong(link.owner, owners) : isPresent(link.owner),
    members ? isAmong(link.member, members) : isPresent(link.member),
    ...(except ? [sql`not ${isAmong(link.member, except)}`] : []),
    isMarked('pair', link),
  ])
}

function tableOf(link: Link): Sql {
  return sql`${sql.table(link.table)} as pair`
}

export async function hasPairs(db: Executor, link: Link, filter: PairFilter): Promise<boolean> {
  const rows = await run(db, sql`select 1 from ${tableOf(link)} where ${toWhere(link, filter)} limit 1`)
  return rows.length > 0
}

/** The owners of some pairs, locked so that they stay so. */
export async function lockOwners(db: Executor, link: Link, filter: PairFilter): Promise<string[]> {
  const rows = await run<{ id: string }>(
    db,
    sql`select ${sql.id(link.owner.name)}::text as id from ${tableOf(link)} where ${toWhere(link, filter)} for update`,
  )
  return rows.map(({ id }) => id)
}

/** What a foreign key, and its type column if it has one, are set to. */
export function keyValues(link: Link, id: string | null): Map<Column, string | null> {
  const values = new Map([[link.place === 'owner' ? link.member : link.owner, id]])
  return link.marker ? values.set(link.marker.column, id === null ? null : link.marker.value) : values
}

export function toAssignments(values: ReadonlyMap<Column, string | null>): Sql {
  return sql.join([...values].map(([{ name, type }, text]) => sql`${sql.id(name)} = ${typed(text, type)}`))
}

export async function removePairs(db: Executor, link: Link, filter: PairFilter): Promise<void> {
  const action =
    link.place === 'join'
      ? sql`delete from ${tableOf(link)}`
      : sql`update ${tableOf(link)} set ${toAssignments(keyValues(link, null))}`
  await run(db, sql`${action} where ${toWhere(link, filter)}`)
}

function listed({ member }: Link, members: readonly string[]): Sql {
  return sql`unnest(${idList(member, [...new Set(members)])}) with ordinality listed(id, place)`
}

/** A join table need not have a key that would refuse a second copy. */
function insertPairs(link: Link, owner: string, members: readonly string[]): Sql {
  const constants = [...keyValues(link, owner)]
  const names = [link.member, ...constants.map(([column]) => column)].map(({ name }) => sql.id(name))
  const values = constants.map(([{ type }, text]) => typed(text, type))
  return sql`insert into ${sql.table(link.table)} (${sql.join(names)})
    select listed.id, ${sql.join(values)} from ${listed(link, members)}
    where not exists (select from ${tableOf(link)}
      where ${toWhere(link, { owners: [owner] })} and ${sql.id('pair', link.member.name)} = listed.id)
    order by listed.place`
}

/** For a link whose pairs are not in the owner's own row. */
export async function addPairs(
  db: Executor,
  link: Link,
  owner: string,
  members: readonly string[],
): Promise<void> {
  if (members.length === 0) return
  const statement =
    link.place === 'join'
      ? insertPairs(link, owner, members)
      : sql`update ${tableOf(link)} set ${toAssignments(keyValues(link, owner))}
          where ${isAmong(link.member, members)} and ${toWhere(link, { owners: [owner] })} is not true`
  await run(db, statement)
}

/** Deals the positions that an owner's pairs have out again, in the order of `members`, which are all of them. */
export async function orderPairs(
  db: Executor,
  link: Link,
  owner: string,
  members: readonly string[],
): Promise<void> {
  if (!link.position || members.length < 2) return
  const position = sql.id(link.position.name)
  const isOwn = toWhere(link, { owners: [owner] })
  await run(
    db,
    sql`update ${tableOf(link)} set ${position} = held.position from ${listed(link, members)}
      join (select ${position} as position, row_number() over (order by ${position}) as place
        from ${tableOf(link)} where ${isOwn}) held on held.place = listed.place
      where ${isOwn} and ${sql.id('pair', link.member.name)} = listed.id and pair.${position} <> held.position`,
  )
}
