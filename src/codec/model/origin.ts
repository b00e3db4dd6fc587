// What a decoded model remembers of its document.

import type { JsonApiDocument, Links, ResourceObject } from '../../spec/document.js'
import { asObject, type JsonObject } from '../../spec/json.js'
import type { Rename } from '../key-case.js'
import type { SchemaBinding } from '../schema-binding.js'

/** What the models of one document share. */
export interface Reading {
  document: JsonApiDocument
  /** The pointer to the document, which is not empty for an atomic result. */
  at: string
  rename?: Rename | undefined
  /** Under `deepKeys`, the wire name of each key inside attribute values. */
  deepNames?: Map<string, string> | undefined
  schema?: SchemaBinding | undefined
  resolveLinks?: ((links: Links) => Links) | undefined
}

/** Where a model came from. */
export interface Origin {
  model: JsonObject
  /** The wire object, merged from its copies if the document repeats it. */
  resource: ResourceObject
  reading: Reading
  copies?: ResourceObject[]
  /** The `meta` and `links` that a schema validated, by relationship; the resource's own are under `''`. */
  declared?: Map<string, { meta?: unknown; links?: unknown }>
  /** The linkage that a `missing` policy took out of the model, by relationship and position. */
  withheld?: Map<string, [index: number, identifier: unknown][]>
  fields?: Map<string, WireField>
}

/** The place of a model's field in a resource object. Without a name, `keyCase` supplies it. */
export interface WireField {
  member: 'attributes' | 'relationships'
  name?: string | undefined
}

// A hidden property, not a WeakMap entry, so that it is found through a Proxy too.
const ORIGIN = Symbol('origin')

export function setOrigin(model: object, origin: Origin): void {
  Object.defineProperty(model, ORIGIN, { value: origin })
}

export function originOf(model: unknown): Origin | undefined {
  // The descriptor holds the value itself, where reading through Vue's `reactive` would wrap it.
  return asObject(model) && Object.getOwnPropertyDescriptor(model, ORIGIN)?.value
}

/** The place that a key such as `'attributes.type'` spells out. */
export function spelledField(key: string): WireField | undefined {
  const [, member, name] = /^(attributes|relationships)\.(.*)/s.exec(key) ?? []
  return member ? ({ member, name } as WireField) : undefined
}

/** The place of each field of a resource, by the model's key. A relationship comes before an attribute. */
function fieldsOf({ resource, reading }: Origin): Map<string, WireField> {
  const fields = new Map<string, WireField>()
  for (const member of ['relationships', 'attributes'] as const) {
    for (const name in asObject(resource[member])) {
      const key = reading.rename?.(name) ?? name
      if (!fields.has(key)) fields.set(key, { member, name })
    }
  }
  return fields
}

/** The place that a model's field was decoded from. */
export function decodedField(origin: Origin, key: string): WireField | undefined {
  const declared = origin.reading.schema?.wireField(origin.resource.type, key)
  if (declared) return declared
  origin.fields ??= fieldsOf(origin)
  return origin.fields.get(key)
}

/** The place of a field, by how its model was decoded or by its key. */
export function knownField(origin: Origin | undefined, key: string): WireField | undefined {
  return (origin && decodedField(origin, key)) ?? spelledField(key)
}
