// The state of a model's fields at one moment, for `track` and `diff` to compare.

import { isObject, type JsonObject } from '../../spec/json.js'
import { identityOf, isRelationship, linkageMetaOf } from './identity.js'
import { knownField, type Origin, originOf } from './origin.js'
import { isSameSnapshot, snapshot } from './snapshot.js'

export interface FieldState {
  isRelated: boolean
  /** A related model counts by its identity alone: an edit to it is that model's change. */
  value: unknown
  /** Where only its looks make a field a relationship, the state that counts if a schema then says otherwise. */
  asAttribute?: unknown
}

export type States = ReadonlyMap<string, FieldState>

export const ABSENT: FieldState = { isRelated: false, value: undefined }

function linkageState(value: unknown, owner: Origin | undefined): unknown {
  if (Array.isArray(value)) return ['array', ...value.map((member) => linkageState(member, owner))]
  return isObject(value)
    ? ['link', identityOf(value), snapshot(linkageMetaOf(value, owner), 'meta', undefined)]
    : value
}

/** The value as an attribute, if it could be one: a decoded model cannot, nor can a cycle. */
function possibleAttribute(value: unknown, key: string, origin: Origin | undefined): unknown {
  if (knownField(origin, key) || [value].flat().some(originOf)) return undefined
  try {
    return snapshot(value, key, undefined)
  } catch {
    return undefined
  }
}

function fieldState(model: JsonObject, key: string, origin: Origin | undefined): FieldState {
  const value = model[key]
  if (!isRelationship(model, key, origin)) return { isRelated: false, value: snapshot(value, key, origin) }
  return {
    isRelated: true,
    value: linkageState(value, origin),
    asAttribute: possibleAttribute(value, key, origin),
  }
}

export function statesOf(model: JsonObject, origin: Origin | undefined): States {
  return new Map(Object.keys(model).map((key) => [key, fieldState(model, key, origin)]))
}

export function isSameState(one: FieldState, other: FieldState): boolean {
  return isSameSnapshot(one.value, other.value)
}

export function isSameAttribute(one: FieldState, other: FieldState): boolean {
  return isSameSnapshot(one.asAttribute ?? one.value, other.asAttribute ?? other.value)
}
