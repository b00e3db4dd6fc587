// Lists the resources of a seed in one form, whether it holds models or documents.

import { isObject, type JsonObject } from '../../src/spec/json.js'
import { toPointer } from '../../src/spec/pointer.js'

/** A resource of a seed, with wire values. Each `at` is a pointer into the seed. */
export interface SeedEntry {
  type: unknown
  id: unknown
  meta: unknown
  at: string
  fields: { name: string; value: unknown; at: string }[]
}

export type Refuse = (at: string, cause: string) => never

export function fromModel(model: unknown, at: string, refuse: Refuse): SeedEntry {
  if (!isObject(model)) refuse(at, 'a model must be an object')
  const { type, id, '@meta': meta, ...rest } = model
  const fields = Object.entries(rest).map(([name, value]) => ({ name, value, at: at + toPointer(name) }))
  return { type, id, meta, at, fields }
}

export function fromIdentifier(identifier: unknown, at: string, refuse: Refuse): SeedEntry {
  const { type, id, meta } = isObject(identifier)
    ? identifier
    : { id: identifier, type: undefined, meta: undefined }
  if (id === undefined) refuse(at, 'it needs an id')
  return { type, id, meta, at, fields: [] }
}

/** The fields in `attributes` or `relationships`. PHP writes an empty object as []. */
function membersOf(holder: unknown, at: string, refuse: Refuse): SeedEntry['fields'] {
  const isEmpty = holder === undefined || holder === null || (Array.isArray(holder) && holder.length === 0)
  if (isEmpty) return []
  if (!isObject(holder)) refuse(at, 'it must be an object')
  return Object.entries(holder)
    .filter(([name]) => !name.startsWith('@'))
    .map(([name, value]) => ({ name, value, at: at + toPointer(name) }))
}

function linkagesOf(relationships: unknown, pointer: string, refuse: Refuse): SeedEntry['fields'] {
  return membersOf(relationships, pointer, refuse).flatMap(({ name, value, at }) => {
    if (!isObject(value) || 'id' in value) refuse(at, 'a relationship has its linkage under data')
    return value.data === undefined ? [] : { name, value: value.data, at: `${at}/data` }
  })
}

function fromResource(resource: unknown, at: string, refuse: Refuse): SeedEntry {
  if (!isObject(resource)) refuse(at, 'a resource must be an object')
  const { type, id, attributes, relationships, lid, links, meta, ...others } = resource
  const stranger = Object.keys(others).find((name) => !name.startsWith('@') && !name.includes(':'))
  if (stranger !== undefined) {
    refuse(at + toPointer(stranger), 'a resource has its fields under attributes and relationships')
  }
  const fields = [
    ...membersOf(attributes, `${at}/attributes`, refuse),
    ...linkagesOf(relationships, `${at}/relationships`, refuse),
  ]
  return { type, id, meta, at, fields }
}

/** The resources in the `data` or the `included` of a document. */
export function fromDocument(
  document: JsonObject,
  member: 'data' | 'included',
  at: string,
  refuse: Refuse,
): SeedEntry[] {
  const value = document[member] ?? []
  if (!Array.isArray(value)) return [fromResource(value, `${at}/${member}`, refuse)]
  return value.map((resource, index) => fromResource(resource, `${at}/${member}/${index}`, refuse))
}
