import type { ResourceObject } from '../../spec/document.js'
import { isId } from '../../spec/id.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { toPointer } from '../../spec/pointer.js'
import { type Origin, type Reading, setOrigin } from '../model/origin.js'
import type { Linker } from '../schema-binding.js'

/** The pointer into a resource, which is found by search so that only a failure pays for it. */
export function locate({ document, at }: Reading, resource: unknown, ...path: string[]): string {
  for (const member of ['data', 'included'] as const) {
    const value = document[member]
    const index = [value].flat().indexOf(resource as ResourceObject)
    if (index >= 0) return at + toPointer(member, ...(Array.isArray(value) ? [index] : []), ...path)
  }
  return at
}

/** The first copy wins and later ones fill its gaps, down to the members of a relationship. */
function merge(copies: readonly unknown[], levels = 3): unknown {
  const members = new Map<string, unknown[]>()
  for (const [name, value] of levels ? copies.filter(isObject).flatMap(Object.entries) : []) {
    if (!members.get(name)?.push(value)) members.set(name, [value])
  }
  return members.size
    ? Object.fromEntries(
        [...members].map(([name, values]) => [
          name,
          merge(values, levels > 2 && name !== 'relationships' ? 1 : levels - 1),
        ]),
      )
    : copies[0]
}

/**
 * Makes a model for each resource of a document, and a function that finds them. With every model made first,
 * a second pass can link them without recursion.
 */
export function createGraph(
  reading: Reading,
): [data: JsonObject[], included: JsonObject[], origins: Origin[], link: Linker] {
  const origins: Origin[] = []
  const index = new Map<unknown, Map<unknown, Origin>>()

  /** The identity of a resource or, if `name` is given, of an identifier in its relationship of that name. */
  function identify({ type, id, lid }: JsonObject, resource: unknown, name?: string): JsonObject {
    const hasId = isId(id)
    if (typeof type !== 'string' || !(hasId || (id == null && (lid || !name)))) {
      const path = name ? ['relationships', name, 'data'] : []
      fail(
        'invalid-document',
        'Expected a type, and an id that is text or a number with no lost digits',
        locate(reading, resource, ...path),
      )
    }
    // V8 gives an empty literal room for more fields than one that starts with two.
    const model: JsonObject = {}
    model.type = type
    if (hasId) model.id = `${id}`
    if (lid) model.lid = lid
    return model
  }

  function admit(given: unknown, isIncluded?: boolean): JsonObject[] {
    const models: JsonObject[] = []
    for (const resource of Array.isArray(given) ? given : [given]) {
      if (resource == null || (Array.isArray(resource) && !resource.length)) continue
      const model = identify(resource, resource)
      const ofType =
        index.get(model.type) ?? (index.set(model.type, new Map()).get(model.type) as Map<unknown, Origin>)
      const first = ofType.get(model.id)
      const origin: Origin = (isIncluded && first) || { model, resource, reading }
      if (origin === first) {
        first.copies ??= [first.resource]
        first.copies.push(resource)
      } else {
        if (!first && model.id !== undefined) ofType.set(model.id, origin)
        setOrigin(model, origin)
        origins.push(origin)
      }
      // No id is taken to start with a NUL, so both kinds share the index.
      if (model.lid) ofType.set(`\0${model.lid}`, origin)
      models.push(origin.model)
    }
    return models
  }

  function linkOne(identifier: JsonObject | null, origin: Origin, name: string): JsonObject | null {
    const known = index.get(identifier?.type)?.get(identifier?.id)
    if (known) return known.model
    // Servers spell "nothing" as null, [], {} and { type, id: null }.
    if (
      !identifier?.id &&
      !identifier?.lid &&
      (identifier?.id === null || /^(null|\[]|{})$/.test(JSON.stringify(identifier)))
    )
      return null
    const stub = identify(identifier ?? {}, origin.copies?.[0] ?? origin.resource, name)
    return index.get(stub.type)?.get(stub.id ?? `\0${stub.lid}`)?.model ?? stub
  }

  function link(linkage: unknown, origin: Origin, name: string): unknown {
    if (!Array.isArray(linkage)) return linkOne(linkage as JsonObject, origin, name)
    const models: JsonObject[] = []
    for (const identifier of linkage) {
      const model = linkOne(identifier, origin, name)
      if (model) models.push(model)
    }
    return models
  }

  const data = admit(reading.document.data)
  let included = admit(reading.document.included, true)
  const repeated = origins.filter((origin) => origin.copies)
  for (const origin of repeated) origin.resource = merge(origin.copies as unknown[]) as ResourceObject
  if (repeated.length) included = [...new Set(included)]
  return [data, included, origins, link]
}
