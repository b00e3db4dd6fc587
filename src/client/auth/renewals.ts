// Keeps the latest refresh of each token, so that the requests which had that token share it, and no others.

import { onFirst } from '../send/timer.js'

/** A server process sees a token for each of its users. One that is forgotten is at worst refreshed again. */
const MAX_REMEMBERED = 1000

/** One call of `refresh`. */
export interface Renewal {
  /** Settles as the refresh does. */
  result: Promise<void>
  /** Resolves when the refresh has settled, or has had its time. */
  released: Promise<void>
  state: 'running' | 'overdue' | 'settled'
  /** The token that `refresh` returned. Until it has, the one that it returned before. */
  token: string | undefined
}

export interface Renewals {
  /** The latest refresh of a stored token. */
  of(stored: string): Renewal | undefined
  /** Starts a refresh, for which others wait at most `patience` milliseconds. */
  start(stored: string, patience: number): Renewal
}

export function createRenewals(refresh: () => Promise<string | undefined>): Renewals {
  const latest = new Map<string, Renewal>()

  function remember(stored: string, renewal: Renewal): void {
    // Deleting first moves it to the end, so that the oldest is forgotten first.
    latest.delete(stored)
    latest.set(stored, renewal)
    const [oldest] = latest.keys()
    if (latest.size > MAX_REMEMBERED) latest.delete(oldest as string)
  }

  function start(stored: string, patience: number): Renewal {
    const result = refresh().then((token) => {
      renewal.token = token
    })
    const released = new Promise<void>((release) => {
      function end(state: Renewal['state']): void {
        stopTimer()
        renewal.state = state
        release()
      }
      const stopTimer = onFirst(patience, undefined, () => end('overdue'))
      const settle = (): void => end('settled')
      result.then(settle, settle)
    })
    const renewal: Renewal = { result, released, state: 'running', token: latest.get(stored)?.token }
    remember(stored, renewal)
    return renewal
  }

  return { of: (stored) => latest.get(stored), start }
}
