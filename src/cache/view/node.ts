// The tree of one entry in one shape. A change marks the nodes above it, and they are made again when next read.

import type { ResourceObject } from '../../spec/document.js'
import { type Entry, type Moment, type State, UNKNOWN } from '../store/entry.js'
import type { Shape } from './shape.js'

/** Looks at a watch again, and calls its listeners if its tree changed. */
export type Watcher = () => void

/** One included relationship of a node. */
export interface Branch {
  name: string
  /** The model's key for it, unless a `missing` policy has altered its value. */
  key?: string | undefined
  changedAt: Moment
  children: Node[]
  /** The values that the children had when they were last read. */
  values: unknown[]
}

export interface Node {
  entry: Entry
  shape: Shape
  isDirty: boolean
  /** The state that `branches` and `value` were made from. */
  state: State
  branches: Branch[]
  parents: Set<Node>
  watchers: Set<Watcher> | undefined
  /** A model, a bare identifier or, for a list, its data. */
  value: unknown
  /** What `value` was made from. It is absent where that is a bare identifier. */
  resource: ResourceObject | undefined
  /** Whether all that the shape asks of this resource is there, and whether that holds for the whole tree. */
  hasAllFields: boolean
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
    branches: [],
    parents: new Set(),
    watchers: undefined,
    value: undefined,
    resource: undefined,
    hasAllFields: false,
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
  if (node.watchers) for (const watcher of node.watchers) touched.add(watcher)
  for (const parent of node.parents) markDirty(parent, touched)
}

export function childrenOf({ branches }: Node): Node[] {
  return branches.flatMap(({ children }) => children)
}

export function setBranches(node: Node, branches: Branch[]): void {
  const now = Date.now()
  for (const child of childrenOf(node)) {
    child.parents.delete(node)
    // It was reached until now, if its parent still is.
    if (branches.length > 0) child.usedAt = now
  }
  node.branches = branches
  for (const child of childrenOf(node)) child.parents.add(node)
}
