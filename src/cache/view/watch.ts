// A watch reads some nodes, and tells its listeners when what it makes of them has changed.

import type { ResourceIdentifier } from '../../spec/document.js'
import type { Watch } from '../cache.js'
import { type Context, callEach } from '../context.js'
import { entryOf } from '../store/table.js'
import { type Node, nodeOf } from './node.js'
import { refresh } from './refresh.js'
import type { Shape } from './shape.js'

export interface Root {
  identifier: ResourceIdentifier
  shape: Shape
}

/** What a watch follows. */
export interface Source {
  roots: readonly Root[]
  valueOf(nodes: readonly Node[]): unknown
  isStale(nodes: readonly Node[]): boolean
}

/** The node of a root. A `lid` that has become an id comes first, and the resource that it became is last. */
function nodesAlong({ store }: Context, { identifier, shape }: Root): Node[] {
  const entry = entryOf(store.table, identifier)
  const { successor } = entry.state
  return (successor ? [entry, successor] : [entry]).map((each) => refresh(store, nodeOf(each, shape)))
}

export function createWatch(context: Context, source: Source): Watch<unknown> {
  const listeners = new Set<() => void>()
  const hasLid = source.roots.some(({ identifier }) => identifier.id === undefined)
  let reached: Node[] = []
  let nodes: Node[] = []
  let announced: unknown

  function leave(): void {
    const now = Date.now()
    for (const node of reached) {
      node.watchers?.delete(watcher)
      node.usedAt = now
    }
  }

  /** A node that nobody is subscribed to may have been dropped, and a `lid` may have become an id. */
  function findNodes(): void {
    leave()
    const paths = source.roots.map((root) => nodesAlong(context, root))
    reached = paths.flat()
    nodes = paths.map((path) => path.at(-1) as Node)
    for (const node of listeners.size > 0 ? reached : [])
      node.watchers = (node.watchers ?? new Set()).add(watcher)
    if (listeners.size === 0) leave()
    context.scheduleSweep()
  }

  function currentNodes(): Node[] {
    if (listeners.size === 0 || hasLid) findNodes()
    for (const node of reached) refresh(context.store, node)
    return nodes
  }

  function get(): unknown {
    return source.valueOf(currentNodes())
  }

  function watcher(): void {
    const value = get()
    if (value === announced) return
    announced = value
    callEach(listeners)
  }

  function subscribe(listener: () => void): () => void {
    // One function may be subscribed twice, and stopped once.
    const own = (): void => listener()
    listeners.add(own)
    if (listeners.size === 1) {
      findNodes()
      announced = get()
    }
    return () => {
      if (listeners.delete(own) && listeners.size === 0) findNodes()
    }
  }

  // The first tree is made now, while all of it is sure to be there.
  get()
  return { get, subscribe, isStale: () => source.isStale(currentNodes()) }
}
