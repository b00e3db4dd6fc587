// Takes a tree apart into its conditions, and puts trees together.

import type { Condition, FilterNode } from './tree.js'

/** Every condition of a tree. */
export function conditionsOf(node: FilterNode | undefined): Condition[] {
  if (!node) return []
  if ('path' in node) return [node]
  return node.op === 'not' ? conditionsOf(node.filter) : node.filters.flatMap(conditionsOf)
}

/** All of these, without a needless `and`. */
export function allOf(filters: readonly (FilterNode | undefined)[]): FilterNode | undefined {
  const given = filters.flatMap((filter) => (filter?.op === 'and' ? filter.filters : (filter ?? [])))
  return given.length > 1 ? { op: 'and', filters: given } : given[0]
}

/** A group of these, or the only one. */
export function groupOf(op: 'and' | 'or', filters: readonly FilterNode[]): FilterNode {
  const [first] = filters
  return first && filters.length === 1 ? first : { op, filters }
}

export function negationOf(filter: FilterNode): FilterNode {
  return { op: 'not', filter }
}
