import type { RelationshipObject, ResourceObject } from '../../spec/document.js'
import { type JsonObject, setOwn } from '../../spec/json.js'
import type { Entry, State } from '../store/entry.js'
import { copyWireValue } from '../store/wire-value.js'
import type { Shape } from './shape.js'

function withoutGaps<Members extends object>(members: Members): Members {
  const present: JsonObject = {}
  for (const name in members) if (members[name] !== undefined) present[name] = members[name]
  return present as Members
}

/** A state as a resource object that shares nothing with it. It has the fields that `shape` shows, or all. */
export function toResource({
  entry,
  state,
  shape,
}: {
  entry: Entry
  state: State
  shape?: Shape
}): ResourceObject {
  const fieldset = shape?.fields.get(entry.identifier.type)
  const attributes: JsonObject = {}
  for (const name in state.attributes) {
    if (!fieldset || fieldset.has(name)) setOwn(attributes, name, state.attributes[name])
  }
  const relationships: Record<string, RelationshipObject> = {}
  for (const { name, data, links, meta } of state.relations.values()) {
    if (!fieldset || fieldset.has(name)) setOwn(relationships, name, withoutGaps({ data, links, meta }))
  }
  const { links, meta } = state
  return copyWireValue(
    withoutGaps({ ...entry.identifier, attributes, relationships, links, meta }) as ResourceObject,
  )
}
