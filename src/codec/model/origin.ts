// What a decoded model remembers of its document.

import type { JsonApiDocument, Links, ResourceIdentifier, ResourceObject } from '../../spec/document.js'
import { asObject, isObject, type JsonObject } from '../../spec/json.js'
import type { KeyCase, Rename } from '../key-case.js'
import type { SchemaBinding } from '../schema-binding.js'
import { hide, reveal } from './hidden.js'
import type { Withheld } from './knowledge.js'

/** What the models of one document share. */
export interface Reading {
  document: JsonApiDocument
  /** The pointer to the document, which is not empty for an atomic result. */
  at: string
  keyCase?: KeyCase | undefined
  rename?: Rename | undefined
  /** Under `deepKeys`, the wire name of each key inside attribute values. */
  deepNames?: Map<string, string> | undefined
  schema?: SchemaBinding | undefined
  resolveLinks?: ((links: Links) => Links) | undefined
  /** The sparse fieldsets that were asked for, by type. */
  fieldsets?: ReadonlyMap<string, unknown>
  /** Whether the models are trees. */
  isTree?: boolean
  /** The resources that have an id, of whatever type. */
  originsWithId?: (id: string) => Origin[]
}

/** A field of a model that leads to other models, with its value in the graph. */
export interface Edge {
  key: string
  value: unknown
}

/**
 * Where a model came from. It is a class because V8 learns to put a literal that outlives a collection straight among
 * the old objects, where it keeps its whole document alive: that made small documents up to twice as slow to read.
 */
export class Origin {
  model: JsonObject
  /** The wire object, merged from its copies if the document repeats it. */
  resource: ResourceObject
  reading: Reading
  declare copies?: ResourceObject[]
  /** The `meta` and `links` that a schema validated, by relationship; the resource's own are under `''`. */
  declare declared?: Map<string, { meta?: unknown; links?: unknown }>
  /** What a `missing` policy kept out of the model, by the relationship's wire name. */
  declare withheld?: Map<string, Withheld>
  /** The linkage that a write has since saved with meta, by the relationship's wire name. */
  declare saved?: Map<string, ResourceIdentifier[]>
  declare fields?: Map<string, WireField>
  /** In trees: the links that the model had in the graph, and whether the model itself has been put in a tree. */
  declare edges?: Edge[]
  declare isInTree?: boolean
  /** In trees: its `{ type, id }`. */
  declare identifier?: JsonObject

  constructor(model: JsonObject, resource: ResourceObject, reading: Reading) {
    this.model = model
    this.resource = resource
    this.reading = reading
  }
}

/** The place of a model's field in a resource object. Without a name, `keyCase` supplies it. */
export interface WireField {
  member: 'attributes' | 'relationships'
  name?: string | undefined
}

const ORIGIN = Symbol.for('jsonapi-kit.origin')

export function setOrigin(model: object, origin: Origin): void {
  hide(model, ORIGIN, origin)
}

export function originOf(model: unknown): Origin | undefined {
  return reveal(model, ORIGIN)
}

/** The place that a key such as `'attributes.type'` spells out. */
export function spelledField(key: string): WireField | undefined {
  if (!key.includes('.')) return undefined
  const [, member, name] = /^(attributes|relationships)\.(.*)/s.exec(key) ?? []
  return member ? ({ member, name } as WireField) : undefined
}

function fieldNamed({ attributes, relationships }: ResourceObject, name: string): WireField | undefined {
  if (isObject(relationships) && Object.hasOwn(relationships, name)) return { member: 'relationships', name }
  return isObject(attributes) && Object.hasOwn(attributes, name) ? { member: 'attributes', name } : undefined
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
  if (!origin.reading.rename) return fieldNamed(origin.resource, key)
  origin.fields ??= fieldsOf(origin)
  return origin.fields.get(key)
}

/** The place of a field, by how its model was decoded or by its key. */
export function knownField(origin: Origin | undefined, key: string): WireField | undefined {
  return (origin && decodedField(origin, key)) ?? spelledField(key)
}
