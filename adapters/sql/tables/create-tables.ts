// Writes the statements that make the tables of a schema.

import { type Kysely, sql } from 'kysely'
import type { Schema } from '../../../src/schema/definition/define-schema.js'
import {
  type AttributeField,
  isRequiredToOne,
  type ResourceType,
} from '../../../src/schema/definition/resource-type.js'
import { readCatalog } from '../mapping/catalog.js'
import type { LinkLayout } from '../mapping/link-layout.js'
import { allLayouts } from '../mapping/mapping.js'
import {
  columnName,
  ID_ORDER_COLUMN,
  idName,
  META_COLUMN,
  optionsOf,
  storedTypes,
  tableName,
} from '../mapping/names.js'
import type { Overrides, TablesOptions } from '../options.js'
import { type Executor, quoteName, quoteTable, run } from '../statement.js'
import { columnType, isAlwaysThere, TEXT } from './column-type.js'
import { linkStatements } from './link-statements.js'

interface TableStatement {
  /** The table that it makes or alters. */
  table: string
  text: string
}

/** The key by which the memory store sorts ids too: those of digits as numbers, ahead of the rest. */
function idOrderOf(id: string): string {
  return `case when ${id} ~ '^[0-9]+$' then '0' || lpad(length(${id})::text, 4, '0') || ${id} else '1' || ${id} end`
}

function toDefinition(field: AttributeField): string {
  const type = columnType(field)
  if (!isAlwaysThere(field)) return type
  // No request can give such a value, and the time of the create is what it usually means.
  return field.readOnly && type === 'timestamptz' ? `${type} not null default now()` : `${type} not null`
}

/** The definitions of the foreign keys in a table, and of their type columns, by name. */
function keyColumns(table: string, layouts: readonly LinkLayout[]): [string, string][] {
  return layouts
    .filter((layout) => layout.table === table && layout.place !== 'join')
    .flatMap(({ place, owner, member, marker, near, back }): [string, string][] => {
      const holder = place === 'owner' ? near.field : back
      const definition = holder && isRequiredToOne(holder) ? `${TEXT} not null` : TEXT
      const names = [place === 'owner' ? member : owner, ...(marker ? [marker.column] : [])]
      return names.map((name) => [name, definition])
    })
}

function tableStatements(overrides: Overrides, type: ResourceType, layouts: readonly LinkLayout[]): string[] {
  const name = tableName(overrides, type)
  const id = idName(overrides, type)
  const [table, sequence] = [quoteTable(name), quoteTable(`${name}_ids`)]
  const columns = new Map([
    [id, `${TEXT} primary key default nextval('${sequence.replaceAll("'", "''")}')`],
    ...type.attributes.map((field) => [columnName(overrides, type, field), toDefinition(field)] as const),
    ...keyColumns(name, layouts),
    [optionsOf(overrides, type).meta ?? META_COLUMN, 'jsonb'],
    [ID_ORDER_COLUMN, `${TEXT} generated always as (${idOrderOf(quoteName(id))}) stored`],
  ])
  const lines = [...columns].map(([column, definition]) => `  ${quoteName(column)} ${definition}`)
  return [
    `create sequence ${sequence}`,
    `create table ${table} (\n${lines.join(',\n')}\n)`,
    `alter sequence ${sequence} owned by ${table}.${quoteName(id)}`,
    `create index on ${table} (${ID_ORDER_COLUMN})`,
  ]
}

/** The types' tables come first, since foreign keys may lead in a circle. */
function statementsOf<S extends Schema<unknown, unknown>>({
  schema,
  tables,
}: TablesOptions<S>): TableStatement[] {
  const { types } = schema.bind()
  const overrides = (tables ?? {}) as Overrides
  const layouts = allLayouts(types, overrides)
  const own = storedTypes(types, overrides).flatMap((type) =>
    tableStatements(overrides, type, layouts).map((text) => ({ table: tableName(overrides, type), text })),
  )
  const links = layouts.flatMap((layout) =>
    linkStatements(overrides, layout).map((text) => ({ table: layout.table, text })),
  )
  // Both ends of a relationship, and all of its targets, ask for the same things.
  return [...new Map([...own, ...links].map((statement) => [statement.text, statement])).values()]
}

/** The SQL that makes the tables of a schema in an empty database, for a migration of your own. */
export function tablesSql<S extends Schema<unknown, unknown>>(options: TablesOptions<S>): string {
  return statementsOf(options)
    .map(({ text }) => `${text};\n`)
    .join('')
}

/**
 * Makes those tables of a schema that the database lacks, in one transaction. It alters none that exists.
 *
 * @example await createTables({ db, schema })
 */
export async function createTables<S extends Schema<unknown, unknown>, Database>(
  options: TablesOptions<S> & { db: Kysely<Database> },
): Promise<void> {
  const statements = statementsOf(options)
  const names = [...new Set(statements.map(({ table }) => table))]
  await (options.db as Executor).transaction().execute(async (db) => {
    // Several processes may start at once.
    await run(db, sql`select pg_advisory_xact_lock(hashtext('jsonapi-kit tables'))`)
    const existing = await readCatalog(db, names)
    for (const { table, text } of statements) if (!existing.has(table)) await run(db, sql.raw(text))
  })
}
