import type { ResourceIdentifier, ResourceObject } from '../../spec/document.js'
import { getOwn, type JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { isIdentifiable, isLoaded } from '../model/identity.js'
import type { SchemaBinding } from '../schema-binding.js'
import { toIdentifier } from './identifiers.js'
import { writeResource } from './resource.js'
import type { Writing } from './writing.js'

/** Models with their types, which a schema may know where a model does not say. */
export type Typed = Map<JsonObject, unknown>

function loadedAt(owners: Typed, key: string, schema: SchemaBinding | undefined): Typed {
  const found: Typed = new Map()
  for (const [owner, type] of owners) {
    for (const model of [getOwn(owner, key)].flat().filter(isLoaded)) {
      found.set(model, model.type ?? schema?.targetOf(`${type}`, key))
    }
  }
  return found
}

/** Gathers the models of `included`, each once, and none that is primary. */
export class Included {
  readonly #seen = new Map<string, Set<string>>()
  readonly #queue: { model: unknown; type: string }[] = []

  /** Marks a resource as part of the document, and says whether it was not before. */
  claim({ type, id, lid }: ResourceIdentifier): boolean {
    const key = id ?? (lid && `\0${lid}`)
    if (key === undefined) return true
    const keys = this.#seen.get(type)
    if (!keys) this.#seen.set(type, new Set([key]))
    else if (keys.has(key)) return false
    else keys.add(key)
    return true
  }

  /** Takes a related value, if it is more than an identifier. */
  addRelated(model: JsonObject, identifier: ResourceIdentifier): void {
    const { type, id } = identifier
    if (id !== undefined && this.#seen.get(type)?.has(id)) return
    if (isLoaded(model) && this.claim(identifier)) this.#queue.push({ model, type })
  }

  add(model: JsonObject, type = model?.type): void {
    const identifier = toIdentifier({ type, id: model?.id, lid: model?.lid }, ['included'])
    if (this.claim(identifier)) this.#queue.push({ model, type: identifier.type })
  }

  /** Takes the loaded models at every step of a dotted path. */
  addPath(path: string, roots: Typed, schema: SchemaBinding | undefined): void {
    let level = roots
    for (const key of path.split('.')) {
      level = loadedAt(level, key, schema)
      for (const [model, type] of level) {
        if (!isIdentifiable({ ...model, type }))
          fail('invalid-model', `"${path}" does not lead to models with a type`)
        this.add(model, type)
      }
    }
  }

  /** Writing a model may add more to the queue, and the loop reaches them in turn. */
  write(writing: Writing): ResourceObject[] {
    const resources: ResourceObject[] = []
    const path = ['included', 0]
    // A server may ignore `included`, so a draft that is sent there does not count as saved.
    const unsaved = { ...writing, saves: [] }
    for (const item of this.#queue) {
      path[1] = resources.length
      resources.push(writeResource(item.model, path, item, unsaved))
    }
    return resources
  }
}
