// Learns where redirects led a request. Each of axios's three adapters tells that in another way, or not at all.

import type { AxiosRequestConfig, AxiosResponse } from 'axios'
import { NOWHERE, resolve } from '../../src/client/request/address.js'
import { redirectOf } from '../../src/client/send/redirects.js'

/** What is known of a request's redirects. It is filled in as they happen. */
export interface Landing {
  /** The URL that the last redirect led to. */
  url?: string | undefined
  /** The method that was used there, where the adapter tells it. */
  method?: string | undefined
  /** The status there, if it is one that axios had to be shown as 599. */
  status?: number | undefined
}

type Fetch = (input: URL | Request | string, options?: RequestInit) => Promise<Response>
type WatchedInit = RequestInit & { onFetched?: (response: Response) => void }
type BeforeRedirect = NonNullable<AxiosRequestConfig['beforeRedirect']>

const globalFetch: Fetch = (input, options) => fetch(input, options)

/** axios keeps an adapter for each `fetch` that it has seen, so each is wrapped only once. */
const watchers = new WeakMap<Fetch, Fetch>()

function watching(send: Fetch): Fetch {
  async function watcher(input: URL | Request | string, options?: WatchedInit): Promise<Response> {
    const response = await send(input, options)
    options?.onFetched?.(response)
    return response
  }
  if (!watchers.has(send)) watchers.set(send, watcher)
  return watchers.get(send) as Fetch
}

/** As fetch does. axios in Node would keep them for a subdomain. */
function dropCredentialsAbroad(headers: Record<string, unknown>, from: string, to: string): void {
  if (resolve(from, NOWHERE)?.origin === resolve(to, NOWHERE)?.origin) return
  for (const name of Object.keys(headers)) if (/^(authorization|cookie)$/i.test(name)) delete headers[name]
}

/** The members to lay over a config, so that its redirects are noted in `landing`. */
export function watchRedirects(config: AxiosRequestConfig, landing: Landing): AxiosRequestConfig {
  const { beforeRedirect: own, env, fetchOptions } = config
  const beforeRedirect: BeforeRedirect = (options, ...details) => {
    const [, left] = details as unknown as [unknown, { url: string } | undefined]
    if (left) dropCredentialsAbroad(options.headers, left.url, options.href)
    landing.url = options.href
    landing.method = options.method
    own?.(options, ...details)
  }
  function onFetched(response: Response): void {
    if (response.redirected) landing.url = response.url
    if (response.status < 600) return
    // The fetch adapter copies a response through a constructor that refuses such a status.
    landing.status = response.status
    Object.defineProperty(response, 'status', { value: 599 })
  }
  return {
    beforeRedirect,
    env: { ...env, fetch: watching(env?.fetch ?? globalFetch) },
    fetchOptions: { ...fetchOptions, onFetched },
  }
}

/** `XMLHttpRequest` says only where it ended, which is no redirect if that is the path that was `asked` for. */
export function noteBrowserLanding(
  response: AxiosResponse | undefined,
  asked: string,
  landing: Landing,
): void {
  const url: string | undefined = response?.request?.responseURL
  if (url && redirectOf({ url } as Response, asked)) landing.url = url
}
