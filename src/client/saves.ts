// Tells drafts when their write starts, and how it ended.

import type { Outcome, Save } from '../codec/model/tracker.js'
import type { JsonApiResponse } from './response/response.js'

/** Only a 4xx says that nothing was written, and only of its own try. */
function outcomeOf(response: JsonApiResponse<unknown> | undefined, tries: number): Outcome {
  if (response?.ok) return 'saved'
  const isRefusal = response?.kind === 'ServerError' && response.status >= 400 && response.status < 500
  return tries === 0 || (isRefusal && tries === 1) ? 'refused' : 'unknown'
}

/** What it returns is to be called with the result, if there is one, and the number of requests that were made. */
export function startSaves(
  saves: readonly Save[],
): (response: JsonApiResponse<unknown> | undefined, tries: number) => void {
  const ends = saves.map((save) => save())
  return (response, tries) => {
    for (const end of ends) end(outcomeOf(response, tries))
  }
}
