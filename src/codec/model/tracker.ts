import type { JsonObject } from '../../spec/json.js'

/** What a writer asks of a tracked model. It is apart from `track`, so that only its users bundle that. */
export type Tracker = (model: JsonObject) => {
  /** The identity and the fields that changed. */
  changes: JsonObject
  /** Takes the model, as it was when asked, for what the server has. */
  commit(): void
}

export const TRACKER = Symbol()

export function pendingChanges(model: unknown): ReturnType<Tracker> | undefined {
  return (model as { [TRACKER]?: Tracker } | undefined)?.[TRACKER]?.(model as JsonObject)
}
