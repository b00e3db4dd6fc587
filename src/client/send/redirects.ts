// Follows the redirects of a write. Left to itself, fetch may turn the write into a GET and report that as its answer.

import { entriesOf } from '../../spec/json.js'
import type { Transport } from '../options.js'
import { type Address, NOWHERE, pageAddress, printAddress, resolve } from '../request/address.js'
import { isCredential } from '../request/secrets.js'
import { isOneShot } from './one-shot.js'
import { contextOf, TRY_CONTEXT } from './try-context.js'

/** As many as fetch follows. */
const MAX_REDIRECTS = 20

export const MAY_BE_A_GET = 'and may have become a GET. It may not have been applied'

/** A request, and what carries it. */
interface Hop {
  send: Transport
  url: string
  init: RequestInit
}

export function isRedirect({ status, headers }: Pick<Response, 'status' | 'headers'>): boolean {
  return [301, 302, 303, 307, 308].includes(status) && headers.has('location')
}

/** Where a response came from, if a redirect led there. React Native has no `redirected`. */
export function redirectOf(response: Response, url: string): Address | undefined {
  const asked = resolve(url, pageAddress()) ?? NOWHERE
  const from = resolve(response.url ?? '', asked)
  const isRedirected = response.redirected ?? (from?.path !== asked.path || from.origin !== asked.origin)
  return isRedirected ? from : undefined
}

export function markRedirected(response: Response, url: string): Response {
  return Object.defineProperties(response, {
    url: { value: url, configurable: true },
    redirected: { value: true, configurable: true },
  })
}

/** Why a redirect is not followed, if it is not. */
function refusalOf(status: number, { method, body }: RequestInit): string | undefined {
  if (status === 303) return 'which a write cannot follow. It may have been applied; see the Location header'
  if (status < 303 && method === 'POST') return 'which would turn it into a GET. It was probably not applied'
  return isOneShot(body) ? 'and its body cannot be sent again' : undefined
}

/** Notes why a response does not answer the write. The middleware still gets it, and so sends nothing twice. */
function diverted(response: Response, init: RequestInit, why: string): Response {
  const context = contextOf(init)
  if (context) context.diversion = `The write was redirected ${why}`
  return response
}

/** A write whose redirects were followed out of sight, as a browser follows them. */
interface UnseenRedirect {
  method: string | undefined
  from: Address
  to: Address
  status: number
}

/** Whether two URLs differ only in `https`, or in a slash at the end. */
function isRespelt(from: Address, to: Address): boolean {
  const exact = ({ origin, path }: Address): string => origin + path
  const loose = (address: Address): string => exact(address).replace(/^https?|\/$/g, '')
  return exact(from) !== exact(to) && loose(from) === loose(to)
}

/** No GET is answered by 201 or 204. Only a 303 makes a GET of a write other than POST, and none is sent to respell a URL. */
export function mayHaveBecomeGet({ method, from, to, status }: UnseenRedirect): boolean {
  const mayAnswerGet = status >= 200 && status < 300 && status !== 201 && status !== 204
  return mayAnswerGet && (method === 'POST' || !isRespelt(from, to))
}

function checkUnseenRedirect(response: Response, { url, init }: Hop): Response {
  const from = resolve(url, pageAddress()) ?? NOWHERE
  const to = redirectOf(response, url)
  const isDoubtful = to && mayHaveBecomeGet({ method: init.method, from, to, status: response.status })
  return isDoubtful ? diverted(response, init, MAY_BE_A_GET) : response
}

async function sendFollowing(hop: Hop): Promise<Response> {
  return checkUnseenRedirect(await hop.send(hop.url, hop.init), hop)
}

function withoutCredentials(init: RequestInit): RequestInit {
  const kept = [...entriesOf<string>(init.headers)].filter(([name]) => !isCredential(name))
  const context = { ...contextOf(init), isForeign: true }
  return { ...init, headers: Object.fromEntries(kept), [TRY_CONTEXT]: context } as RequestInit
}

async function sendHopByHop(first: Hop): Promise<Response> {
  const { send } = first
  let { url, init } = first
  for (let count = 0; ; count++) {
    const response = await send(url, { ...init, redirect: 'manual' })
    checkUnseenRedirect(response, { ...first, url })
    const here = resolve(url, NOWHERE) ?? NOWHERE
    const next = isRedirect(response) && resolve(response.headers.get('location') as string, here)
    if (!next) return count > 0 ? markRedirected(response, url) : response
    const refusal = count < MAX_REDIRECTS ? refusalOf(response.status, init) : `over ${MAX_REDIRECTS} times`
    if (refusal) return diverted(response, first.init, `by a ${response.status}, ${refusal}`)
    response.body?.cancel().catch(() => undefined)
    if (next.origin !== here.origin) {
      // A transport of the user's may add credentials to any URL, but the fetch inside it drops them on this way.
      if (!send.screensHeaders) return sendFollowing(first)
      init = withoutCredentials(init)
    }
    url = printAddress(next)
  }
}

/** Sends a request. A read, and a request that says `redirect: 'manual'` or `'error'`, is left to the transport. */
export function sendRedirectable(send: Transport, url: string, init: RequestInit): Promise<Response> {
  const { method = 'GET', redirect = 'follow' } = init
  const isLikeRead = /^(GET|HEAD|OPTIONS)$/.test(method) || contextOf(init)?.redirects
  if (redirect !== 'follow' || isLikeRead) return send(url, init)
  const hop = { send, url, init }
  // In a browser, a redirect that is not followed shows neither its status nor where it leads.
  return globalThis.location ? sendFollowing(hop) : sendHopByHop(hop)
}
