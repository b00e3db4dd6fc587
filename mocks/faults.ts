// Decides which of the faults that a test has set up apply to a call.

import type { ErrorObject } from '../src/spec/document.js'
import type { LoggedRequest } from './request-log.js'

/** What goes wrong with a call. With a `delay` alone it is only slow. */
export interface Fault {
  /** Answers with an error document. Default: that of the first error, else 500. */
  status?: number
  errors?: readonly ErrorObject[]
  headers?: Record<string, string>
  /** Fails as a lost connection does. */
  network?: boolean
  /** Milliseconds to wait first; `Infinity` never answers. */
  delay?: number
}

/** Which calls a fault is for. Default: all. */
export type RequestMatch<Type extends string = string> =
  | { method?: string; type?: Type; id?: string; relationship?: string; route?: string }
  | ((request: LoggedRequest) => boolean)

/** A fault that is waiting for a call. */
export interface Rule {
  fault: Fault
  match: RequestMatch
  isOnce: boolean
}

function matches(match: RequestMatch, request: LoggedRequest): boolean {
  if (typeof match === 'function') return match(request)
  const wanted = { ...match, method: match.method?.toUpperCase() }
  return (['method', 'type', 'id', 'relationship', 'route'] as const).every(
    (key) => (wanted[key] ?? request[key]) === request[key],
  )
}

export function isFailure({ status, errors, network }: Fault): boolean {
  return status !== undefined || errors !== undefined || network === true
}

/** Those for one call go first, in the order given. Of the rest, the latest wins. */
function choose(rules: readonly Rule[]): Rule | undefined {
  return rules.find(({ isOnce }) => isOnce) ?? rules.at(-1)
}

/** The fault for a call: one that fails it and one that only slows it, together. Those for one call are used up. */
export function takeFault(rules: Set<Rule>, request: LoggedRequest): Fault {
  const matching = [...rules].filter(({ match }) => matches(match, request))
  const failing = choose(matching.filter(({ fault }) => isFailure(fault)))
  const slowing = choose(matching.filter(({ fault }) => !isFailure(fault)))
  for (const rule of [failing, slowing]) {
    if (rule?.isOnce) rules.delete(rule)
  }
  return { ...failing?.fault, delay: (failing?.fault.delay ?? 0) + (slowing?.fault.delay ?? 0) }
}
