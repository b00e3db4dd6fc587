// The functions that users build trees with.

import { isDate } from './is-date.js'
import { toFilterKey } from './key.js'
import {
  type Comparison,
  type Filter,
  type FilterNode,
  type FilterTerm,
  type NullTerm,
  type TermsOf,
  type TextMatch,
  type TextTerm,
  WRITE_FILTER,
} from './tree.js'
import { writeFilter } from './write-filter.js'

/** Any value but `null` and `undefined`: with a schema, a codec may write an instance of any class. */
type Present = NonNullable<unknown>

// Nothing here throws, so that bad input fails the call that sends it. The casts let it through to the writer.

function toJSON(this: Filter): unknown {
  return toFilterKey(this.node)
}

/** A tree as a value for the `filter` option. */
export function toFilter<Terms = FilterTerm>(node: FilterNode): Filter<Terms> {
  return Object.defineProperty({ node, [WRITE_FILTER]: writeFilter }, 'toJSON', { value: toJSON })
}

function nodeOf(filter: Filter<unknown> | undefined): FilterNode {
  const node = filter?.[WRITE_FILTER] ? filter.node : undefined
  return node as FilterNode
}

function toSteps(path: string): string[] {
  return typeof path === 'string' ? path.split('.') : []
}

/** A date is copied, so that changing it later does not change a filter that is already a cache key. */
function withDateCopied(value: unknown): unknown {
  return isDate(value) && value.constructor.name === 'Date' ? new Date(value) : value
}

function compare<Terms>(op: Comparison, path: string, value: unknown): Filter<Terms> {
  return toFilter({ op, path: toSteps(path), value: withDateCopied(value) })
}

function search<Terms>(op: TextMatch, path: string, value: string): Filter<Terms> {
  return toFilter({ op, path: toSteps(path), value })
}

/**
 * Every one of the filters holds. There must be at least one.
 *
 * @example and(eq('author.name', 'Ada'), gt('views', 100))
 */
export function and<Filters extends readonly Filter<unknown>[]>(
  ...filters: Filters
): Filter<TermsOf<Filters[number]>> {
  return toFilter({ op: 'and', filters: filters.map(nodeOf) })
}

/** At least one of the filters holds. There must be at least one. */
export function or<Filters extends readonly Filter<unknown>[]>(
  ...filters: Filters
): Filter<TermsOf<Filters[number]>> {
  return toFilter({ op: 'or', filters: filters.map(nodeOf) })
}

/** The filter does not hold. */
export function not<Given extends Filter<unknown>>(filter: Given): Filter<TermsOf<Given>> {
  return toFilter({ op: 'not', filter: nodeOf(filter) })
}

/** The field equals the value. With `null`, it is `isNull(path)`. */
export function eq<Path extends string, const Value extends Present | null>(
  path: Path,
  value: Value,
): Filter<FilterTerm<Path, Value>> {
  return compare('eq', path, value)
}

/** The field differs from the value. With `null`, it is `not(isNull(path))`. */
export function ne<Path extends string, const Value extends Present | null>(
  path: Path,
  value: Value,
): Filter<FilterTerm<Path, Value>> {
  return compare('ne', path, value)
}

/** The field is less than the value. */
export function lt<Path extends string, const Value extends Present>(
  path: Path,
  value: Value,
): Filter<FilterTerm<Path, Value>> {
  return compare('lt', path, value)
}

/** The field is at most the value. */
export function lte<Path extends string, const Value extends Present>(
  path: Path,
  value: Value,
): Filter<FilterTerm<Path, Value>> {
  return compare('lte', path, value)
}

/** The field is greater than the value. */
export function gt<Path extends string, const Value extends Present>(
  path: Path,
  value: Value,
): Filter<FilterTerm<Path, Value>> {
  return compare('gt', path, value)
}

/** The field is at least the value. */
export function gte<Path extends string, const Value extends Present>(
  path: Path,
  value: Value,
): Filter<FilterTerm<Path, Value>> {
  return compare('gte', path, value)
}

/** The field equals one of the values. There must be at least one, and `null` may be among them. */
export function oneOf<Path extends string, const Values extends readonly (Present | null)[]>(
  path: Path,
  values: Values,
): Filter<FilterTerm<Path, Values[number]>> {
  return toFilter({
    op: 'oneOf',
    path: toSteps(path),
    value: Array.isArray(values) ? Array.from(values, withDateCopied) : [],
  })
}

/** The field has the text in it. The text is not a pattern. */
export function contains<Path extends string>(path: Path, text: string): Filter<FilterTerm<Path, TextTerm>> {
  return search('contains', path, text)
}

/** The field starts with the text. The text is not a pattern. */
export function startsWith<Path extends string>(
  path: Path,
  text: string,
): Filter<FilterTerm<Path, TextTerm>> {
  return search('startsWith', path, text)
}

/** The field ends with the text. The text is not a pattern. */
export function endsWith<Path extends string>(path: Path, text: string): Filter<FilterTerm<Path, TextTerm>> {
  return search('endsWith', path, text)
}

/** The field has no value. */
export function isNull<Path extends string>(path: Path): Filter<FilterTerm<Path, NullTerm>> {
  return toFilter({ op: 'isNull', path: toSteps(path) })
}
