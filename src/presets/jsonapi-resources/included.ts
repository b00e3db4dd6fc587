// JSONAPI::Resources gives an included resource no linkage for an empty relationship that was asked for. For one
// that was not, it lists whichever resources of the reply lead to it, as if those were all its members.

import type { PreparedRequest } from '../../client/request/prepare.js'
import type { ResourceTypes } from '../../schema/definition/resource-type.js'
import type { JsonApiDocument, RelationshipObject, ResourceObject } from '../../spec/document.js'
import { getOwn, isObject } from '../../spec/json.js'
import { schemaTypes } from '../shared/known-fields.js'
import { keyOf, membersOf } from '../shared/linkage.js'
import { parameterOf } from '../shared/parameters.js'
import { mendingReply } from '../shared/side-requests.js'

/** The objects among what a server sent. The decoder reports anything else. */
function objectsIn<Item>(given: Item | Item[] | null | undefined): Item[] {
  return [given].flat().filter(isObject) as Item[]
}

/** The relationship objects that the include paths pass through. */
function askedFor({ data, included }: JsonApiDocument, paths: readonly string[]): Set<RelationshipObject> {
  const primary = objectsIn<ResourceObject>(data)
  const byKey = new Map(
    [...primary, ...objectsIn<ResourceObject>(included)].map((each) => [keyOf(each), each]),
  )
  const asked = new Set<RelationshipObject>()
  for (const path of paths) {
    let reached = primary
    for (const name of path.split('.')) {
      const relationships = objectsIn<RelationshipObject>(
        reached.flatMap((resource) => getOwn(resource.relationships ?? {}, name) ?? []),
      )
      for (const relationship of relationships) asked.add(relationship)
      const members = objectsIn(relationships.flatMap((relationship) => membersOf(relationship.data)))
      reached = [...new Set(members.flatMap((member) => byKey.get(keyOf(member)) ?? []))]
    }
  }
  return asked
}

function withMendedRelationships(
  resource: ResourceObject,
  asked: ReadonlySet<RelationshipObject>,
  types: ResourceTypes | undefined,
): ResourceObject {
  function mend(name: string, relationship: RelationshipObject): RelationshipObject {
    if (!isObject(relationship as unknown)) return relationship
    const { data, ...rest } = relationship
    if (!asked.has(relationship)) return Array.isArray(data) ? rest : relationship
    const kind = types?.get(resource.type)?.byName.get(name)?.kind
    return data === undefined && kind ? { ...rest, data: kind === 'toMany' ? [] : null } : relationship
  }
  if (!isObject(resource?.relationships)) return resource
  const entries = Object.entries(resource.relationships).map(([name, given]) => [name, mend(name, given)])
  return { ...resource, relationships: Object.fromEntries(entries) }
}

export function withTrueLinkage(request: PreparedRequest): PreparedRequest {
  const paths = parameterOf(request.url, 'include')?.split(',')
  if (!paths) return request
  return mendingReply(request, (json) => {
    const document: JsonApiDocument = json
    if (!Array.isArray(document.included)) return json
    const asked = askedFor(document, paths)
    const types = schemaTypes(request)
    return { ...json, included: document.included.map((each) => withMendedRelationships(each, asked, types)) }
  })
}
