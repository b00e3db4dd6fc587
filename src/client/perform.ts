import { pendingChanges } from '../codec/tracker.js'
import { fail } from '../spec/json-api-error.js'
import { attempt } from './attempt.js'
import { toCall, unknownError } from './failure.js'
import { bodyOf } from './request-parts.js'
import type { JsonApiResponse } from './response.js'
import { retryDelay, wait } from './retry.js'
import type { Settings } from './settings.js'

/** A request that is ready to go. */
export interface Plan {
  url: URL
  settings: Settings
}

/** Makes a call, with its retries. `plan` runs in here, so that whatever it throws becomes a result too. */
export async function perform(
  method: string,
  target: unknown,
  plan: () => Plan,
): Promise<JsonApiResponse<unknown>> {
  const call = toCall(method, target)
  try {
    const { url, settings } = plan()
    call.path = url.pathname
    call.secrets = [...url.searchParams.values()]
    const body = bodyOf(settings)
    if (!/^[\w-]+$/.test(call.method) || (body !== undefined && /^(GET|HEAD)$/.test(call.method))) {
      fail('invalid-request', 'The method is not valid, or cannot have a body')
    }
    const pending = [settings.data].flat().map(pendingChanges)
    for (let tries = 1; ; tries++) {
      const response = await attempt(call, url, body, settings)
      if (response.ok) for (const changes of pending) changes?.commit()
      const delay = retryDelay(response, call.method, tries, settings)
      if (delay === undefined) return response
      await wait(delay, settings.signal)
    }
  } catch (error) {
    return unknownError(call, error)
  }
}
