// Drafts and patches: two ways to send only what changed.

import { type JsonObject, setOwn } from '../../spec/json.js'
import { annotationAt } from './annotation.js'
import { blankLike, copyRelated, copyShallow } from './copy-shallow.js'
import { copyValue } from './copy-value.js'
import { ABSENT, type FieldState, isSameAttribute, isSameState, statesOf } from './field-state.js'
import { isIdentityKey } from './identity.js'
import { type Origin, originOf, setOrigin } from './origin.js'
import { createServerState } from './server-state.js'
import { type Question, setTracker } from './tracker.js'
import { traceOrigin } from './trail.js'

/** The identity of a model with the fields that changed. */
export type Patch<M> = Pick<M, keyof M & ('type' | 'id')> & Partial<M>

type States = ReadonlyMap<string, FieldState>

/** The states to send: those that differ from any that the server may hold. */
function changesIn(states: States, candidates: (key: string) => FieldState[], question: Question): States {
  const isChanged = (key: string): boolean => {
    const state = states.get(key)
    const isSame = question.isAttribute(key) ? isSameAttribute : isSameState
    return state?.value !== undefined && !candidates(key).every((held) => isSame(held, state))
  }
  // A relationship's meta and links cannot go without its linkage.
  const annotated = new Set([...states.keys()].filter(isChanged).map((key) => annotationAt(key)?.key))
  return new Map([...states].filter(([key]) => isChanged(key) || annotated.has(key)))
}

function pick(model: JsonObject, changes: States): JsonObject {
  const isNaming = (key: string): boolean => isIdentityKey(key) && (key !== 'lid' || model.id == null)
  return Object.fromEntries(Object.entries(model).filter(([key]) => isNaming(key) || changes.has(key)))
}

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
    const sent = question.isWhole ? states : changesIn(states, server.candidates, question)
    return {
      fields: question.isWhole ? current : pick(current, sent),
      wasRelated: (key) =>
        !!read.get(key)?.isRelated || server.candidates(key).some(({ isRelated }) => isRelated),
      save: server.toSave(sent),
    }
  })
  return draft as M
}

/** The patch that turns `before` into `after`, for code that never mutates. A removed field is left out. */
export function diff<M extends object>(before: M, after: NoInfer<Partial<M>>): Patch<M> {
  const old = before as JsonObject
  const origin = originOf(after) ?? traceOrigin(old)
  const stated = Object.entries(after).filter(([, value]) => value !== undefined)
  const whole: JsonObject = { ...old, ...Object.fromEntries(stated) }
  const [read, states] = [statesOf(old, origin), statesOf(whole, origin)]
  const changes = (question: Question): States =>
    changesIn(states, (key) => [read.get(key) ?? ABSENT], question)

  const found = changes({ isWhole: false, isAttribute: () => false })
  const patch = pick(whole, found)
  if (origin) setOrigin(patch, origin)
  setTracker(patch, (current, question) => {
    // A schema may show that what looked like a related model is an attribute, and has changed inside.
    const overlooked = new Map([...changes(question)].filter(([key]) => !found.has(key)))
    const beneath = question.isWhole ? whole : pick(whole, overlooked)
    return { fields: { ...beneath, ...current }, wasRelated: (key) => !!read.get(key)?.isRelated }
  })
  return patch as Patch<M>
}
