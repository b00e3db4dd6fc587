// The tree of one entry in one shape. A change marks the nodes above it, and they are made again when next read.

import type { ResourceObject } from '../../spec/document.js'
import { type Entry, type Moment, type State, UNKNOWN } from '../store/entry.js'
import type { Shape } from './shape.js'

/** Looks at a watch again, and calls its listeners if its tree changed. */
export type Watcher = () => void

export interface Node {
  entry: Entry
  shape: Shape
  isDirty: boolean
  /** The state that `children` and `value` were made from. */
  state: State
  /** The nodes of each included relationship. */
  children: Map<string, Node[]>
  parents: Set<Node>
  watchers: Set<Watcher> | undefined
  /** A model, a bare identifier or, for a list, its data. */
  value: unknown
  /** The values that the children had when `value` was made. */
  parts: unknown[]
  /** What `value` was made from. It is absent where that is a bare identifier. */
  resource: ResourceObject | undefined
  /** Whether all that the shape asks for is there. */
  isComplete: boolean
  /** The latest moment at which something in the tree came into doubt, or was linked without being there. */
  uncertainAt: Moment
  /** The time, in milliseconds, at which a watch last reached it. */
  usedAt: number
}

export function nodeOf(entry: Entry, shape: Shape): Node {
  entry.nodes ??= new Map()
  const node = entry.nodes.get(shape.key) ?? {
    entry,
    shape,
    isDirty: true,
    state: UNKNOWN,
    children: new Map(),
    parents: new Set(),
    watchers: undefined,
    value: undefined,
    parts: [],
    resource: undefined,
    isComplete: false,
    uncertainAt: 0,
    usedAt: 0,
  }
  entry.nodes.set(shape.key, node)
  return node
}

export function markDirty(node: Node, touched: Set<Watcher>): void {
  if (node.isDirty) return
  node.isDirty = true
  for (const watcher of node.watchers ?? []) touched.add(watcher)
  for (const parent of node.parents) markDirty(parent, touched)
}

export function setChildren(node: Node, children: Node['children']): void {
  const now = Date.now()
  for (const nodes of node.children.values()) {
    for (const child of nodes) {
      child.parents.delete(node)
      // It was reached until now, if its parent still is.
      if (children.size > 0) child.usedAt = now
    }
  }
  node.children = children
  for (const nodes of children.values()) for (const child of nodes) child.parents.add(node)
}
