import type { Middleware } from './options.js'

type Token = string | null | undefined

export interface BearerAuthOptions {
  /** The current token, or a function that gives it for each request. Without one, no header is sent. */
  token: Token | (() => Token | Promise<Token>)
  /** Gets a new token. It returns it, or stores it where `token` finds it. It must not use this client. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a function that only stores the token returns void
  refresh: () => Token | void | Promise<Token | void>
}

/**
 * Sends a bearer token. On a 401 it refreshes the token, once for all the requests that used it, and sends
 * each of them one more time. A request with an `Authorization` header of its own is left alone.
 */
export function bearerAuth({ token, refresh }: BearerAuthOptions): Middleware {
  /** Shared by the requests that start between two refreshes. */
  let round: { renewal?: Promise<void> } = {}
  let replacement: { of: Token; token: string } | undefined

  const stored = async (): Promise<Token> => (typeof token === 'function' ? token() : token)

  async function current(): Promise<Token> {
    const given = await stored()
    return replacement && replacement.of === given ? replacement.token : given
  }

  async function renew(): Promise<void> {
    try {
      const old = await stored()
      const fresh = await refresh()
      if (fresh && typeof fresh !== 'string')
        throw new TypeError('refresh must return the token as a string, or nothing')
      // A token that was stored is read from there, so that signing out takes it away.
      replacement = fresh && (await stored()) === old ? { of: old, token: fresh } : undefined
    } finally {
      round = {}
    }
  }

  return (next) => async (url, init) => {
    async function send(): Promise<Response> {
      const headers = new Headers(init.headers)
      const value = await current()
      // The platform's error for such a value would quote it.
      if (value && /[^ -~]/.test(value))
        throw new Error('The bearer token has a character that HTTP does not allow')
      if (value) headers.set('authorization', `Bearer ${value}`)
      return next(url, { ...init, headers: Object.fromEntries(headers) })
    }

    if (new Headers(init.headers).has('authorization')) return next(url, init)
    await round.renewal
    const mine = round
    const response = await send()
    if (response.status !== 401) return response
    response.body?.cancel().catch(() => undefined)
    mine.renewal ??= renew()
    await mine.renewal
    init.signal?.throwIfAborted()
    return send()
  }
}
