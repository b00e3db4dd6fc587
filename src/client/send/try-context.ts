// What one try of a request tells the middleware and transport that all requests share, and learns from them.

import type { Middleware } from '../options.js'

export interface TryContext {
  /** Whether a redirect is the answer to this write. */
  redirects?: boolean | undefined
  /** The call's, in milliseconds. */
  timeout: number
  /** The names of the headers that the call removes, which an adapter takes out of its own too. */
  removedHeaders: readonly string[]
  /** What no message may quote. Whoever adds a credential to the request adds it here. */
  secrets: string[]
  /** Wraps the bare transport for this request alone, inside the client's middleware. */
  innermost?: Middleware | undefined
  /** The try's signal, where nothing but the timeout can fire it. */
  timeoutSignal?: AbortSignal | undefined
  /** Why the response is not the answer to the write that was sent. */
  diversion?: string | undefined
  /** Whether a redirect has led to another origin, to which an adapter adds no credential. */
  isForeign?: boolean
}

/** The member of `init` that holds the context. A middleware that spreads `init` passes it on. */
export const TRY_CONTEXT: unique symbol = Symbol.for('jsonapi-kit.try')

/** There is none for a request that a middleware made by itself. */
export function contextOf(init: RequestInit): TryContext | undefined {
  return (init as { [TRY_CONTEXT]?: TryContext })[TRY_CONTEXT]
}
