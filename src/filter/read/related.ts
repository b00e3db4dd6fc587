// Reads the conditions that `has` and `any` put on a related resource as conditions on longer paths.

import { negationOf } from '../conditions.js'
import type { FilterNode } from '../tree.js'
import type { ReaderContext } from './reader.js'

/** Where in a filter a condition stands. */
export interface Nesting {
  /** The relationships that it is inside of, with a dot after each. */
  lead: string
  /** Whether one of them is a to-many, so that the condition is about one member. */
  isInMember: boolean
}

export const OUTSIDE: Nesting = { lead: '', isInMember: false }

/** Of one member, `and` and `not` say something else than of a path as a whole, which is all that a tree has. */
export function checkOutsideMember(context: ReaderContext, nesting: Nesting, what: string): void {
  if (!nesting.isInMember) return
  context.refuse(
    'filter',
    `${what} cannot be used inside any or has; test the to-many with one condition at a time`,
  )
}

/** That a relationship is not empty. */
export function hasRelated(context: ReaderContext, path: string): FilterNode {
  return negationOf(context.toCondition({ parameter: 'filter', path, op: 'isNull', values: [] }))
}

/** Whether a filter could hold with no related resource to test. */
function mayHoldForNothing(filter: FilterNode): boolean {
  return !('path' in filter) || filter.op === 'ne' || filter.op === 'isNull'
}

/** That a resource at the end of a relationship meets the filter which `readInner` reads. */
export function readRelated(
  context: ReaderContext,
  path: string,
  readInner: (nesting: Nesting) => FilterNode,
): FilterNode {
  const isInMember = context.requireField(path, 'filter').toManyCount > 0
  const inner = readInner({ lead: `${path}.`, isInMember })
  if (isInMember || !mayHoldForNothing(inner)) return inner
  return { op: 'and', filters: [hasRelated(context, path), inner] }
}
