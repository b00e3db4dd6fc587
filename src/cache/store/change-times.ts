// When each field of each type last changed. A list compares these with the moment at which it was read.

import type { Moment } from './entry.js'
import { type Pass, PENDING } from './pass.js'

/** What can change besides one field. A member name cannot have these characters. */
export const CREATION = '+'
export const DELETION = '!'
export const LINKAGE = '>'
/** Stands for every type, or for every change. */
export const ANY = '*'
/** A write of which it is not known what it changes. */
export const UNEXPLAINED = '?'

export type ChangeTimes = Map<string, Map<string, Moment>>

export function noteChange({ changeTimes, until }: Pass, type: string, subject: string): void {
  if (until === PENDING) return
  for (const each of [type, ANY]) {
    const times = changeTimes.get(each) ?? new Map<string, Moment>()
    for (const key of [subject, ANY]) times.set(key, Math.max(until, times.get(key) ?? 0))
    changeTimes.set(each, times)
  }
}
