// The way of every call: prepare a request, send it until an answer stands, and interpret that.

import { noteReply } from '../codec/model/seen.js'
import type { Call } from './call.js'
import type { ClientConfig } from './config.js'
import type { Send } from './observer.js'
import { printBody } from './request/content.js'
import { type PreparedRequest, prepare } from './request/prepare.js'
import { toCaption, unknownError } from './response/failure.js'
import { interpret } from './response/interpret.js'
import type { JsonApiResponse } from './response/response.js'
import { startSaves } from './saves.js'
import { attempt } from './send/attempt.js'
import { retryDelay } from './send/retry.js'
import { pause } from './send/timer.js'

/** One call on its way. A retry or a preset may make it write more than once. */
interface Flight {
  config: ClientConfig
  writes: number
}

async function sendWithRetries(flight: Flight, request: PreparedRequest): Promise<JsonApiResponse<unknown>> {
  const { retry, signal } = request.sending
  const printed = { ...request, body: printBody(request, request.reading.json) }
  for (let tries = 1; ; tries++) {
    if (request.method !== 'GET') flight.writes++
    const exchange = await attempt(flight.config.transport, printed)
    const response = 'kind' in exchange ? exchange : interpret(request, exchange)
    const delay = retryDelay(response, { method: request.method, tries }, retry)
    if (delay === undefined) return response
    await pause(delay, signal)
  }
}

/** The cache stands outside the preset, so that it sees plain JSON:API. */
function sendObserved(flight: Flight, request: PreparedRequest): ReturnType<Send> {
  const { cache, preset } = flight.config.options
  const send: Send = (each) => sendWithRetries(flight, each)
  const sendShaped: Send = (each) => preset?.exchange?.(each, send) ?? send(each)
  return cache?.exchange(request, sendShaped) ?? sendShaped(request)
}

/** Sends a request, and lets the drafts in it and the client learn from the result. */
async function sendAndLearn(
  config: ClientConfig,
  request: PreparedRequest,
): Promise<JsonApiResponse<unknown>> {
  const flight = { config, writes: 0 }
  const endSaves = startSaves(request.saves)
  let response: JsonApiResponse<unknown> | undefined
  try {
    response = await sendObserved(flight, request)
    const { seen } = config.options
    if (response.ok && seen) noteReply(seen, response.body)
    return response
  } finally {
    endSaves(response, flight.writes)
  }
}

/** Makes a call. Whatever is thrown on the way becomes its result. */
export async function perform(config: ClientConfig, call: Call): Promise<JsonApiResponse<unknown>> {
  const caption = toCaption(call)
  try {
    return await sendAndLearn(config, prepare(config, call, caption))
  } catch (error) {
    return unknownError(caption, error)
  }
}
