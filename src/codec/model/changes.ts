// Picks the fields that a draft or a patch has to send.

import type { JsonObject } from '../../spec/json.js'
import { annotationAt } from './annotation.js'
import { type FieldState, isSameAttribute, isSameState, type States } from './field-state.js'
import { isIdentityKey } from './identity.js'
import type { Question } from './tracker.js'

/** The fields that differ from any value that the server may hold. */
export function changesIn(
  states: States,
  candidates: (key: string) => FieldState[],
  isAttribute: Question['isAttribute'],
): States {
  function isChanged([key, state]: [string, FieldState]): boolean {
    const isSame = isAttribute(key) ? isSameAttribute : isSameState
    return state.value !== undefined && !candidates(key).every((held) => isSame(held, state))
  }
  const changed = new Map([...states].filter(isChanged))
  // A relationship's meta and links cannot go without its linkage.
  const annotated = new Set([...changed.keys()].map((key) => annotationAt(key)?.key))
  return new Map([...states].filter(([key]) => changed.has(key) || annotated.has(key)))
}

/** What names the model, and these of its fields. */
export function pick(model: JsonObject, keys: Pick<ReadonlySet<string>, 'has'>): JsonObject {
  const isNaming = (key: string): boolean => isIdentityKey(key) && (key !== 'lid' || model.id == null)
  return Object.fromEntries(Object.entries(model).filter(([key]) => isNaming(key) || keys.has(key)))
}
