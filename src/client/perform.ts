import { pendingChanges } from '../codec/model/tracker.js'
import type { Start } from '../schema/resource-calls.js'
import { fail } from '../spec/json-api-error.js'
import { bodyOf } from './request-parts.js'
import { toCall, unknownError } from './response/failure.js'
import type { JsonApiResponse } from './response/response.js'
import { attempt } from './send/attempt.js'
import { retryDelay } from './send/retry.js'
import { onFirst } from './send/timer.js'
import { type Settings, withOptions } from './settings.js'

/** Makes a call, with its retries. Whatever is thrown on the way becomes its result. */
export async function perform(
  client: Settings,
  method: string,
  label: unknown,
  start: Start,
  toUrl: (target: string, settings: Settings) => URL,
): Promise<JsonApiResponse<unknown>> {
  const call = toCall(method, label)
  try {
    const [target, options] = start()
    const settings = withOptions(client, options)
    const url = toUrl(target, settings)
    call.path = url.pathname
    call.secrets = [...url.searchParams.values()]
    const body = bodyOf(settings)
    const pending = [settings.data].flat().map(pendingChanges)
    if (/\W/.test(method) || (body && /^(GET|HEAD)$/.test(call.method)))
      fail('invalid-request', 'The method is not valid, or cannot have a body')
    for (let tries = 1; ; tries++) {
      const response = await attempt(call, url, body, settings)
      if (response.ok) for (const changes of pending) changes?.commit()
      const delay = retryDelay(response, call.method, tries, settings)
      if (delay === undefined) return response
      await new Promise<void>((resolve) => onFirst(delay, settings.signal, resolve))
    }
  } catch (error) {
    return unknownError(call, error)
  }
}
