import { isObject, type JsonObject, setOwn } from '../../spec/json.js'
import { identityOf, isRelationship } from './identity.js'
import { type Origin, originOf, setOrigin } from './origin.js'
import { copyValue, isSameSnapshot, snapshot } from './snapshot.js'
import { TRACKER, type Tracker } from './tracker.js'

/** The identity of a model with the fields that changed. */
export type Patch<M> = Pick<M, keyof M & ('type' | 'id')> & Partial<M>

type State = Map<string, { isRelated: boolean; value: unknown }>

function linkageState(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(linkageState)
  // A bare identifier's meta is the linkage's own, and is sent with it.
  return isObject(value)
    ? identityOf(value) + (JSON.stringify(originOf(value) ? undefined : value.meta) ?? '')
    : value
}

/** Related models count by identity alone: an edit to one of them is that model's change. */
function stateOf(model: JsonObject, origin: Origin | undefined): State {
  const state: State = new Map()
  for (const [key, value] of Object.entries(model)) {
    const isRelated = isRelationship(model, key, origin)
    state.set(key, { isRelated, value: isRelated ? linkageState(value) : snapshot(value, key, origin) })
  }
  return state
}

function changesBetween(
  before: State,
  after: State,
  model: JsonObject,
  origin: Origin | undefined,
): JsonObject {
  const changes: JsonObject = {}
  const emptied: string[] = []
  for (const [key, { isRelated, value }] of after) {
    const old = before.get(key)
    if (value === undefined || (key !== 'type' && key !== 'id' && isSameSnapshot(old?.value, value))) continue
    setOwn(changes, key, model[key])
    if (old?.isRelated && !isRelated) emptied.push(key)
  }
  const patchOrigin = emptied.length ? withRelationships(origin, changes, emptied) : origin
  if (patchOrigin) setOrigin(changes, patchOrigin)
  return changes
}

/** `null` and `[]` look like attributes, so a patch notes the relationships that only `before` gave away. */
function withRelationships(origin: Origin | undefined, model: JsonObject, keys: string[]): Origin {
  const fields = new Map(origin?.fields)
  for (const key of keys) fields.set(key, { member: 'relationships' })
  return { model, resource: { type: `${model.type}` }, reading: { document: {}, at: '' }, ...origin, fields }
}

/** Shallow, so that binding a form to `draft.author.id` leaves the original alone without copying the graph. */
function copyRelated(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyRelated)
  return isObject(value)
    ? Object.create(Object.getPrototypeOf(value), Object.getOwnPropertyDescriptors(value))
    : value
}

/**
 * A copy of a model to edit. Writing it sends only what changed, and a successful write resets it.
 *
 * @example const draft = track(article); draft.title = 'New'; await client.patch('/articles/1', draft)
 */
export function track<M extends object>(model: M): M {
  const source = model as JsonObject
  const origin = originOf(model)
  const draft: JsonObject = {}
  for (const [key, value] of Object.entries(source)) {
    setOwn(
      draft,
      key,
      isRelationship(source, key, origin) ? copyRelated(value) : copyValue(value, key, origin),
    )
  }
  let saved = stateOf(draft, origin)
  const tracker: Tracker = (current) => {
    const state = stateOf(current, origin)
    return {
      changes: changesBetween(saved, state, current, origin),
      commit: (): void => {
        saved = state
      },
    }
  }
  if (origin) setOrigin(draft, origin)
  return Object.defineProperty(draft, TRACKER, { value: tracker, configurable: true }) as M
}

/** The patch that turns `before` into `after`, for code that never mutates. A removed field is left out. */
export function diff<M extends object>(before: M, after: NoInfer<Partial<M>>): Patch<M> {
  const origin = originOf(after) ?? originOf(before)
  const old = before as JsonObject
  const current: JsonObject = { type: old.type, id: old.id, ...after }
  return changesBetween(stateOf(old, origin), stateOf(current, origin), current, origin) as Patch<M>
}
