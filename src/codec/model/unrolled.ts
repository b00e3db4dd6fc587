// Svelte's `$state` makes a new Proxy for every path to an object, so a cycle looks like a chain without end.

import { isPlainObject, type JsonObject, MAX_DEPTH } from '../../spec/json.js'
import { failTooDeep } from '../nested-value.js'
import { ABSENT, isSameState, type States, statesOf } from './field-state.js'
import { identityOf, isIdentifiable } from './identity.js'
import { originOf } from './origin.js'

/** A path that meets one resource this often, each time as another object, is going round in circles. */
const MAX_RETURNS = 16

interface Step {
  parts: Iterator<unknown>
  identity: string | undefined
  /** The levels since the last model. */
  nesting: number
}

function isUnrolled(root: unknown): boolean {
  const seen = new Set<unknown>()
  const returns = new Map<string | undefined, number>()
  const path: Step[] = [{ parts: [root].values(), identity: undefined, nesting: 0 }]
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const { done, value } = step.parts.next()
    if (done) {
      returns.set(step.identity, (returns.get(step.identity) ?? 1) - 1)
      path.pop()
    } else if ((Array.isArray(value) || isPlainObject(value) || isIdentifiable(value)) && !seen.has(value)) {
      seen.add(value)
      const identity = isIdentifiable(value) ? identityOf(value) : undefined
      const count = (returns.get(identity) ?? 0) + 1
      if (identity && count > MAX_RETURNS) return true
      if (step.nesting > MAX_DEPTH + 1) failTooDeep()
      returns.set(identity, count)
      path.push({ parts: Object.values(value).values(), identity, nesting: identity ? 0 : step.nesting + 1 })
    }
  }
  return false
}

function isSameModel(one: States, other: States): boolean {
  return (
    one.size === other.size && [...one].every(([key, state]) => isSameState(state, other.get(key) ?? ABSENT))
  )
}

/**
 * Gives the object to take a value as, so that a walk from the root ends. That is the value itself, unless cycles are
 * unrolled: then it is the first that was met with the same identity and fields.
 */
export function rollUp(root: unknown): <Value>(value: Value) => Value {
  if (!isUnrolled(root)) return (value) => value
  const met = new Map<string, { model: JsonObject; states: States }[]>()
  return (value) => {
    if (!isIdentifiable(value)) return value
    const states = statesOf(value, originOf(value))
    const namesakes = met.get(identityOf(value)) ?? []
    const first = namesakes.find((each) => isSameModel(each.states, states))
    if (!first) met.set(identityOf(value), [...namesakes, { model: value, states }])
    return (first?.model ?? value) as typeof value
  }
}
