// Finds the origin of a model that a spread or Immer has copied.
//
// Such a copy has lost what was hidden on the model, but it shares the model's related values. A related model leads
// back to its document by its origin. A list or a bare identifier is given a trail where a write would need it.

import type { JsonObject } from '../../spec/json.js'
import { hide, reveal } from './hidden.js'
import { type Origin, originOf, type Reading } from './origin.js'

const TRAIL = Symbol.for('jsonapi-kit.trail')

export function trailOf(value: unknown): Reading | undefined {
  return reveal(value, TRAIL)
}

export function leaveTrail(value: object, reading: Reading): void {
  if (!originOf(value) && !trailOf(value)) hide(value, TRAIL, reading)
}

/** The document that a related value, or a member of it, was decoded from. */
function readingOf(value: unknown): Reading | undefined {
  if (typeof value !== 'object') return undefined
  const own = originOf(value)?.reading ?? trailOf(value)
  if (own || !Array.isArray(value)) return own
  for (const member of value) {
    const reading = originOf(member)?.reading ?? trailOf(member)
    if (reading) return reading
  }
  return undefined
}

/** The resources with this id in the document that a related value came from. */
export function originsNear(value: unknown, id: unknown): Origin[] {
  return readingOf(value)?.originsWithId?.(`${id}`) ?? []
}

/** The origin of a model, or else that of the model which it seems to be a copy of. */
export function traceOrigin(model: JsonObject, type = model.type, id = model.id): Origin | undefined {
  const own = originOf(model)
  if (own || id == null) return own
  for (const key in model) {
    if (typeof model[key] !== 'object') continue
    const traced = originsNear(model[key], id).find((origin) => origin.resource.type === type)
    if (traced) return traced
  }
  return undefined
}
