// Chooses what is read from each row, and how it goes into the resource.

import { sql } from 'kysely'
import type { AttributeField, RelationshipField } from '../../../src/schema/definition/resource-type.js'
import { EXACT_VALUES, META, type SourceQuery } from '../../../src/server/source.js'
import { getOwn, type JsonObject } from '../../../src/spec/json.js'
import type { Column } from '../mapping/catalog.js'
import { fromColumn } from '../mapping/from-column.js'
import type { Link, Table } from '../mapping/mapping.js'
import type { Sql } from '../statement.js'
import { firstPairsOf, isMarked, pairAlias, pairsOf } from './join.js'

export type Resource = JsonObject & { [EXACT_VALUES]?: JsonObject }

/** One value of the select list. */
export interface Selected {
  value: Sql
  /** Whether it reads other rows than `t0`. */
  isSubquery?: boolean
  addTo(resource: Resource, stored: unknown): void
}

/** Whether a `Date` or a number may round what the column holds. */
function isFinerThanModel({ kind }: Column): boolean {
  return kind === 'instant' || kind === 'decimal'
}

function selectAttribute(field: AttributeField, column: Column, { page, sort }: SourceQuery): Selected {
  const value = sql.id('t0', column.name)
  const isExact = page?.isCursor && isFinerThanModel(column) && sort.some(({ path }) => path[0] === field.key)
  return {
    // As a number in JSON, a large one would lose digits.
    value: column.kind === 'integer' || column.kind === 'decimal' ? sql`${value}::text` : value,
    addTo(resource, stored): void {
      resource[field.key] = fromColumn(column.kind, field, stored)
      if (isExact) resource[EXACT_VALUES] = { ...resource[EXACT_VALUES], [field.key]: stored }
    },
  }
}

/** The ids of a link's members, and at most one more than `limit`. */
function memberIds(table: Table, link: Link, limit: number): Sql {
  if (link.place === 'owner')
    return sql`array_remove(array[case when ${isMarked('t0', link)} then ${sql.id('t0', link.member.name)}::text end], null)`
  const order = (link.place === 'target' ? link.targetTable?.idOrder : link.position) ?? link.member
  const [id, key] = [link.member, order].map(({ name }) => sql.id(pairAlias(0), name))
  const place = { table, depth: 0 }
  if (!Number.isFinite(limit)) return sql`array(select ${id}::text ${pairsOf(place, link)} order by ${key})`
  // A list that is cut short is not sent, so only those that are read need sorting.
  return sql`array(select id::text from (select ${id} as id, ${key} as key ${firstPairsOf(place, link, limit + 1)}) pairs order by key)`
}

function selectLinkage(table: Table, field: RelationshipField, limit: number): Selected {
  const links = table.links.get(field) ?? []
  return {
    value: sql`array[${sql.join(links.map((link) => sql`to_json(${memberIds(table, link, limit)})`))}]`,
    isSubquery: links.some(({ place }) => place !== 'owner'),
    addTo(resource, stored): void {
      const lists = stored as string[][]
      const members = links.flatMap(({ target }, index) =>
        lists[index]?.map((id) => ({ type: target.name, id })),
      )
      if (field.kind === 'toOne') resource[field.key] = members[0] ?? null
      else if (members.length <= limit) resource[field.key] = members
    },
  }
}

function selectAs(key: string, value: Sql): Selected {
  return {
    value,
    addTo(resource, stored): void {
      if (stored !== null) resource[key] = stored
    },
  }
}

export function toSelection(table: Table, query: SourceQuery): Selected[] {
  const selection = [selectAs('id', sql`${sql.id('t0', table.id.name)}::text`)]
  for (const [field, column] of table.attributes) {
    if (query.attributes?.includes(field.key) ?? true) selection.push(selectAttribute(field, column, query))
  }
  for (const field of table.type.relationships) {
    const limit = field.kind === 'toOne' || !query.linkage ? Infinity : getOwn(query.linkage, field.key)
    if (limit !== undefined) selection.push(selectLinkage(table, field, limit))
  }
  if (table.meta) selection.push(selectAs(META, sql.id('t0', table.meta.name)))
  return selection
}
