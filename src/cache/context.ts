// What one cache consists of, and the one way in which it is changed.

import type { CodecOptions } from '../codec/options.js'
import type { Routes } from '../schema/routes/table.js'
import type { Flights } from './exchange/share.js'
import type { Moment } from './store/entry.js'
import type { Change, Store } from './store/pass.js'
import { applyInOrder, beneathLayers, release, reserve, type Timeline, tick } from './store/timeline.js'
import type { Watcher } from './view/node.js'

/** What decides the keys and values of a model. */
export type Naming = Pick<CodecOptions, 'schema' | 'keyCase' | 'deepKeys'>

export interface Context {
  store: Store
  timeline: Timeline
  naming: Naming
  routes?: Routes | undefined
  flights: Flights
  /** When a write last began or ended. */
  writtenAt: Moment
  clearedAt: Moment
  /** The subscribed watches whose trees may have changed. */
  touched: Set<Watcher>
  writeListeners: Set<() => void>
  /** Makes sure that what is not watched will be dropped. */
  scheduleSweep(): void
}

/** A listener that throws must neither fail the call that woke it nor keep others from being called. */
export function callEach(listeners: Iterable<() => void>): void {
  for (const listener of listeners) {
    try {
      listener()
    } catch (error) {
      const report = globalThis.reportError ?? console.error
      report(error)
    }
  }
}

/** Tells the watches whose trees have changed. */
export function publish({ touched, scheduleSweep }: Context): void {
  scheduleSweep()
  const due = [...touched]
  touched.clear()
  for (const watcher of due) watcher()
}

/** Marks the start or end of a write, which no shared request may span. */
export function tickWrite(context: Context): Moment {
  context.writtenAt = tick(context.timeline)
  return context.writtenAt
}

export function publishWrite(context: Context): void {
  publish(context)
  callEach(context.writeListeners)
}

/** Applies a change that needs no request, as the newest. */
export function applyNow(context: Context, change: Change): void {
  const { timeline } = context
  const now = tickWrite(context)
  reserve(timeline, now)
  try {
    beneathLayers(timeline, () => applyInOrder(timeline, { from: now, until: now, isWrite: true }, change))
  } finally {
    release(timeline, now)
  }
}
