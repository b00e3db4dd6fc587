// The types of a filter tree and of the dialects that write one.

import type { FieldShape } from '../codec/filter-field.js'
import type { SchemaBinding } from '../codec/schema-binding.js'

/** A comparison of one field with one value. */
export type Comparison = 'eq' | 'ne' | 'lt' | 'lte' | 'gt' | 'gte'

/** A search for text in a field. */
export type TextMatch = 'contains' | 'startsWith' | 'endsWith'

/**
 * A test of one field. `path` holds the relationships that lead to the field, then the field. Only a server with a
 * `filterDialect` or a `preset` sets `ignoreCase`, for such operators as Django's `icontains`.
 */
export type Condition<Value = unknown> =
  | { op: Comparison; path: readonly string[]; value: Value; ignoreCase?: true }
  | { op: TextMatch; path: readonly string[]; value: string; ignoreCase?: true }
  | { op: 'oneOf'; path: readonly string[]; value: readonly Value[]; ignoreCase?: true }
  | { op: 'isNull'; path: readonly string[] }

/** A filter as plain data. Dialects write it, and a server's sources receive it. */
export type FilterNode<Value = unknown> =
  | Condition<Value>
  | { op: 'and' | 'or'; filters: readonly FilterNode<Value>[] }
  | { op: 'not'; filter: FilterNode<Value> }

/** A value that a dialect is given. A comparison with `null` reaches it as `isNull`. */
export type FilterValue = string | number | bigint | boolean | Date

/** One query parameter, before percent-encoding. */
export type Parameter = [name: string, value: string]

/** What a dialect is told besides the filter. */
export interface DialectContext {
  /** The type that is asked for, where the call knows it. */
  type: string | undefined
  /** What the schema knows of a condition's path. Nothing without a schema, or without a type. */
  shapeOf?: ((path: readonly string[]) => FieldShape | undefined) | undefined
}

/**
 * Writes a filter for one kind of server, and throws for what it cannot say. Paths are in wire names and hold
 * only the characters of a member name; no group or list is empty.
 */
export type FilterDialect = (filter: FilterNode<FilterValue>, context: DialectContext) => Parameter[]

/** The dialects that come with `jsonapi-kit/filter`. */
export type DialectName =
  'drupal' | 'rsql' | 'dotnet' | 'graphiti' | 'django' | 'ransack' | 'jsonapiResources' | 'klaviyo' | 'json'

/** What writing a filter tree needs to know. */
export interface FilterContext {
  dialect: DialectName | FilterDialect | undefined
  type: string | undefined
  schema: SchemaBinding | undefined
  toWirePath(path: string): string
}

/** A tree carries its own writer under this key, so that only programs that build trees bundle dialects. */
export const WRITE_FILTER: unique symbol = Symbol.for('jsonapi-kit.write-filter')

/** What the types remember of one condition: its field, and the value that it is tested with. */
export interface FilterTerm<Path extends string = string, Value = unknown> {
  path: Path
  value: Value
}

/** Stands for the value of `contains`, `startsWith` and `endsWith`, which fits any field that holds text. */
export interface TextTerm {
  readonly term: 'text'
}

/** Stands for the value that `isNull` lacks. */
export interface NullTerm {
  readonly term: 'null'
}

declare const terms: unique symbol

/** A filter made with the functions of `jsonapi-kit/filter`. */
export interface Filter<Terms = FilterTerm> {
  readonly node: FilterNode
  readonly [WRITE_FILTER]: (node: FilterNode, context: FilterContext) => Parameter[]
  readonly [terms]?: Terms
}

/** The conditions of a filter, or of any of a union of filters. */
export type TermsOf<Given> = Given extends Filter<infer Terms> ? Terms : never
