// Writes the test that one condition makes of one column. A test of a null may be null, which counts as false.

import { sql } from 'kysely'
import { comparableAt } from '../../../src/filter/evaluate/compare.js'
import type { Condition, TextMatch } from '../../../src/filter/tree.js'
import type { AttributeField } from '../../../src/schema/definition/resource-type.js'
import type { Column } from '../mapping/catalog.js'
import type { Table } from '../mapping/mapping.js'
import { idList, isStorable, problemOf, toColumnText, toWire } from '../mapping/to-column.js'
import { FALSE, type Sql, toArrayText, typed } from '../statement.js'

/** A cursor's conditions carry the database's own text for a value that the model rounds. */
type ValueCondition = Exclude<Condition, { op: 'isNull' }> & { exact?: string }
type Search = Extract<Condition, { op: TextMatch }>

const ORDERS = { lt: '<', lte: '<=', gt: '>', gte: '>=' }

function isSearch(condition: Condition): condition is Search {
  return condition.op === 'contains' || condition.op === 'startsWith' || condition.op === 'endsWith'
}

function valuesOf(condition: ValueCondition): readonly unknown[] {
  return condition.op === 'oneOf' ? condition.value : [condition.value]
}

/** The column's own collation may be one that knows no letters beyond ASCII. */
function inLowerCase(value: Sql): Sql {
  return sql`lower(${value}::text collate "default")`
}

function search(value: Sql, { op, value: text, ignoreCase }: Search): Sql {
  if (!isStorable(text)) return FALSE
  const escaped = text.replace(/[\\%_]/g, '\\$&')
  const pattern = typed(`${op === 'startsWith' ? '' : '%'}${escaped}${op === 'endsWith' ? '' : '%'}`, 'text')
  return ignoreCase
    ? sql`${inLowerCase(value)} like ${inLowerCase(pattern)}`
    : sql`${value}::text like ${pattern}`
}

/** `texts` are the condition's values, without those that nothing could equal. */
function compare(value: Sql, op: Condition['op'], texts: readonly string[], type: string): Sql {
  const [first = null] = texts
  if (op === 'oneOf') return sql`${value} = any(${typed(toArrayText(texts), `${type}[]`)})`
  if (op === 'ne') return sql`(${value} = ${typed(first, type)}) is not true`
  const operator = op in ORDERS ? ORDERS[op as keyof typeof ORDERS] : '='
  return sql`${value} ${sql.raw(operator)} ${typed(first, type)}`
}

function compareIgnoringCase(value: Sql, condition: ValueCondition): Sql {
  const texts = valuesOf(condition).map((text) => `${text}`.toLowerCase())
  return compare(inLowerCase(value), condition.op, texts.filter(isStorable), 'text')
}

function testJsonValue(value: Sql, field: AttributeField, condition: Condition): Sql {
  if (condition.op === 'isNull') return sql`${value} = 'null'`
  const text = sql`(case when jsonb_typeof(${value}) = 'string' then ${value} #>> '{}' end)`
  if (isSearch(condition)) return search(text, condition)
  if (condition.ignoreCase) return compareIgnoringCase(text, condition)
  const texts = valuesOf(condition).map((each) => JSON.stringify(toWire(field, each)))
  return compare(sql`nullif(${value}, 'null')`, condition.op, texts, 'jsonb')
}

/** A condition on a list, or on a member of an object, holds if any value there fits. */
export function testJson(
  whole: Sql,
  field: AttributeField,
  members: readonly string[],
  condition: Condition,
): Sql {
  const path = ['$', ...members.map((member) => JSON.stringify(member))].join('.')
  const found = (at: string): Sql => sql`jsonb_path_query(to_jsonb(${whole}), ${typed(at, 'jsonpath')}) item`
  const fits = sql`exists (select from ${found(`${path}[*]`)} where ${testJsonValue(sql`item`, field, condition)})`
  const holdsIfAbsent = condition.op === 'isNull' || condition.op === 'ne'
  return holdsIfAbsent ? sql`(${fits} or not exists (select from ${found(path)}))` : fits
}

export function testColumn(
  value: Sql,
  column: Column,
  field: AttributeField | undefined,
  given: Condition,
): Sql {
  if (given.op === 'isNull') return column.isRequired ? FALSE : sql`${value} is null`
  if (isSearch(given)) return search(value, given)
  const condition: ValueCondition = given
  if (condition.ignoreCase) return compareIgnoringCase(value, condition)
  const texts = valuesOf(condition).map((each) => condition.exact ?? toColumnText(column, field, each))
  const possible = texts.filter((text) => !problemOf(column, text))
  if (!(condition.op in ORDERS)) return compare(value, condition.op, possible, column.type)
  // A bound such as 2.5 is of use for a column of whole numbers too.
  const type = column.kind === 'integer' && possible.length === 0 ? 'numeric' : column.type
  return compare(value, condition.op, texts, type)
}

/** Whether a condition only asks which id it is, so that a foreign key can answer without its table. */
export function isIdentityTest(condition: Condition): condition is ValueCondition {
  return (condition.op === 'eq' || condition.op === 'ne' || condition.op === 'oneOf') && !condition.ignoreCase
}

export function testIdentity(value: Sql, column: Column, condition: ValueCondition): Sql {
  const ids = valuesOf(condition).map(String)
  const list = idList(column, ids)
  // With `=`, PostgreSQL can read the rest of an index in order.
  const isAmong = ids.length === 1 ? sql`${value} = (${list})[1]` : sql`${value} = any(${list})`
  return condition.op === 'ne' ? sql`(${isAmong}) is not true` : isAmong
}

export function testId(alias: string, { id, idOrder }: Table, condition: Condition): Sql {
  if (isIdentityTest(condition)) return testIdentity(sql.id(alias, id.name), id, condition)
  const given: Condition = condition
  if (idOrder === id || !('value' in given && given.op in ORDERS))
    return testColumn(sql.id(alias, id.name), id, undefined, given)
  const key = `${comparableAt(['id'])(given.value)}`
  return compare(sql.id(alias, idOrder.name), given.op, [key], idOrder.type)
}
