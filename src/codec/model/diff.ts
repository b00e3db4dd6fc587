import type { JsonObject } from '../../spec/json.js'
import { changesIn, pick } from './changes.js'
import type { Draft } from './draft.js'
import { ABSENT, type FieldState, statesOf } from './field-state.js'
import { originOf, setOrigin } from './origin.js'
import { type Outcome, type Save, setTracker } from './tracker.js'
import { traceOrigin } from './trail.js'

/** The identity of a model with the fields that changed. */
export type Patch<M> = Pick<M, keyof M & ('type' | 'id')> & Partial<M>

/** For a model that patches were made from, the fields that one of them has changed, or may have. */
const written = new WeakMap<object, Map<string, Outcome>>()

function toSave(before: object, sent: readonly string[]): Save {
  return () => (outcome) => {
    const outcomes = written.get(before) ?? new Map()
    written.set(before, outcomes)
    if (outcome !== 'refused') for (const key of sent) outcomes.set(key, outcome)
  }
}

/** Where the server may differ from `before`. A whole copy repeats old values without meaning to undo a save. */
function outdatedIn(before: object, after: object): string[] {
  const outcomes = [...(written.get(before) ?? [])]
  return outcomes.filter(([, outcome]) => outcome === 'unknown' || !('id' in after)).map(([key]) => key)
}

/** The patch that turns `before` into `after`, for code that never mutates. A removed field is left out. */
export function diff<M extends object>(before: M, after: NoInfer<Partial<M> | Partial<Draft<M>>>): Patch<M> {
  const old = before as JsonObject
  const origin = originOf(after) ?? traceOrigin(old)
  const stated = new Map(Object.entries(after).filter(([, value]) => value !== undefined))
  const whole = { ...old, ...Object.fromEntries(stated) }
  const [read, states] = [statesOf(old, origin), statesOf(whole, origin)]
  const asRead = (key: string): FieldState[] => [read.get(key) ?? ABSENT]
  const changes = changesIn(states, asRead, () => false)
  const patch = pick(whole, changes)
  if (origin) setOrigin(patch, origin)

  setTracker(patch, (current, { isWhole, isAttribute }) => {
    // A schema may show that what looked like a related model is an attribute, and has changed inside.
    const suspects = [...changesIn(states, asRead, isAttribute).keys(), ...outdatedIn(before, after)]
    const overlooked = new Set(suspects.filter((key) => stated.has(key) && !changes.has(key)))
    const fields = { ...(isWhole ? whole : pick(whole, overlooked)), ...current }
    return {
      fields,
      wasRelated: (key) => !!read.get(key)?.isRelated,
      save: toSave(before, Object.keys(fields)),
    }
  })
  return patch as Patch<M>
}
