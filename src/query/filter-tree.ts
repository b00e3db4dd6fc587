import type { SchemaBinding } from '../codec/schema-binding.js'

/** A comparison of one field with one value. */
export type Comparison = 'eq' | 'ne' | 'lt' | 'lte' | 'gt' | 'gte'

/** A search for text in a field. */
export type TextMatch = 'contains' | 'startsWith' | 'endsWith'

/** A test of one field. `path` holds the relationships that lead to the field, then the field. */
export type Condition<Value = unknown> =
  | { op: Comparison; path: readonly string[]; value: Value }
  | { op: TextMatch; path: readonly string[]; value: string }
  | { op: 'oneOf'; path: readonly string[]; value: readonly Value[] }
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

/** Writes a filter, whose paths are in wire names, for one kind of server. It throws for what it cannot say. */
export type FilterDialect = (
  filter: FilterNode<FilterValue>,
  context: { type: string | undefined },
) => Parameter[]

/** The dialects that come with `jsonapi-kit/filter`. */
export type DialectName =
  'drupal' | 'rsql' | 'dotnet' | 'graphiti' | 'django' | 'ransack' | 'klaviyo' | 'json'

/** What writing a filter tree needs to know. */
export interface FilterContext {
  dialect: DialectName | FilterDialect | undefined
  type: string | undefined
  schema: SchemaBinding | undefined
  toWirePath(path: string): string
}

/** A tree carries its own writer under this key, so that only programs that build trees bundle dialects. */
export const WRITE_FILTER: unique symbol = Symbol.for('jsonapi-kit.filter')

/** What the types remember of one condition: its field, and the value that it is tested with. */
export interface FilterTerm<Path extends string = string, Value = unknown> {
  path: Path
  value: Value
}

declare const terms: unique symbol

/** A filter made with the functions of `jsonapi-kit/filter`. */
export interface Filter<Terms = FilterTerm> {
  readonly node: FilterNode
  readonly [WRITE_FILTER]: (node: FilterNode, context: FilterContext) => Parameter[]
  readonly [terms]?: Terms
}
