// Drops what has neither arrived nor been reached by a watch for `gcTime`.

import type { Context } from './context.js'
import { type Entry, UNKNOWN } from './store/entry.js'
import { allEntries, dropEntry, setState } from './store/table.js'
import { oldestInFlight } from './store/timeline.js'
import { childrenOf, type Node, setBranches } from './view/node.js'

/** A timer fires at once for anything longer. */
const LONGEST_TIMER = 2 ** 31 - 1

function markUsed(node: Node, usedAt: number): void {
  node.usedAt = usedAt
  for (const child of childrenOf(node)) if (child.usedAt < usedAt) markUsed(child, usedAt)
}

/** Drops the trees of an entry that are too old, and says when it was last needed. */
function pruneNodes(entry: Entry, limit: number): number {
  let neededAt = entry.arrivedAt
  for (const [key, node] of entry.nodes ?? []) {
    neededAt = Math.max(neededAt, node.usedAt)
    if (node.usedAt > limit || node.watchers?.size) continue
    setBranches(node, [])
    entry.nodes?.delete(key)
  }
  return neededAt
}

/** Gives the time at which the oldest of what it kept unwatched was last needed. */
function sweep({ store: { table }, timeline }: Context, now: number, limit: number): number {
  const entries = allEntries(table)
  for (const entry of entries) {
    for (const node of entry.nodes?.values() ?? []) markUsed(node, node.watchers?.size ? now : node.usedAt)
  }
  const pendingSince = oldestInFlight(timeline)
  const expired: Entry[] = []
  let oldest = Infinity
  for (const entry of entries) {
    const neededAt = pruneNodes(entry, limit)
    // A reply in flight may have to be put in order with it, or be kept from restoring it.
    const isPending = Math.max(entry.touchedAt, entry.state.deletedAt ?? 0) >= pendingSince
    if (neededAt <= limit && !isPending) expired.push(entry)
    else if (neededAt > limit && neededAt < now) oldest = Math.min(oldest, neededAt)
  }
  for (const entry of expired) setState(table, entry, UNKNOWN)
  for (const entry of expired) if (!entry.referrers?.size) dropEntry(table, entry)
  return oldest
}

/** Gives the function that makes sure that a sweep is due. Its timer keeps no process alive. */
export function sweeper(context: Context, gcTime: number): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined
  let isNeeded = false

  function start(delay: number): void {
    timer = setTimeout(fire, Math.min(delay, LONGEST_TIMER))
    timer.unref?.()
  }

  function fire(): void {
    timer = undefined
    // What a layer hides is needed again if its write fails. The end of that write schedules the next sweep.
    if (context.timeline.layers.length > 0) return
    const now = Date.now()
    const oldest = sweep(context, now, now - Math.max(gcTime, 1))
    const next = Math.min(oldest, isNeeded ? now : Infinity)
    isNeeded = false
    // Sweeps are kept apart, since each costs as much as the cache is large.
    if (next < Infinity) start(Math.max(next + gcTime - now, gcTime / 10))
  }

  return () => {
    if (timer) isNeeded = true
    else if (gcTime < Infinity) start(gcTime)
  }
}
