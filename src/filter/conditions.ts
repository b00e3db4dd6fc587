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
