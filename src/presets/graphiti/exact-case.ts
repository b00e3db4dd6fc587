// Text is compared with `eql`, since `eq` ignores case. An enum or a UUID fails on `eql`, and its `eq` is exact.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import { readParameters } from '../../spec/query-string.js'
import { isRejection } from '../shared/known-fields.js'
import { mapParameters } from '../shared/parameters.js'
import { sideRead } from '../shared/side-requests.js'

const EXACT = /^(filter\[[^\]]+\]\[(?:not_)?eq)l\]$/

/** If the server fails on a filter, each `eql` is tried alone, and those that it fails on again become `eq`. */
export async function sendWithKnownOperators(
  request: PreparedRequest,
  send: Send,
): Promise<JsonApiResponse<unknown>> {
  const response = await send(request)
  if (!isRejection(response)) return response
  const lacking = new Set<string>()
  const tryAlone = (name: string, value: string): ReturnType<Send> =>
    send(
      sideRead(request, request.url.path, [
        [name, value],
        ['page[size]', '1'],
      ]),
    )
  for (const [name, value] of readParameters(request.url.query)) {
    if (EXACT.test(name) && isRejection(await tryAlone(name, value))) lacking.add(name)
  }
  if (lacking.size === 0) return response
  return send(
    mapParameters(request, ([name, value]) => [lacking.has(name) ? name.replace(EXACT, '$1]') : name, value]),
  )
}
