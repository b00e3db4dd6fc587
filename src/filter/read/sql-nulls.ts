// Rewrites a tree so that it picks what SQL would, where a null meets neither a comparison nor its negation.

import { negationOf } from '../conditions.js'
import type { Condition, FilterNode } from '../tree.js'

/** How a server gets to the field of a condition. A subquery that finds nothing is false, where a column is unknown. */
export type Reach = 'column' | 'subquery' | 'toMany'

export function withSqlNulls(filter: FilterNode, reachOf: (condition: Condition) => Reach): FilterNode {
  function unlessNull(node: FilterNode, { path }: Condition): FilterNode {
    return { op: 'and', filters: [node, negationOf({ op: 'isNull', path })] }
  }

  function whereTrue(node: FilterNode): FilterNode {
    if (node.op === 'not') return whereFalse(node.filter)
    if (!('path' in node)) return { op: node.op, filters: node.filters.map(whereTrue) }
    return node.op === 'ne' && reachOf(node) !== 'toMany' ? unlessNull(node, node) : node
  }

  function whereFalse(node: FilterNode): FilterNode {
    if (node.op === 'not') return whereTrue(node.filter)
    if (!('path' in node))
      return { op: node.op === 'and' ? 'or' : 'and', filters: node.filters.map(whereFalse) }
    const mayBeUnknown = node.op !== 'isNull' && reachOf(node) === 'column'
    return mayBeUnknown ? unlessNull(negationOf(node), node) : negationOf(whereTrue(node))
  }

  return whereTrue(filter)
}
