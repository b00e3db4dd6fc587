// What a dialect's reader is, and all that it may ask of the server that it reads for.

import type { Condition, FilterNode, Parameter } from '../tree.js'

/** One condition as a request wrote it. */
export interface RequestedCondition {
  /** The query parameter that an error names. */
  parameter: string
  /** Wire names, joined by dots. */
  path: string
  op: Condition['op']
  /** Any number for `oneOf`, none for `isNull`, and otherwise one. */
  values: readonly unknown[]
  /** Only the schema can tell the type of text. In `'textOrNull'`, "null" is null where a field can be. Default: `'text'`. */
  form?: 'text' | 'textOrNull' | 'json' | undefined
  ignoreCase?: boolean | undefined
}

/** What the schema knows of the field at the end of a path. */
export interface KnownField {
  kind: 'attribute' | 'id' | 'toOne' | 'toMany'
  /** How many to-manys the path has. */
  toManyCount: number
  /** Whether it is an attribute that holds text. */
  isText: boolean
  /** Whether this very text could be its value. */
  holds(text: string): boolean
}

/** The schema and the limits that a filter is read against. Paths are wire names, joined by dots. */
export interface ReaderContext {
  /** The types of the primary data. */
  types: readonly string[]
  limits: { maxDepth: number; maxFilterSize: number; maxIncludeDepth: number }
  /** The names that can follow some relationships, `id` among them. There are none after an attribute. */
  namesAfter(steps: readonly string[]): string[]
  findField(path: string): KnownField | undefined
  /** Refuses a path that leads to no field. */
  requireField(path: string, parameter: string): KnownField
  /** Checks a condition against its field, and gives it the model's names and values. */
  toCondition(condition: RequestedCondition): FilterNode
  refuse(parameter: string, detail: string): never
}

/** Reads the `filter` parameters of a request. It gives nothing if they ask for every resource. */
export type FilterReader = (
  parameters: readonly Parameter[],
  context: ReaderContext,
) => FilterNode | undefined
