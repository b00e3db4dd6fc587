import type { ResourceIdentifier, ResourceObject } from '../../spec/document.js'
import { getOwn, type JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { isIdentifiable, isLoaded } from '../model/identity.js'
import { toIdentifier } from './identifiers.js'
import { writeResource } from './resource.js'
import type { Writing } from './writing.js'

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

  add(model: JsonObject): void {
    const identifier = toIdentifier(model ?? {}, ['included'])
    if (this.claim(identifier)) this.#queue.push({ model, type: identifier.type })
  }

  /** Takes the loaded models at every step of a dotted path. */
  addPath(path: string, roots: readonly unknown[]): void {
    let level = roots
    for (const key of path.split('.')) {
      level = [...new Set(level.flatMap((model) => getOwn(model as JsonObject, key) ?? []))].filter(isLoaded)
      if (!level.every(isIdentifiable)) fail('invalid-model', `"${path}" does not lead to models with a type`)
      for (const model of level) this.add(model as JsonObject)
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
