import type { ClientConfig } from '../config.js'
import { prepare } from '../request/prepare.js'
import { toCaption } from './failure.js'
import { interpret } from './interpret.js'
import type { JsonApiResponse } from './response.js'

/** The result that a GET of this path would have, if the server answered with this text. */
export function restoreResponse(config: ClientConfig, path: string, text: string): JsonApiResponse<unknown> {
  const call = { method: 'GET', target: { path } }
  const request = prepare(config, call, toCaption(call))
  return interpret(request, { status: 200, headers: new Headers(), url: request.url, content: text })
}
