// Recordings of different moments may give one resource two owners, such as a comment that was moved in between.

import type { RelationshipField, ResourceTypes } from '../../src/schema/definition/resource-type.js'
import type { JsonObject } from '../../src/spec/json.js'
import { keyOf } from './to-model.js'

/** A relationship that a model states, with the identifiers in it. */
interface Stated {
  field: RelationshipField
  members: JsonObject[]
}

function statedBy(types: ResourceTypes, model: JsonObject): Stated[] {
  return (types.get(`${model.type}`)?.relationships ?? [])
    .filter(({ key, inverse }) => inverse !== undefined && model[key] !== undefined)
    .map((field) => ({ field, members: [model[field.key] ?? []].flat() as JsonObject[] }))
}

/** Names one to-one of one resource. */
function slotOf(model: JsonObject, key: string | undefined): string {
  return `${keyOf(model)} ${key}`
}

/** What each to-one held when it was last seen, from its own side or through its inverse. */
function findLatest(types: ResourceTypes, copies: readonly JsonObject[]): Map<string, JsonObject | null> {
  const latest = new Map<string, JsonObject | null>()
  for (const copy of copies) {
    for (const { field, members } of statedBy(types, copy)) {
      if (field.kind === 'toOne') latest.set(slotOf(copy, field.key), members[0] ?? null)
      for (const member of members) {
        const back = types.get(`${member.type}`)?.byKey.get(`${field.inverse}`)
        if (back?.kind === 'toOne') latest.set(slotOf(member, back.key), copy)
      }
    }
  }
  return latest
}

/** Takes out of the models each link that a later copy contradicts. `copies` are in the order of recording. */
export function dropStaleLinks(
  types: ResourceTypes,
  copies: readonly JsonObject[],
  models: readonly JsonObject[],
): void {
  const latest = findLatest(types, copies)
  function stillHolds(slot: string, model: JsonObject | undefined): boolean {
    const held = latest.get(slot)
    return held === undefined || keyOf(held ?? {}) === keyOf(model ?? {})
  }
  for (const model of models) {
    for (const { field, members } of statedBy(types, model)) {
      const kept = members.filter((member) => stillHolds(slotOf(member, field.inverse), model))
      const isStale = kept.length < members.length || !stillHolds(slotOf(model, field.key), members[0])
      if (isStale) model[field.key] = field.kind === 'toMany' ? kept : undefined
    }
  }
}
