// Asks PostgreSQL what columns and constraints some tables have.

import { sql } from 'kysely'
import { type Executor, quoteTable, run, toArrayText, typed } from '../statement.js'

/** How the values of a column are converted and compared. */
export type ColumnKind =
  | 'text'
  | 'uuid'
  | 'integer'
  | 'decimal'
  | 'float'
  | 'boolean'
  | 'instant'
  | 'date'
  | 'json'
  | 'array'
  | 'other'

export interface Column {
  name: string
  /** As SQL, with no length: a cast to a type that has one would cut the value short. */
  type: string
  kind: ColumnKind
  isRequired: boolean
  hasDefault: boolean
  maxLength: number | null
  /** The sequence that gives its default. */
  sequence: string | null
}

export interface CatalogTable {
  /** Its name in PostgreSQL's errors, which have the database schema apart. */
  bareName: string
  columns: Column[]
  constraints: { name: string; columns: string[] }[]
}

const COLUMNS = `
  select a.attname as name, format_type(t.oid, -1) as type, a.attnotnull as "isRequired",
    a.atthasdef or a.attidentity <> '' as "hasDefault",
    case when t.typname in ('varchar', 'bpchar') and a.atttypmod > 0 then a.atttypmod - 4 end as "maxLength",
    pg_get_serial_sequence(c.oid::regclass::text, a.attname) as sequence,
    case when t.typcategory = 'S' then 'text'
      when t.typcategory = 'A' then 'array'
      when t.typname in ('int2', 'int4', 'int8') then 'integer'
      when t.typname in ('float4', 'float8') then 'float'
      when t.typname in ('timestamp', 'timestamptz') then 'instant'
      when t.typname in ('json', 'jsonb') then 'json'
      when t.typname in ('uuid', 'date') then t.typname::text
      when t.typname = 'numeric' then 'decimal'
      when t.typname = 'bool' then 'boolean'
      else 'other' end as kind
  from pg_attribute a
  join pg_type declared on declared.oid = a.atttypid
  join pg_type t on t.oid = coalesce(nullif(declared.typbasetype, 0), declared.oid)
  where a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped`

const CONSTRAINTS = `
  select conname as name,
    array(select attname from pg_attribute where attrelid = c.oid and attnum = any(conkey)) as columns
  from pg_constraint where conrelid = c.oid`

/** The tables that exist, by the names that were asked for. */
export async function readCatalog(
  db: Executor,
  names: readonly string[],
): Promise<Map<string, CatalogTable>> {
  const [given, quoted] = [names, names.map(quoteTable)].map((list) => typed(toArrayText(list), 'text[]'))
  const rows = await run<{ name: string; facts: string }>(
    db,
    sql`select wanted.name, json_build_object(
        'bareName', c.relname,
        'columns', array(select to_json(found) from (${sql.raw(COLUMNS)}) found),
        'constraints', array(select to_json(found) from (${sql.raw(CONSTRAINTS)}) found))::text as facts
      from unnest(${given}, ${quoted}) wanted(name, quoted) join pg_class c on c.oid = to_regclass(wanted.quoted)`,
  )
  return new Map(rows.map(({ name, facts }) => [name, JSON.parse(facts)]))
}
