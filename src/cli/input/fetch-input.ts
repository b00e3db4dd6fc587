import { Readable } from 'node:stream'
import { MEDIA_TYPE } from '../../spec/media-type.js'
import type { HeaderList } from '../options/header-option.js'
import { CliError, causeOf, EXIT_USAGE } from '../output/cli-error.js'
import { followRedirects } from './follow-redirects.js'

const TIMEOUT_SECONDS = 60
const ACCEPT = `${MEDIA_TYPE}, application/json;q=0.9, */*;q=0.8`

/** A successful response whose body is still to be read. */
export interface Download {
  name: string
  url: URL
  chunks: AsyncIterable<Uint8Array>
  charset: string | undefined
}

function toUrl(location: string): URL {
  if (!URL.canParse(location)) throw new CliError('an input starts like a URL but is not one', EXIT_USAGE)
  const url = new URL(location)
  if (url.username || url.password)
    throw new CliError('a URL cannot hold credentials; use --header "Authorization: ..."', EXIT_USAGE)
  return url
}

function follow(start: URL, given: HeaderList): Promise<Response> {
  return followRedirects(start, { signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000) }, (origin) => {
    const headers = new Headers(origin === start.origin ? given : [])
    if (!headers.has('accept')) headers.set('accept', ACCEPT)
    return headers
  })
}

/** Sends a GET. The headers go only to the URL's own origin. */
export async function fetchInput(location: string, headers: HeaderList): Promise<Download> {
  const url = toUrl(location)
  const name = url.origin + url.pathname
  const response = await follow(url, headers).catch((error: Error) => {
    const cause = error.name === 'TimeoutError' ? `no answer came in ${TIMEOUT_SECONDS} s` : causeOf(error)
    throw new CliError(`cannot read ${name}: ${cause}`)
  })
  if (!response.ok) {
    await response.body?.cancel()
    const status = `${response.status} ${response.statusText}`.trim()
    const advice = [401, 403].includes(response.status) ? '; --header sends credentials' : ''
    throw new CliError(`cannot read ${name}: the server answered ${status}${advice}`)
  }
  const charset = /;\s*charset="?([\w-]+)/i.exec(response.headers.get('content-type') ?? '')?.[1]
  return { name, url, chunks: response.body ?? Readable.from([]), charset }
}
