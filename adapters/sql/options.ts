// The options of `createSqlSources` and `createTables`.

import type { Kysely } from 'kysely'
import type { KeyCase } from '../../src/codec/key-case.js'
import type {
  AttributesOf,
  DefinitionOf,
  RelationshipsOf,
  TypeName,
} from '../../src/schema/types/field-types.js'

/** Where a relationship is kept. Give it at one end; its inverse follows. */
export interface LinkOptions {
  /** The foreign key in this type's table. With `joinTable`, that table's column for this type's id. */
  column?: string | undefined
  /** The foreign key in the target's table. With `joinTable`, that table's column for the target's id. */
  targetColumn?: string | undefined
  joinTable?: string | undefined
  /** For a relationship with several targets, the column that says which type an id is of. */
  typeColumn?: string | undefined
}

/** The names of one type's table, where they are not those of the convention. */
export interface TableOptions<Attribute extends PropertyKey = string, Link extends PropertyKey = string> {
  /** It may start with a database schema, as `blog.posts` does. Default: the type in snake case. */
  name?: string | undefined
  /** The primary key. Default: `id`. */
  id?: string | undefined
  /** By attribute. Default: its key in snake case. */
  columns?: { readonly [Key in Attribute]?: string } | undefined
  relationships?: { readonly [Key in Link]?: LinkOptions } | undefined
  /** A JSON column for the resource's `meta`. Default: `resource_meta`, if the table has one. */
  meta?: string | undefined
  /** What a `typeColumn` holds for this type. Default: the type. */
  typeValue?: string | undefined
}

/** The overrides for each type, or `false` for one that is not in this database. */
export type Tables<S, D = DefinitionOf<S>> = {
  readonly [Type in TypeName<S>]?:
    | TableOptions<keyof AttributesOf<D[Type & keyof D]>, keyof RelationshipsOf<D[Type & keyof D]>>
    | false
}

export interface TablesOptions<S> {
  schema: S
  tables?: Tables<NoInfer<S>> | undefined
}

export interface SqlOptions<S, Database = unknown> extends TablesOptions<S> {
  /** A Kysely instance on PostgreSQL. */
  db: Kysely<Database>
  /**
   * What a delete does to a resource whose to-one cannot be null and points at the deleted one: refuse with a
   * 409, or delete that too. Default: `'refuse'`.
   */
  onDelete?: 'refuse' | 'cascade' | undefined
  /** A list with more matches than this has no total. Default: 200 for cursor pages, and no limit for others. */
  maxCount?: number | undefined
  /** The server's `keyCase`, if it has one of its own, so that errors point at fields by their wire names. */
  keyCase?: KeyCase | undefined
}

/** The `tables` option, once the schema has done its work of typing it. */
export type Overrides = Readonly<Record<string, TableOptions | false | undefined>>
