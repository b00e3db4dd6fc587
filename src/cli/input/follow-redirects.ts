const MAX_REDIRECTS = 10
const REDIRECTS = [301, 302, 303, 307, 308]

/** fetch would carry a header such as `X-Api-Key` along to another origin, so here each hop gets its own. */
export async function followRedirects(
  start: URL,
  init: RequestInit,
  headersFor: (origin: string) => HeadersInit,
): Promise<Response> {
  let url = start
  for (let count = 0; count <= MAX_REDIRECTS; count++) {
    const response = await fetch(url, { ...init, headers: headersFor(url.origin), redirect: 'manual' })
    const location = response.headers.get('location')
    // The client resolves relative links against the last URL only if it knows of a redirect.
    if (location === null || !REDIRECTS.includes(response.status))
      return Object.defineProperty(response, 'redirected', { value: count > 0 })
    await response.body?.cancel()
    url = new URL(location, url)
    if (!/^https?:$/.test(url.protocol) || url.username || url.password)
      throw new Error('it redirects to something other than a plain HTTP URL')
  }
  throw new Error(`it redirects more than ${MAX_REDIRECTS} times`)
}
