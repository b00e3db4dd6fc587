// Lets equal GETs share one request. It works inside the middleware, where a request has all of its headers.

import type { Middleware, Transport } from '../../client/options.js'
import { entriesOf } from '../../spec/json.js'
import type { Moment } from '../store/entry.js'
import { nameOf } from '../view/shape.js'

interface Flight {
  from: Moment
  controller: AbortController
  /** How many callers have joined and not aborted. */
  callers: number
  /** How many callers have yet to be given the response. */
  waiting: number
  response: Promise<Response>
}

export type Flights = Map<string, Flight>

export interface Caller {
  from: Moment
  /** Requests are shared only between one write and the next. */
  writtenAt: Moment
  /** Says that its answer is that of a request which began earlier. */
  onJoin(from: Moment): void
}

function keyOf(
  transport: Transport,
  url: string,
  { signal: _signal, headers, ...init }: RequestInit,
): string {
  const settings = Object.entries(init).map(([name, value]) => [name, nameOf(value)])
  return JSON.stringify([nameOf(transport), url, [...entriesOf(headers)].sort(), settings])
}

function copyOf(response: Response): Response {
  // An adapter sets these by hand, and then `clone` loses them.
  const { url, redirected } = response
  return Object.defineProperties(response.clone(), { url: { value: url }, redirected: { value: redirected } })
}

export function sharing(flights: Flights, caller: Caller): Middleware {
  return (next) => async (url, init) => {
    const key = `${caller.writtenAt} ${keyOf(next, url, init)}`
    const joined = flights.get(key)
    const controller = joined?.controller ?? new AbortController()
    const response = joined?.response ?? next(url, { ...init, signal: controller.signal })
    const flight = joined ?? { from: caller.from, controller, callers: 0, waiting: 0, response }
    function close(): void {
      if (flights.get(key) === flight) flights.delete(key)
    }
    flights.set(key, flight)
    flight.callers++
    flight.waiting++
    caller.onJoin(flight.from)
    init.signal?.addEventListener('abort', () => {
      if (--flight.callers > 0) return
      close()
      controller.abort(init.signal?.reason)
    })
    const answer = await response.finally(close)
    return --flight.waiting > 0 ? copyOf(answer) : answer
  }
}
