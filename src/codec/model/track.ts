import { type JsonObject, setOwn } from '../../spec/json.js'
import { changesIn, pick } from './changes.js'
import { blankLike, copyRelated, copyShallow } from './copy-shallow.js'
import { copyValue } from './copy-value.js'
import { type States, statesOf } from './field-state.js'
import type { Origin } from './origin.js'
import { createServerState } from './server-state.js'
import { setTracker } from './tracker.js'
import { traceOrigin } from './trail.js'

/** Related models are copied one level deep, so that binding a form to `draft.author.id` leaves the original alone. */
function toDraft(model: JsonObject, states: States, origin: Origin | undefined): JsonObject {
  const draft = blankLike(model, origin)
  for (const [key, { isRelated, asAttribute }] of states) {
    const value = model[key]
    setOwn(
      draft,
      key,
      isRelated && !asAttribute ? copyRelated(value, copyShallow) : copyValue(value, key, origin),
    )
  }
  return draft
}

/**
 * A copy of a model to edit. Writing it sends what the server may not have yet.
 *
 * @example const draft = track(article); draft.title = 'New'; await client.patch('/articles/1', draft)
 */
export function track<M extends object>(model: M): M {
  const source = model as JsonObject
  const origin = traceOrigin(source)
  const read = statesOf(source, origin)
  const draft = toDraft(source, read, origin)
  const server = createServerState(read)
  setTracker(draft, (current, question) => {
    const states = statesOf(current, origin)
    const sent = question.isWhole ? states : changesIn(states, server.candidates, question.isAttribute)
    return {
      fields: question.isWhole ? current : pick(current, sent),
      wasRelated: (key) =>
        !!read.get(key)?.isRelated || server.candidates(key).some(({ isRelated }) => isRelated),
      save: server.toSave(sent),
    }
  })
  return draft as M
}
