// Refuses a requested filter that is larger or deeper than its server allows.

import { conditionsOf } from '../conditions.js'
import type { FilterNode } from '../tree.js'
import type { ReaderContext } from './reader.js'

export function refuseSize(context: ReaderContext): never {
  const { maxFilterSize } = context.limits
  context.refuse('filter', `A filter may have at most ${maxFilterSize} conditions and list items`)
}

export function refuseDepth(context: ReaderContext): never {
  context.refuse('filter', `A filter may be nested at most ${context.limits.maxDepth} levels deep`)
}

/** Splits a list, but no further than it takes to know that it is too long. */
export function splitList(context: ReaderContext, text: string): string[] {
  return text.split(',', context.limits.maxFilterSize + 1)
}

function sizeOf(node: FilterNode): number {
  return conditionsOf(node).reduce((sum, each) => sum + (each.op === 'oneOf' ? each.value.length : 1), 0)
}

/** A context that counts the conditions that are made with it, so that reading stops at the first too many. */
export function withSizeLimit(context: ReaderContext): ReaderContext {
  const { maxFilterSize } = context.limits
  let size = 0
  return {
    ...context,
    toCondition(condition): FilterNode {
      if (condition.values.length > maxFilterSize) refuseSize(context)
      const node = context.toCondition(condition)
      size += sizeOf(node)
      if (size > maxFilterSize) refuseSize(context)
      return node
    },
  }
}
