// Turns the linkage of a relationship into the models that it names.

import type { ResourceObject } from '../../spec/document.js'
import { isId } from '../../spec/id.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { isPage } from '../../spec/relationship.js'
import type { Origin } from '../model/origin.js'
import { leaveTrail } from '../model/trail.js'
import type { Linker } from '../schema-binding.js'
import {
  admit,
  type Graph,
  hasFields,
  hasUsableIdentity,
  lidKey,
  refuseIdentity,
  toBareModel,
} from './graph.js'
import { locate } from './locate.js'

/** Servers spell "nothing" as `null`, `[]`, `{}` and `{ type, id: null }`. */
function isEmptyLinkage(identifier: unknown): boolean {
  if (identifier == null) return true
  if (typeof identifier !== 'object') return false
  return (
    Object.keys(identifier).length === 0 ||
    (isObject(identifier) && identifier.id === null && !identifier.lid)
  )
}

function isIdentifier(value: JsonObject): boolean {
  return hasUsableIdentity(value) && (value.id != null || !!value.lid)
}

/** An empty list looks like an attribute, and a page like the whole. */
function needsTrail(models: readonly JsonObject[], owner: Origin, name: string): boolean {
  return models.length === 0 || isPage(owner.resource.relationships?.[name] ?? {})
}

export function createLinker(graph: Graph): Linker {
  const { index, reading } = graph

  function linkIdentifier(identifier: JsonObject): JsonObject {
    const stub = toBareModel(identifier)
    const sent = index.get(stub.type)?.get(stub.id ?? lidKey(stub.lid))
    if (sent) return sent.model
    // Some servers put the whole resource where its identifier belongs.
    if (hasFields(identifier)) return admit(graph, identifier as ResourceObject & JsonObject, 'included')
    if (identifier.meta) leaveTrail(stub, reading)
    return stub
  }

  /** An identifier that is spelt loosely, or names a resource that was not sent. */
  function linkUnusual(
    identifier: JsonObject,
    owner: Origin,
    name: string,
    target?: string,
  ): JsonObject | null {
    if (identifier && isIdentifier(identifier)) return linkIdentifier(identifier)
    if (isEmptyLinkage(identifier)) return null
    if (identifier.type != null || !isId(identifier.id)) {
      refuseIdentity(locate(reading, owner.copies?.[0] ?? owner.resource, 'relationships', name, 'data'))
    }
    return target ? linkIdentifier({ ...identifier, type: target }) : { id: `${identifier.id}` }
  }

  function linkOne(identifier: JsonObject, owner: Origin, name: string, target?: string): JsonObject | null {
    const sent = index.get(identifier?.type)?.get(identifier?.id)
    return sent?.model ?? linkUnusual(identifier, owner, name, target)
  }

  return (linkage, owner, name, target) => {
    if (!Array.isArray(linkage)) return linkOne(linkage as JsonObject, owner, name, target)
    const members = linkage.map((identifier) => linkOne(identifier, owner, name, target))
    const models = members.every(isObject) ? members : members.filter(isObject)
    if (needsTrail(models, owner, name)) for (const value of [models, ...models]) leaveTrail(value, reading)
    return models
  }
}
