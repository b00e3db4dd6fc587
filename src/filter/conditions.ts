import type { Condition, FilterNode } from './tree.js'

/** Every condition of a tree. */
export function conditionsOf(node: FilterNode | undefined): Condition[] {
  if (!node) return []
  if ('path' in node) return [node]
  return node.op === 'not' ? conditionsOf(node.filter) : node.filters.flatMap(conditionsOf)
}
