// Applies replies in the order in which their requests began, with the optimistic writes as layers above them.

import type { Moment } from './entry.js'
import { type Change, type Pass, PENDING, run, type Span, type Store, undo } from './pass.js'

interface Reply {
  span: Span
  change: Change
}

interface Applied extends Reply {
  pass: Pass
}

interface Layer {
  from: Moment
  change: Change
  /** A confirmed write stays while an older one is pending beneath it, which would otherwise cover it. */
  isConfirmed: boolean
}

export interface Timeline {
  store: Store
  clock: Moment
  /** How many requests are in flight for each moment, oldest first. */
  inFlight: Map<Moment, number>
  /** The replies that one still in flight may have to go in before, in the order in which they were applied. */
  recent: Applied[]
  layers: Layer[]
  layerPasses: Pass[]
}

const LAYER_SPAN: Span = { from: PENDING, until: PENDING, isWrite: true }

export function createTimeline(store: Store): Timeline {
  return { store, clock: 0, inFlight: new Map(), recent: [], layers: [], layerPasses: [] }
}

export function tick(timeline: Timeline): Moment {
  return ++timeline.clock
}

/** Keeps a place for the reply to a request that began at this moment. */
export function reserve({ inFlight }: Timeline, from: Moment): void {
  inFlight.set(from, (inFlight.get(from) ?? 0) + 1)
}

export function oldestInFlight({ inFlight }: Timeline): Moment {
  return inFlight.keys().next().value ?? Infinity
}

export function release(timeline: Timeline, from: Moment): void {
  const { inFlight, recent } = timeline
  const others = (inFlight.get(from) ?? 1) - 1
  if (others > 0) inFlight.set(from, others)
  else inFlight.delete(from)
  const oldest = oldestInFlight(timeline)
  const firstNeeded = recent.findIndex(({ span }) => span.from > oldest)
  recent.splice(0, firstNeeded < 0 ? recent.length : firstNeeded)
}

/** Does some work on the server's state: the layers are lifted for it, and laid again. */
export function beneathLayers<Result>(timeline: Timeline, work: () => Result): Result {
  for (const pass of timeline.layerPasses.reverse()) undo(pass)
  try {
    return work()
  } finally {
    timeline.layerPasses = timeline.layers.map(({ change }) => run(timeline.store, LAYER_SPAN, change))
  }
}

function append({ store, recent }: Timeline, { span, change }: Reply): Pass {
  const pass = run(store, span, change)
  recent.push({ span, change, pass })
  return pass
}

/** Most late replies have nothing to do with those that overtook them. For one that has, those are applied again. */
export function applyInOrder(timeline: Timeline, span: Span, change: Change): void {
  if (!append(timeline, { span, change }).isOutOfOrder) return
  const { recent } = timeline
  const replayed = recent.splice(recent.findIndex((reply) => reply.span.from >= span.from))
  for (const { pass } of [...replayed].reverse()) undo(pass)
  for (const reply of replayed.sort((one, other) => one.span.from - other.span.from)) append(timeline, reply)
}

export function addLayer(timeline: Timeline, from: Moment, change: Change): void {
  timeline.layers.push({ from, change, isConfirmed: false })
  timeline.layerPasses.push(run(timeline.store, LAYER_SPAN, change))
}

/** Takes out the layer of a write that has ended. `confirmed` is what it did, if it succeeded. */
export function endLayer(timeline: Timeline, from: Moment, confirmed: Change | undefined): void {
  const layers = timeline.layers.filter((layer) => layer.from !== from)
  if (confirmed) layers.push({ from, change: confirmed, isConfirmed: true })
  layers.sort((one, other) => one.from - other.from)
  const firstPending = layers.findIndex(({ isConfirmed }) => !isConfirmed)
  timeline.layers = firstPending < 0 ? [] : layers.slice(firstPending)
}
