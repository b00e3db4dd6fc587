import { fail, JsonApiError } from '../../spec/json-api-error.js'
import type { Transport } from '../options.js'
import type { Settings } from '../settings.js'

/** What transports and body streams threw, to tell it from what a middleware throws. */
export const networkFailures = new WeakSet<object>()

export function rethrowAsNetwork(thrown: unknown): never {
  const error = Object(thrown)
  if (!(error instanceof JsonApiError)) networkFailures.add(error)
  throw error
}

/** The transport inside its middleware. It is put together on the first call, where a throw becomes a result. */
export function compose({ transport, middleware = [] }: Settings): Transport {
  const innermost: Transport = async (url, init) => {
    try {
      return await (transport ?? fetch)(url, init)
    } catch (error) {
      return !transport && url[0] === '/' && !globalThis.location
        ? fail('invalid-request', 'The client needs an absolute baseUrl')
        : rethrowAsNetwork(error)
    }
  }
  let composed: Transport | undefined
  return (url, init) => {
    composed ??= middleware.reduceRight((next, wrap) => wrap(next), innermost)
    return composed(url, init)
  }
}
