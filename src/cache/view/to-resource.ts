import type { RelationshipObject, ResourceObject } from '../../spec/document.js'
import { type JsonObject, setOwn } from '../../spec/json.js'
import type { Entry, Relation } from '../store/entry.js'
import { copyWireValue } from '../store/wire-value.js'

function toRelationship({ data, links, meta }: Relation): RelationshipObject {
  const relationship: RelationshipObject = data === undefined ? {} : { data }
  if (links) relationship.links = links
  if (meta) relationship.meta = copyWireValue(meta)
  return relationship
}

/** An entry as a resource object, with the fields of a fieldset or all. Its attributes and meta are copies. */
export function toResource({ identifier, state }: Entry, fieldset?: ReadonlySet<string>): ResourceObject {
  const attributes: JsonObject = {}
  for (const name in state.attributes) {
    if (!fieldset || fieldset.has(name)) setOwn(attributes, name, copyWireValue(state.attributes[name]))
  }
  const relationships: Record<string, RelationshipObject> = {}
  for (const [name, relation] of state.relations) {
    if (!fieldset || fieldset.has(name)) setOwn(relationships, name, toRelationship(relation))
  }
  const resource: ResourceObject = { ...identifier, attributes, relationships }
  if (state.links) resource.links = state.links
  if (state.meta) resource.meta = copyWireValue(state.meta)
  return resource
}
