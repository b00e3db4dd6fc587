// Puts the transport inside its middleware, and tells its failures from theirs.

import { fail, JsonApiError } from '../../spec/json-api-error.js'
import type { ClientOptions, Middleware, Transport } from '../options.js'

/** The member of `init` that brings one request's own middleware through the client's, which all requests share. */
export const INNERMOST: unique symbol = Symbol.for('jsonapi-kit.innermost')

/** What transports and body streams threw. It passes through the middleware as it is, so it is marked here. */
const networkFailures = new WeakSet<object>()

export function isNetworkFailure(error: unknown): boolean {
  return networkFailures.has(error as object)
}

export function rethrowAsNetwork(thrown: unknown): never {
  const error = Object(thrown)
  if (!(error instanceof JsonApiError)) networkFailures.add(error)
  throw error
}

async function carry(transport: Transport | undefined, url: string, init: RequestInit): Promise<Response> {
  try {
    // The global is looked up for each call, since test tools and frameworks replace it.
    return await (transport ?? fetch)(url, init)
  } catch (error) {
    const hasNoOrigin = !transport && url.startsWith('/') && !globalThis.location
    if (hasNoOrigin) fail('invalid-request', 'The client needs an absolute baseUrl')
    return rethrowAsNetwork(error)
  }
}

/** The chain is put together on the first call, where a middleware that throws becomes a result. */
export function composeTransport({
  transport,
  middleware = [],
}: Pick<ClientOptions, 'transport' | 'middleware'>): Transport {
  const bare: Transport = (url, init) => carry(transport, url, init)
  function innermost(url: string, given: RequestInit & { [INNERMOST]?: Middleware }): Promise<Response> {
    const { [INNERMOST]: wrap, ...init } = given
    return (wrap?.(bare) ?? bare)(url, init)
  }
  let chain: Transport | undefined
  return (url, init) => {
    chain ??= middleware.reduceRight<Transport>((next, wrap) => wrap(next), innermost)
    return chain(url, init)
  }
}
