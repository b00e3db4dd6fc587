// The one suite for every preset: it fills a server with the library, runs each case, and empties it again.
import { filterCases, looseFilterCases } from './filter-cases.js'
import { judge } from './outcome.js'
import { readCases } from './read-cases.js'
import { createSession, seed } from './session.js'
import type { Target } from './target.js'
import { writeCases } from './write-cases.js'

/** The writes come last, since they add rows that the other cases do not expect. */
const GROUPS = {
  filters: filterCases,
  reads: (session) => [...looseFilterCases(session), ...readCases(session)],
  writes: (session) => [...writeCases(session), ...(session.target.ownCases?.(session) ?? [])],
}

/** Gives the outcome of each case. `connection` has the client's `baseUrl`, `transport` and `headers`. */
export async function runSuite(target: Target, connection) {
  const session = createSession(target, connection)
  const outcomes = []
  try {
    await seed(session)
    for (const [group, casesOf] of Object.entries(GROUPS)) {
      for (const one of casesOf(session)) outcomes.push({ group, ...(await judge(one, session.methods)) })
    }
  } finally {
    await session.removeCreated()
  }
  return outcomes
}

/** The cases that were neither right nor refused. */
export function faultsIn(outcomes) {
  return outcomes.filter(({ verdict }) => verdict !== 'right' && verdict !== 'refused')
}

/** For each group, "right / refused", as the manual's table has it. */
export function tally(outcomes) {
  const count = (group, verdict) =>
    outcomes.filter((one) => one.group === group && one.verdict === verdict).length
  return Object.keys(GROUPS).map((group) => `${count(group, 'right')} / ${count(group, 'refused')}`)
}
