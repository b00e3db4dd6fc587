import { entriesOf } from '../../spec/json.js'
import type { Middleware } from '../options.js'
import { isOneShot } from '../send/one-shot.js'
import { checkNotAborted } from '../send/timer.js'
import { contextOf } from '../send/try-context.js'
import { createRenewals, type Renewal } from './renewals.js'

type Token = string | null | undefined

export interface BearerAuthOptions {
  /** The current token, or a function that gives it for each request. Without one, no header is sent. */
  token: Token | (() => Token | Promise<Token>)
  /** Gets a new token. It returns it, or stores it where `token` finds it. It must not use this client. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a function that only stores the token returns void
  refresh: () => Token | void | Promise<Token | void>
}

/** Stands for an absent token. Requests that have none may be anybody's, so they share no new one. */
const NO_TOKEN = ''

/** How long others wait for a refresh whose call has no timeout. */
const DEFAULT_PATIENCE = 30_000

function headersOf(init: RequestInit): Record<string, string> {
  const pairs = [...entriesOf<string>(init.headers)]
  return Object.fromEntries(pairs.map(([name, value]) => [name.toLowerCase(), value]))
}

function withToken(init: RequestInit, token: string): RequestInit {
  checkNotAborted(init.signal)
  if (token === NO_TOKEN) return init
  // The platform's error for such a value would quote it.
  if (/[^ -~]/.test(token)) throw new Error('The bearer token has a character that HTTP does not allow')
  return { ...init, headers: { ...headersOf(init), authorization: `Bearer ${token}` } }
}

async function refreshedBy(refresh: BearerAuthOptions['refresh']): Promise<string | undefined> {
  const fresh = await refresh()
  if (fresh && typeof fresh !== 'string')
    throw new TypeError('refresh must return the token as a string, or nothing')
  return fresh || undefined
}

/**
 * Sends a bearer token. On a 401 it refreshes the token, once for all the requests that had that token, and sends
 * each of them one more time. A request with an `Authorization` header of its own is left alone.
 */
export function bearerAuth({ token, refresh }: BearerAuthOptions): Middleware {
  const renewals = createRenewals(() => refreshedBy(refresh))

  async function readStore(): Promise<string> {
    return (typeof token === 'function' ? await token() : token) || NO_TOKEN
  }

  /** What the store holds once a running refresh of that has ended. */
  async function readSettledStore(): Promise<string> {
    const stored = await readStore()
    const renewal = renewals.of(stored)
    if (stored === NO_TOKEN || renewal?.state !== 'running') return stored
    await renewal.released
    return readStore()
  }

  function tokenFor(stored: string): string {
    return stored === NO_TOKEN ? stored : (renewals.of(stored)?.token ?? stored)
  }

  /** A call that has ended starts none, since later calls would wait for it. */
  function start(stored: string, init: RequestInit): Renewal {
    checkNotAborted(init.signal)
    return renewals.start(stored, contextOf(init)?.timeout || DEFAULT_PATIENCE)
  }

  /** Joins the refresh that began after `known`, unless that hangs, or else starts one. */
  async function renew(stored: string, known: Renewal | undefined, init: RequestInit): Promise<void> {
    const latest = renewals.of(stored)
    if (!latest || latest === known) return start(stored, init).result
    await latest.released
    return latest.state === 'overdue' ? renew(stored, latest, init) : latest.result
  }

  /** The token for a request that was refused without one. Another's refresh counts only if it fills this store. */
  async function firstToken(init: RequestInit): Promise<string> {
    const running = renewals.of(NO_TOKEN)
    const stored = running?.state === 'running' ? await running.released.then(readStore) : NO_TOKEN
    if (stored !== NO_TOKEN) return tokenFor(stored)
    const own = start(NO_TOKEN, init)
    await own.result
    return (await readStore()) || own.token || NO_TOKEN
  }

  /** The token to try after a 401, or nothing if the user has signed out. */
  async function nextToken(
    refused: string,
    known: Renewal | undefined,
    init: RequestInit,
  ): Promise<string | undefined> {
    if ((await readStore()) === refused) {
      if (refused === NO_TOKEN) return firstToken(init)
      await renew(refused, known, init)
    }
    return tokenFor(await readStore()) || undefined
  }

  return (next) => async (url, init) => {
    if ('authorization' in headersOf(init)) return next(url, init)
    const stored = await readSettledStore()
    const known = renewals.of(stored)
    const response = await next(url, withToken(init, tokenFor(stored)))
    if (response.status !== 401) return response

    const fresh = await nextToken(stored, known, init)
    if (fresh === undefined || isOneShot(init.body)) return response
    response.body?.cancel().catch(() => undefined)
    return next(url, withToken(init, fresh))
  }
}
