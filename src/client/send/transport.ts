// Puts the transport inside its middleware, and tells its failures from theirs.

import { entriesOf } from '../../spec/json.js'
import { fail, JsonApiError } from '../../spec/json-api-error.js'
import type { ClientOptions, Transport } from '../options.js'
import { noteRequest } from '../request/secrets.js'
import { sendRedirectable } from './redirects.js'
import { contextOf } from './try-context.js'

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

/** Next.js memoises equal GETs only if they have no signal. The timeout still ends the call without one. */
function withNeededSignal(init: RequestInit): RequestInit {
  const context = contextOf(init)
  const isSpare = init.method === 'GET' && init.signal === context?.timeoutSignal
  const isUnwanted = context?.timeout === 0 || '__nextPatched' in Object(globalThis.fetch)
  return isSpare && isUnwanted ? { ...init, signal: null } : init
}

async function carry(transport: Transport | undefined, url: string, init: RequestInit): Promise<Response> {
  // The global is looked up for each call, since test tools and frameworks replace it.
  const send = transport ?? globalThis.fetch
  if (!send) fail('invalid-request', 'There is no global fetch; add a polyfill, such as whatwg-fetch')
  try {
    return await send(url, withNeededSignal(init))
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
  const carrier = Object.assign((url: string, init: RequestInit) => carry(transport, url, init), {
    screensHeaders: !transport || transport.screensHeaders,
  })
  const bare: Transport = (url, init) => sendRedirectable(carrier, url, init)

  function innermost(url: string, init: RequestInit): Promise<Response> {
    const context = contextOf(init)
    if (!context) return bare(url, init)
    // A middleware may have added credentials, and may be sending the request for a second time.
    noteRequest(context.secrets, url, entriesOf(init.headers))
    context.diversion = undefined
    return (context.innermost?.(bare) ?? bare)(url, init)
  }

  let chain: Transport | undefined
  return (url, init) => {
    chain ??= middleware.reduceRight<Transport>((next, wrap) => wrap(next), innermost)
    return chain(url, init)
  }
}
