// What a writer asks of a draft or a patch. It is apart from `track` and `diff`, so that only their users bundle those.

import type { JsonObject } from '../../spec/json.js'
import { hide, reveal } from './hidden.js'

/** How a write ended. After a lost or unreadable reply, the server may or may not have applied it. */
export type Outcome = 'saved' | 'refused' | 'unknown'

/** It is called as a write starts, and what it returns as the write ends. */
export type Save = () => (outcome: Outcome) => void

export interface Question {
  /** Whether every field is wanted, changed or not. */
  isWhole: boolean
  /** Whether a field is known to be an attribute, however much its value looks like a model. */
  isAttribute(key: string): boolean
}

export interface Pending {
  /** The identity, and the fields to send. */
  fields: JsonObject
  /** Whether a field has held related values, which `null` or `[]` no longer shows. */
  wasRelated(key: string): boolean
  save?: Save
}

export type Tracker = (model: JsonObject, question: Question) => Pending

const TRACKER = Symbol.for('jsonapi-kit.tracker')

export function setTracker(model: object, tracker: Tracker): void {
  hide(model, TRACKER, tracker)
}

export function trackerOf(model: unknown): Tracker | undefined {
  return reveal(model, TRACKER)
}
