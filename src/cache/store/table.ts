// Finds entries by identity, and keeps each one's referrers in step with the states.

import type { ResourceIdentifier } from '../../spec/document.js'
import { type Entry, type State, UNKNOWN } from './entry.js'

export interface Table {
  byType: Map<string, Map<string, Entry>>
  onChange(entry: Entry): void
}

/** No id is taken to start with a NUL, so both kinds share the index. */
function keyOf({ id, lid }: ResourceIdentifier): string {
  return id == null ? `\0${lid}` : `${id}`
}

export function findEntry(table: Table, identifier: ResourceIdentifier): Entry | undefined {
  return table.byType.get(identifier.type)?.get(keyOf(identifier))
}

/** The entry of a resource, which is made if there is none. */
export function entryOf(table: Table, given: ResourceIdentifier): Entry {
  const found = findEntry(table, given)
  if (found) return found
  const { type, id, lid } = given
  const entry: Entry = {
    identifier: id == null ? { type, lid: `${lid}` } : { type, id: `${id}` },
    state: UNKNOWN,
    referrers: undefined,
    touchedAt: 0,
    writtenAt: 0,
    arrivedAt: 0,
    nodes: undefined,
  }
  const ofType = table.byType.get(type) ?? new Map()
  table.byType.set(type, ofType.set(keyOf(given), entry))
  return entry
}

export function allEntries(table: Table): Entry[] {
  return [...table.byType.values()].flatMap((ofType) => [...ofType.values()])
}

export function dropEntry(table: Table, { identifier }: Entry): void {
  table.byType.get(identifier.type)?.delete(keyOf(identifier))
}

function reindex(before: State['relations'], after: State['relations']): void {
  for (const relation of before.values()) {
    if (after.get(relation.name) === relation) continue
    for (const member of relation.members) member.referrers?.delete(relation)
  }
  for (const relation of after.values()) {
    if (before.get(relation.name) === relation) continue
    for (const member of relation.members) {
      member.referrers ??= new Set()
      member.referrers.add(relation)
    }
  }
}

export function setState(table: Table, entry: Entry, state: State): void {
  if (state.relations !== entry.state.relations) reindex(entry.state.relations, state.relations)
  entry.state = state
  table.onChange(entry)
}
