import type { ResourceIdentifier, ResourceObject } from '../spec/document.js'
import { asObject, isObject, type JsonObject, setOwn } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { toPointer } from '../spec/pointer.js'
import { failTooDeep, isTooDeep, renameKeys } from './nested-value.js'
import { type Origin, type Reading, setOrigin } from './origin.js'
import type { Linker } from './schema-binding.js'

/** The models of one document, made in a first pass so that a second can link them without recursion. */
export interface Graph {
  origins: Origin[]
  /** The model for each entry of `data` or `included`. */
  admit(member: 'data' | 'included'): JsonObject[]
  link: Linker
}

/** The pointer to a resource, found by search so that only a failure pays for it. */
export function locate({ document, at }: Reading, resource: unknown): string {
  for (const member of ['data', 'included'] as const) {
    const value = document[member]
    const index = [value].flat().indexOf(resource as ResourceObject)
    if (index >= 0) return `${at}/${member}${Array.isArray(value) ? `/${index}` : ''}`
  }
  return at
}

export function locateField(origin: Origin, member: string, name: string): string {
  return locate(origin.reading, origin.copies?.[0] ?? origin.resource) + toPointer(member, name)
}

/** What is wrong with a resource's identity, if anything. */
function identityFault({ type, id }: JsonObject): string | undefined {
  if (typeof type !== 'string') return 'A resource has no type'
  if (typeof id === 'number' && Math.abs(id) > Number.MAX_SAFE_INTEGER) return ROUNDED_ID
  // A number object from a lossless parser prints its digits; no other object does.
  const isNumeric = /^-?\d/.test(typeof id === 'object' && typeof id?.toString !== 'function' ? '' : `${id}`)
  if (typeof id !== 'string' && id !== undefined && id !== null && (!isNumeric || Array.isArray(id))) {
    return 'An id is not a string or number'
  }
  return undefined
}

export const ROUNDED_ID = 'A numeric id lost digits in parsing; decode the text'

function identify({ type, id, lid }: ResourceIdentifier): JsonObject {
  const model: JsonObject = id === undefined || id === null ? { type } : { type, id: `${id}` }
  if (typeof lid === 'string') model.lid = lid
  return model
}

/** The first copy wins and later ones fill its gaps, down to the members of a relationship. */
function merge(copies: readonly unknown[], key = '', level = 0): unknown {
  const objects = copies.filter(isObject)
  const isMerged = level < 2 || (level === 2 && key === 'relationships')
  if (!isMerged || objects.length === 0) return copies[0]
  const members = new Map<string, unknown[]>()
  for (const [name, value] of objects.flatMap(Object.entries)) {
    if (!members.get(name)?.push(value)) members.set(name, [value])
  }
  return Object.fromEntries(
    [...members].map(([name, values]) => [name, merge(values, key || name, level + 1)]),
  )
}

export function createGraph(reading: Reading): Graph {
  const origins: Origin[] = []
  const byId = new Map<string, Map<string, Origin>>()
  const byLid = new Map<string, Map<string, Origin>>()

  function register(index: typeof byId, key: unknown, origin: Origin): Origin | undefined {
    if (key === undefined) return undefined
    const { type } = origin.resource
    let ofType = index.get(type)
    if (!ofType) {
      ofType = new Map()
      index.set(type, ofType)
    }
    const first = ofType.get(key as string)
    if (!first) ofType.set(key as string, origin)
    return first
  }

  function admit(member: 'data' | 'included'): JsonObject[] {
    const given: unknown = reading.document[member]
    const models: JsonObject[] = []
    const repeated = new Set<Origin>()
    for (const entry of Array.isArray(given) ? given : [given]) {
      if (entry === null || entry === undefined || (Array.isArray(entry) && entry.length === 0)) continue
      if (typeof entry.type !== 'string' || typeof entry.id !== 'string') {
        const fault = isObject(entry) ? identityFault(entry) : 'A resource is not an object'
        if (fault) fail('invalid-document', fault, locate(reading, entry))
      }
      const model = identify(entry)
      const origin: Origin = { model, resource: entry, reading }
      const first = register(byId, model.id, origin)
      register(byLid, model.lid, first ?? origin)
      if (first && member === 'included') {
        first.copies ??= [first.resource]
        first.copies.push(entry)
        repeated.add(first)
        models.push(first.model)
      } else {
        setOrigin(model, origin)
        origins.push(origin)
        models.push(model)
      }
    }
    for (const origin of repeated) origin.resource = merge(origin.copies ?? []) as ResourceObject
    return repeated.size ? [...new Set(models)] : models
  }

  function linkOne(identifier: unknown, origin: Origin, name: string): JsonObject | null {
    const { type, id, lid } = (identifier ?? {}) as JsonObject
    if (typeof type === 'string' && typeof id === 'string') {
      return byId.get(type)?.get(id)?.model ?? identify(identifier as ResourceIdentifier)
    }
    // Servers spell "nothing" as null, [], {} and { type, id: null }.
    if (typeof identifier === 'object' && !lid && (id === null || !Object.keys(identifier ?? {}).length)) {
      return null
    }
    const fault = (id ?? lid) === undefined ? 'Linkage has no id' : identityFault(identifier as JsonObject)
    if (fault) fail('invalid-document', fault, `${locateField(origin, 'relationships', name)}/data`)
    const stub = identify(identifier as ResourceIdentifier)
    return ('id' in stub ? byId : byLid).get(type as string)?.get((stub.id ?? lid) as string)?.model ?? stub
  }

  function link(linkage: unknown, origin: Origin, name: string): unknown {
    if (!Array.isArray(linkage)) return linkOne(linkage, origin, name)
    const models = linkage.map((identifier) => linkOne(identifier, origin, name))
    return models.includes(null) ? models.filter(Boolean) : models
  }

  return { origins, admit, link }
}

/** An attribute's array or object, checked for depth and, under `deepKeys`, renamed. */
export function readNested(value: object, origin: Origin, name: string): unknown {
  if (isTooDeep(value)) failTooDeep(locateField(origin, 'attributes', name))
  const { renameDeep } = origin.reading
  return renameDeep ? renameKeys(value, renameDeep) : value
}

/** Gives a model the fields of its resource. A field whose name is taken gets one that spells its place. */
export function fill(origin: Origin, link: Linker): void {
  const { model, resource } = origin
  const { rename } = origin.reading
  const attributes = asObject(resource.attributes)
  const relationships = asObject(resource.relationships)
  const lid = 'lid' in model && 'lid'
  const relationshipKeys = rename && new Set(Object.keys(relationships ?? {}).map(rename))

  for (const name in attributes) {
    if (name[0] === '@') continue
    const value = attributes[name]
    const key = rename ? rename(name) : name
    const isTaken =
      key === 'type' ||
      key === 'id' ||
      key === lid ||
      (relationshipKeys
        ? relationshipKeys.has(key) || Object.hasOwn(model, key)
        : relationships && Object.hasOwn(relationships, key))
    setOwn(
      model,
      isTaken ? `attributes.${name}` : key,
      typeof value === 'object' && value ? readNested(value, origin, name) : value,
    )
  }
  for (const name in relationships) {
    const linkage = relationships[name]?.data
    if (linkage === undefined || name[0] === '@') continue
    const key = rename ? rename(name) : name
    const isTaken = key === 'type' || key === 'id' || key === lid || (rename && Object.hasOwn(model, key))
    setOwn(model, isTaken ? `relationships.${name}` : key, link(linkage, origin, name))
  }
}
