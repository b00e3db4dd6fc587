import type { Transport } from '../src/client/options.js'
import { JsonApiError } from '../src/spec/json-api-error.js'

/** A ky instance, of version 1 or 2. */
export interface KyLike {
  (input: string, options?: never): PromiseLike<Response>
  extend(defaults: never): unknown
}

/** The options of an instance that decide where a request goes. */
interface KyDefaults {
  prefixUrl?: string | URL
  prefix?: string | URL
  baseUrl?: string | URL
  searchParams?: string | Record<string, unknown> | Iterable<[string, unknown]>
  fetch?: typeof fetch
}

function defaultsOf(instance: KyLike): KyDefaults {
  let found: KyDefaults = {}
  // A function given to `extend` is ky's one public way to see an instance's options.
  instance.extend(((defaults: KyDefaults) => {
    found = defaults
    return {}
  }) as never)
  return found
}

function baseUrlOf({ prefixUrl, prefix, baseUrl }: KyDefaults): string | undefined {
  const lead = `${prefixUrl ?? prefix ?? ''}`
  if (!baseUrl) return lead || undefined
  return URL.canParse(baseUrl) ? new URL(lead || '.', baseUrl).href : `${baseUrl}`.replace(/[^/]*$/, lead)
}

/** Adds the instance's own parameters by hand, since ky 1 would replace the whole query with them. */
function withSearchParams(url: string, given: KyDefaults['searchParams'] = ''): string {
  const pairs =
    typeof given === 'string'
      ? new URLSearchParams(given)
      : Symbol.iterator in given
        ? given
        : Object.entries(given)
  const present = new URLSearchParams(url.split('?')[1])
  const added = [...pairs].filter(([name, value]) => value !== undefined && !present.has(name))
  if (added.length === 0) return url
  return `${url}${url.includes('?') ? '&' : '?'}${new URLSearchParams(added.map(([name, value]) => [name, `${value}`]))}`
}

/**
 * Sends through a ky instance. Its base URL, headers, parameters, hooks and `fetch` apply; its retries,
 * timeouts and throwing do not, since the client decides those.
 *
 * @example createClient({ transport: kyTransport(ky.create({ prefixUrl: 'https://api.example.com' })) })
 */
export function kyTransport(instance: KyLike): Transport {
  const defaults = defaultsOf(instance)
  const baseUrl = baseUrlOf(defaults)

  async function transport(url: string, init: RequestInit): Promise<Response> {
    let networkFailure: { error: unknown } | undefined
    async function send(input: RequestInfo | URL, options?: RequestInit): Promise<Response> {
      try {
        // Node follows a Request's signal only weakly, so a stalled body could outlive an abort.
        return await (defaults.fetch ?? fetch)(input, {
          ...options,
          ...(init.signal && { signal: init.signal }),
        })
      } catch (error) {
        networkFailure = { error }
        throw error
      }
    }
    const isPlaced = URL.canParse(url) || (baseUrl !== undefined && url.startsWith(baseUrl))
    const target = isPlaced || !baseUrl ? url : `${baseUrl.replace(/\/$/, '')}/${url.replace(/^\//, '')}`
    const options = {
      ...init,
      // ky glues a prefix even onto an absolute URL, and each major version refuses the other's option.
      ...(defaults.prefixUrl ? { prefixUrl: '' } : defaults.prefix ? { prefix: '' } : {}),
      ...('totalTimeout' in defaults && { totalTimeout: false }),
      searchParams: undefined,
      retry: 0,
      timeout: false,
      throwHttpErrors: false,
      fetch: send,
    }
    try {
      return await instance(withSearchParams(target, defaults.searchParams), options as never)
    } catch (cause) {
      // ky's own errors hold the request, with its credentials; the error of fetch does not.
      if (networkFailure) throw networkFailure.error
      throw new JsonApiError('callback-failed', 'ky or one of its hooks threw', { cause })
    }
  }

  return Object.assign(transport, { baseUrl })
}
