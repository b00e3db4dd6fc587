// One application of a reply or an optimistic write to the table, which can be undone.

import type { ResourceTypes } from '../../schema/definition/resource-type.js'
import type { ResourceIdentifier } from '../../spec/document.js'
import type { ChangeTimes } from './change-times.js'
import type { Entry, Moment, State } from './entry.js'
import { entryOf, setState, type Table } from './table.js'

/** When an exchange took place. */
export interface Span {
  from: Moment
  /** When a write ended. For a read it is the same as `from`. */
  until: Moment
  isWrite: boolean
}

/** What passes work on. */
export interface Store {
  table: Table
  types: ResourceTypes
  changeTimes: ChangeTimes
}

export interface Pass extends Store, Span {
  now: number
  /** The state that each changed entry had. */
  before: Map<Entry, State>
  /** Whether it met the work of a request that began later, so that the order of the two matters. */
  isOutOfOrder: boolean
}

/** What a reply does to the table. It runs again whenever an older reply has to go in before it. */
export type Change = (pass: Pass) => void

/** The moment of an optimistic write, which is after everything that the server has said. */
export const PENDING: Moment = Infinity

function recordTouch(pass: Pass, entry: Entry): void {
  const { from, isWrite } = pass
  if (from === PENDING) return
  if (from < (isWrite ? entry.touchedAt : entry.writtenAt)) pass.isOutOfOrder = true
  entry.touchedAt = Math.max(entry.touchedAt, from)
  if (isWrite) entry.writtenAt = Math.max(entry.writtenAt, from)
}

/** The entry of a resource that the pass names, by its id or by the `lid` that it had. */
export function touch(pass: Pass, identifier: ResourceIdentifier): Entry {
  const named = entryOf(pass.table, identifier)
  const entry = named.state.successor ?? named
  recordTouch(pass, entry)
  return entry
}

export function replaceState(pass: Pass, entry: Entry, state: State): void {
  if (pass.from < entry.touchedAt) pass.isOutOfOrder = true
  recordTouch(pass, entry)
  if (!pass.before.has(entry)) pass.before.set(entry, entry.state)
  setState(pass.table, entry, state)
}

/** Whether a resource was deleted after the pass's request began, so that the reply may still have it. */
export function isDeletedFor({ from }: Span, { state }: Entry): boolean {
  return state.deletedAt !== undefined && (state.deletedAt >= from || from === PENDING)
}

export function run(store: Store, span: Span, change: Change): Pass {
  const pass: Pass = { ...store, ...span, now: Date.now(), before: new Map(), isOutOfOrder: false }
  change(pass)
  return pass
}

export function undo({ table, before }: Pass): void {
  for (const [entry, state] of before) setState(table, entry, state)
}
