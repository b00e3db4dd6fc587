// Turns the linkage of a relationship into the models that it names.

import { isObject, type JsonObject } from '../../spec/json.js'
import type { Origin } from '../model/origin.js'
import type { Linker } from '../schema-binding.js'
import { type Graph, hasUsableIdentity, lidKey, refuseIdentity, toBareModel } from './graph.js'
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

export function createLinker({ index, reading }: Graph): Linker {
  /** An identifier that is spelt loosely, or names a resource that was not sent. */
  function linkUnusual(identifier: JsonObject, owner: Origin, name: string): JsonObject | null {
    if (isEmptyLinkage(identifier)) return null
    if (!isIdentifier(identifier)) {
      refuseIdentity(locate(reading, owner.copies?.[0] ?? owner.resource, 'relationships', name, 'data'))
    }
    const stub = toBareModel(identifier)
    return index.get(stub.type)?.get(stub.id ?? lidKey(stub.lid))?.model ?? stub
  }

  function linkOne(identifier: JsonObject, owner: Origin, name: string): JsonObject | null {
    return index.get(identifier?.type)?.get(identifier?.id)?.model ?? linkUnusual(identifier, owner, name)
  }

  return (linkage, owner, name) => {
    if (!Array.isArray(linkage)) return linkOne(linkage as JsonObject, owner, name)
    const models: JsonObject[] = []
    for (const identifier of linkage) {
      const model = linkOne(identifier, owner, name)
      if (model) models.push(model)
    }
    return models
  }
}
