import { isPlainObject, type JsonObject, setOwn } from '../../spec/json.js'
import { originOf, setOrigin } from './origin.js'
import { setTracker, trackerOf } from './tracker.js'
import { leaveTrail, trailOf } from './trail.js'

/** An object without fields, of a model's class, that remembers what the model does. */
export function blankLike(model: JsonObject, origin = originOf(model)): JsonObject {
  // A constructor has to run for private fields to exist, and only a schema says that it needs no arguments.
  const instance = origin?.reading.schema?.instantiate?.(origin.resource.type)
  const blank = instance ?? (isPlainObject(model) ? {} : Object.create(Object.getPrototypeOf(model)))
  const trail = trailOf(model)
  if (origin) setOrigin(blank, origin)
  else if (trail) leaveTrail(blank, trail)
  return blank
}

/** A copy that shares the model's values. It can be edited even if the model is frozen. */
export function copyShallow(model: JsonObject): JsonObject {
  const copy = blankLike(model)
  for (const [key, value] of Object.entries(model)) setOwn(copy, key, value)
  return copy
}

/** A copy with one more field. That of a draft is the same draft: a write of either counts for both. */
export function withField<M extends object>(model: M, key: string, value: unknown): M {
  const copy = copyShallow(model as JsonObject)
  setOwn(copy, key, value)
  const tracker = trackerOf(model)
  if (tracker) setTracker(copy, tracker)
  return copy as M
}

/** The content of a relationship, with each related object replaced by a copy. */
export function copyRelated(value: unknown, copy: (related: JsonObject) => JsonObject): unknown {
  if (!Array.isArray(value)) return typeof value === 'object' && value ? copy(value as JsonObject) : value
  const members = value.map((member) => copyRelated(member, copy))
  const trail = trailOf(value)
  if (trail) leaveTrail(members, trail)
  return members
}
