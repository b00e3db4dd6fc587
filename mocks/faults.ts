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
  { method?: string; type?: Type; id?: string; relationship?: string } | ((request: LoggedRequest) => boolean)

/** A fault that is waiting for a call. */
export interface Rule {
  fault: Fault
  match: RequestMatch
  isOnce: boolean
}

function matches(match: RequestMatch, request: LoggedRequest): boolean {
  if (typeof match === 'function') return match(request)
  const wanted = { ...match, method: match.method?.toUpperCase() }
  return (['method', 'type', 'id', 'relationship'] as const).every(
    (key) => (wanted[key] ?? request[key]) === request[key],
  )
}

/** The fault for a call. Those for one call go first, in the order given, and are used up. */
export function takeFault(rules: Set<Rule>, request: LoggedRequest): Fault | undefined {
  const matching = [...rules].filter(({ match }) => matches(match, request))
  const rule = matching.find(({ isOnce }) => isOnce) ?? matching.at(-1)
  if (rule?.isOnce) rules.delete(rule)
  return rule?.fault
}
