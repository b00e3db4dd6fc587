// Reads one page or all, and words a failure for the command line.
import type { Client } from '../../client/client.js'
import type { Failure, Success } from '../../client/response/response.js'
import type { ErrorCode } from '../../spec/json-api-error.js'
import { CliError } from '../output/cli-error.js'
import { counted } from '../output/counted.js'

const ADVICE = new Map<ErrorCode, string>([
  ['untrusted-origin', '--trust lets links and headers go there'],
  ['too-many-pages', 'raise --max-pages'],
])

/** The client's messages hold no credential and no query value. Their advice, after a semicolon, is for code. */
function toFailure(failure: Failure): CliError {
  const { code, message } = failure.error
  const advice = ADVICE.get(code)
  if (advice) return new CliError(`${message.replace(/; [^;]*$/, '')}; ${advice}`)
  const isRefused = failure.kind === 'ServerError' && [401, 403].includes(failure.status)
  return new CliError(isRefused ? `${message}\n--header sends credentials` : message)
}

export async function readOne(client: Client, url: URL): Promise<Success<unknown>> {
  const response = await client.get(url.href)
  if (!response.ok) throw toFailure(response)
  return response
}

/** Follows the `next` links, with progress on stderr. What is no list is its own only page. */
export async function readAll(client: Client, url: URL, maxPages: number): Promise<Success<unknown>[]> {
  const { stderr } = process
  const pages: Success<unknown>[] = []
  let count = 0
  try {
    for await (const page of client.pages(url.href, { maxPages })) {
      if (!page.ok && pages.length === 0 && page.error.code === 'unexpected-data')
        return [await readOne(client, url)]
      if (!page.ok) throw toFailure(page)
      pages.push(page)
      count += page.data.length
      const total = page.body.meta?.total
      const done =
        typeof total === 'number' ? `${count} of ${counted(total, 'resource')}` : counted(count, 'resource')
      const progress = `Page ${pages.length}: ${done}`
      stderr.write(stderr.isTTY ? `\r${progress}\x1b[K` : `${progress}\n`)
    }
  } finally {
    if (stderr.isTTY && pages.length > 0) stderr.write('\n')
  }
  return pages
}
