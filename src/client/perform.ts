// The way of every call: prepare a request, send it until an answer stands, and interpret that.

import { pendingChanges } from '../codec/model/tracker.js'
import type { Call } from './call.js'
import type { ClientConfig } from './config.js'
import type { Send } from './observer.js'
import { printBody } from './request/content.js'
import { type PreparedRequest, prepare } from './request/prepare.js'
import { toCaption, unknownError } from './response/failure.js'
import { interpret } from './response/interpret.js'
import type { JsonApiResponse } from './response/response.js'
import { attempt } from './send/attempt.js'
import { retryDelay } from './send/retry.js'
import { pause } from './send/timer.js'

async function sendWithRetries(
  config: ClientConfig,
  request: PreparedRequest,
): Promise<JsonApiResponse<unknown>> {
  const { retry, signal } = request.sending
  const printed = { ...request, body: printBody(request, request.reading.json) }
  for (let tries = 1; ; tries++) {
    const exchange = await attempt(config.transport, printed)
    const response = 'kind' in exchange ? exchange : interpret(request, exchange)
    const delay = retryDelay(response, { method: request.method, tries }, retry)
    if (delay === undefined) return response
    await pause(delay, signal)
  }
}

/** The cache stands outside the preset, so that it sees plain JSON:API. */
function sendObserved(config: ClientConfig, request: PreparedRequest): ReturnType<Send> {
  const { cache, preset } = config.options
  const send: Send = (each) => sendWithRetries(config, each)
  const sendShaped: Send = (each) => preset?.exchange?.(each, send) ?? send(each)
  return cache?.exchange(request, sendShaped) ?? sendShaped(request)
}

/** Makes a call. Whatever is thrown on the way becomes its result. */
export async function perform(config: ClientConfig, call: Call): Promise<JsonApiResponse<unknown>> {
  const caption = toCaption(call)
  try {
    const request = prepare(config, call, caption)
    const pending = request.models.map(pendingChanges)
    const response = await sendObserved(config, request)
    if (response.ok) for (const changes of pending) changes?.commit()
    return response
  } catch (error) {
    return unknownError(caption, error)
  }
}
