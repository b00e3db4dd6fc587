// What the server may hold for each field of a draft.
//
// It holds one value for certain only once a write has succeeded with no other under way. Until then a field is sent
// again unless it equals every value that the server may have.

import { ABSENT, type FieldState, type States } from './field-state.js'
import type { Save } from './tracker.js'

interface Candidate {
  state: FieldState
  /** When its write ended, on a clock that counts events. */
  endedAt: number
}

export interface ServerState {
  /** Every value that the server may hold. */
  candidates(key: string): FieldState[]
  /** Follows a write of these values. */
  toSave(sent: States): Save
}

export function createServerState(read: States): ServerState {
  const fields = new Map<string, Candidate[]>()
  let clock = 0

  function candidatesOf(key: string): Candidate[] {
    return fields.get(key) ?? [{ state: read.get(key) ?? ABSENT, endedAt: 0 }]
  }

  function keep(key: string, isPossible: (candidate: Candidate) => boolean): void {
    fields.set(key, candidatesOf(key).filter(isPossible))
  }

  return {
    candidates: (key) => candidatesOf(key).map(({ state }) => state),
    toSave: (sent) => () => {
      const startedAt = ++clock
      const own = new Map([...sent].map(([key, state]) => [key, { state, endedAt: Infinity }]))
      for (const [key, candidate] of own) fields.set(key, [...candidatesOf(key), candidate])
      return (outcome) => {
        clock++
        for (const [key, candidate] of own) {
          candidate.endedAt = clock
          if (outcome === 'refused') keep(key, (each) => each !== candidate)
          // A write that overlapped this one may have reached the server after it.
          if (outcome === 'saved') keep(key, ({ endedAt }) => endedAt > startedAt)
        }
      }
    },
  }
}
