// Marks the fields whose value on the server is not certain, and settles which of two overlapping requests is right.

import type { Entry, Moment } from './entry.js'
import { type Pass, PENDING, replaceState } from './pass.js'
import { isSameValue } from './wire-value.js'

/** A value that a pass has for a field, beside the one that is held. */
export interface Claim {
  name: string
  held: unknown
  given: unknown
  /** Whether the value is one that a write sent, and not one that a reply showed. */
  isSent: boolean
}

export function doubtFields(pass: Pass, entry: Entry, names: readonly string[], since = pass.until): void {
  if (since === PENDING) return
  const doubts = new Map(entry.state.doubts)
  for (const name of names) doubts.set(name, Math.max(since, doubts.get(name) ?? 0))
  replaceState(pass, entry, { ...entry.state, doubts })
}

/** Ends the doubts that are older than the request which has now delivered these fields. */
export function confirmFields(pass: Pass, entry: Entry, isDelivered: (name: string) => boolean): void {
  const isOpen = ([name, since]: [string, Moment]): boolean => since > pass.from || !isDelivered(name)
  const open = [...(entry.state.doubts ?? [])].filter(isOpen)
  replaceState(pass, entry, { ...entry.state, doubts: open.length > 0 ? new Map(open) : undefined })
}

/** Guards a field that a write sets, if any request began while that was in flight. */
export function guardField(pass: Pass, entry: Entry, name: string, replaced: unknown): void {
  const { from, until } = pass
  if (until <= from + 1) return
  const earlier = entry.state.guards?.get(name)
  const guard =
    earlier && earlier.until > from
      ? { from, until: Math.max(until, earlier.until), replaced: [...earlier.replaced, replaced] }
      : { from, until, replaced: [replaced] }
  replaceState(pass, entry, { ...entry.state, guards: new Map(entry.state.guards).set(name, guard) })
}

/**
 * Whether a different value takes the place of the held one. It does, unless it only repeats what a write that was
 * still in flight has replaced. Any other disagreement with such a write leaves the field in doubt.
 */
export function prevails(pass: Pass, entry: Entry, { name, held, given, isSent }: Claim): boolean {
  const guard = entry.state.guards?.get(name)
  if (!guard || guard.until < pass.from || guard.from === pass.from) return true
  const mayPredate = !isSent && held !== undefined
  if (mayPredate && guard.replaced.some((value) => isSameValue(value, given))) return false
  doubtFields(pass, entry, [name], Math.max(guard.until, pass.until))
  return !(mayPredate && guard.replaced.includes(undefined))
}
