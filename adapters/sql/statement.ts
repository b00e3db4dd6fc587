// Small parts of statements, and the one place that runs them.

import { type Kysely, type RawBuilder, sql } from 'kysely'

export type Sql = RawBuilder<unknown>

/** A Kysely instance or one of its transactions. */
export type Executor = Kysely<unknown>

export const TRUE: Sql = /* @__PURE__ */ sql.raw('true')
export const FALSE: Sql = /* @__PURE__ */ sql.raw('false')

export function every(conditions: readonly Sql[]): Sql {
  return conditions.length === 0 ? TRUE : sql`(${sql.join(conditions, sql.raw(' and '))})`
}

export function some(conditions: readonly Sql[]): Sql {
  return conditions.length === 0 ? FALSE : sql`(${sql.join(conditions, sql.raw(' or '))})`
}

/** Every value travels as text and is cast, so that no driver's own conversions apply. */
export function typed(text: string | null, type: string): Sql {
  return sql`${text}::text::${sql.raw(type)}`
}

/** PostgreSQL's text for an array. */
export function toArrayText(items: readonly (string | null)[]): string {
  return `{${items.map((item) => (item === null ? 'NULL' : `"${item.replace(/["\\]/g, '\\$&')}"`)).join()}}`
}

/** A table's name as SQL, where a dot follows the name of a database schema. */
export function quoteTable(name: string): string {
  return name.split('.').map(quoteName).join('.')
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`
}

/** Plugins are left out, since one such as `CamelCasePlugin` would rename what the mapping names. */
export async function run<Row>(db: Executor, statement: Sql): Promise<Row[]> {
  const { rows } = await statement.$castTo<Row>().execute(db.withoutPlugins())
  return rows
}
