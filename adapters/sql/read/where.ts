// Writes a filter as a condition on the row `t0`, with the meaning that it has in the memory store.

import { sql } from 'kysely'
import type { Condition, FilterNode } from '../../../src/filter/tree.js'
import type { RelationshipField } from '../../../src/schema/definition/resource-type.js'
import type { Link, Table } from '../mapping/mapping.js'
import { every, FALSE, type Sql, some, TRUE } from '../statement.js'
import { isIdentityTest, testColumn, testId, testIdentity, testJson } from './compare.js'
import { isMarked, type Place, pairAlias, pairsOf, placeBeyond, relatedRows, rowAlias } from './join.js'

function fitsNull({ op }: Condition): boolean {
  return op === 'isNull' || op === 'ne'
}

/** Whether the id of any member passes a test. It reads the pairs alone. */
function hasMember(place: Place, link: Link, test: (id: Sql) => Sql = () => TRUE): Sql {
  if (link.place !== 'owner')
    return sql`exists (select ${pairsOf(place, link)} and ${test(sql.id(pairAlias(place.depth), link.member.name))})`
  const alias = rowAlias(place.depth)
  const id = sql.id(alias, link.member.name)
  return every([sql`${id} is not null`, isMarked(alias, link), test(id)])
}

function anyMemberFits(place: Place, link: Link, condition: Condition): Sql {
  if (condition.path[place.depth + 1] === 'id' && isIdentityTest(condition))
    return hasMember(place, link, (id) => testIdentity(id, link.member, condition))
  const far = placeBeyond(place, link, 'filter')
  return sql`exists (select ${relatedRows(place, link, far)} and ${toCondition(far, condition)})`
}

function throughRelationship(place: Place, field: RelationshipField, condition: Condition): Sql {
  const links = place.table.links.get(field) ?? []
  const isEmpty = (): Sql => sql`not ${some(links.map((link) => hasMember(place, link)))}`
  if (condition.op === 'isNull' && condition.path[place.depth + 1] === 'id') return isEmpty()
  const fits = links.map((link) => anyMemberFits(place, link, condition))
  return some(field.kind === 'toOne' && fitsNull(condition) ? [...fits, isEmpty()] : fits)
}

function toCondition(place: Place, condition: Condition): Sql {
  const { table, depth } = place
  const key = condition.path[depth] ?? 'id'
  if (key === 'id') return testId(rowAlias(depth), table, condition)
  const field = table.type.byKey.get(key)
  if (field && field.kind !== 'attribute') return throughRelationship(place, field, condition)
  const column = field && table.attributes.get(field)
  // Only some of the targets of a relationship may have the field.
  if (!field || !column) return fitsNull(condition) ? TRUE : FALSE
  const value = sql.id(rowAlias(depth), column.name)
  return column.kind === 'json' || column.kind === 'array'
    ? testJson(value, field, condition.path.slice(depth + 1), condition)
    : testColumn(value, column, field, condition)
}

export function toWhere(table: Table, filter: FilterNode | undefined): Sql {
  if (!filter) return TRUE
  if ('path' in filter) return toCondition({ table, depth: 0 }, filter)
  if (filter.op !== 'not') {
    const parts = filter.filters.map((part) => toWhere(table, part))
    return filter.op === 'and' ? every(parts) : some(parts)
  }
  // Only under `not` does a null have to be told from false. Elsewhere a bare test is what lets an index serve.
  const inner = toWhere(table, filter.filter)
  const isNeverNull =
    'path' in filter.filter && filter.filter.op === 'isNull' && filter.filter.path.length === 1
  return isNeverNull ? sql`not (${inner})` : sql`(${inner}) is not true`
}
