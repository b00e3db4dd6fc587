import type { Transport } from '../../src/client/options.js'
import { isAbsolute } from '../../src/client/request/address.js'
import { contextOf } from '../../src/client/send/try-context.js'
import { JsonApiError } from '../../src/spec/json-api-error.js'
import { isUnwanted, noteOutgoing } from '../screen-headers.js'
import { baseUrlOf, defaultsOf, type KyDefaults, type KyLike, withSearchParams } from './defaults.js'

function toUrl(url: string, init: RequestInit, defaults: KyDefaults): string {
  // The instance's parameters may hold a key.
  if (contextOf(init)?.isForeign) return url
  const baseUrl = baseUrlOf(defaults)
  const isPlaced = !baseUrl || isAbsolute(url) || url.startsWith(baseUrl)
  return withSearchParams(
    isPlaced ? url : `${baseUrl.replace(/\/$/, '')}/${url.replace(/^\//, '')}`,
    defaults,
  )
}

/** Turns off what the client decides, and what is in the URL already. */
function overridesOf(defaults: KyDefaults): object {
  return {
    // ky glues a prefix even onto an absolute URL, and each major version refuses the other's option.
    ...(defaults.prefixUrl && { prefixUrl: '' }),
    ...(defaults.prefix && { prefix: '' }),
    ...('totalTimeout' in defaults && { totalTimeout: false }),
    searchParams: undefined,
    retry: 0,
    timeout: false,
    throwHttpErrors: false,
  }
}

/** The request is as the instance and its hooks have left it. */
function screen({ url, headers }: Request, init: RequestInit): void {
  for (const name of [...headers.keys()]) if (isUnwanted(name, init)) headers.delete(name)
  noteOutgoing(url, headers, init)
}

async function send(
  instance: KyLike,
  defaults: KyDefaults,
  url: string,
  init: RequestInit,
): Promise<Response> {
  let networkFailure: { error: unknown } | undefined
  async function fetchScreened(request: Request, options?: RequestInit): Promise<Response> {
    screen(request, init)
    try {
      // Node follows a Request's signal only weakly, so a stalled body could outlive an abort.
      return await (defaults.fetch ?? fetch)(request, {
        ...options,
        ...(init.signal && { signal: init.signal }),
      })
    } catch (error) {
      networkFailure = { error }
      throw error
    }
  }
  const options = { ...init, ...overridesOf(defaults), fetch: fetchScreened }
  try {
    return await instance(toUrl(url, init, defaults), options as never)
  } catch (cause) {
    // ky's own errors hold the request, with its credentials; the error of fetch does not.
    if (networkFailure) throw networkFailure.error
    throw new JsonApiError('callback-failed', 'ky or one of its hooks threw', { cause })
  }
}

/**
 * Sends through a ky instance. Its base URL, headers, parameters, hooks and `fetch` apply; its retries,
 * timeouts and throwing do not, since the client decides those.
 *
 * @example createClient({ transport: kyTransport(ky.create({ prefixUrl: 'https://api.example.com' })) })
 */
export function kyTransport(instance: KyLike): Transport {
  const defaults = defaultsOf(instance)
  const transport: Transport = (url, init) => send(instance, defaults, url, init)
  return Object.assign(transport, { baseUrl: baseUrlOf(defaults), screensHeaders: true })
}
