import type { ResourceIdentifier, ResourceObject } from '../spec/document.js'
import { isObject, type JsonObject, setOwn } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { toPointer } from '../spec/pointer.js'
import { isIdentityKey, looksRelated } from './identity.js'
import type { Rename } from './key-case.js'
import { renameKeys } from './nested-value.js'
import { decodedField, originOf, spelledField } from './origin.js'
import type { SchemaBinding } from './schema-binding.js'
import { pendingChanges } from './tracker.js'
import { toWireValue, type ValuePlace } from './wire-value.js'

/** What is known of the primary models beyond what they hold. */
export interface ModelOptions {
  /** The type of a model that has none. */
  type?: string | undefined
  /** The id of a model that has none. */
  id?: string | undefined
  /**
   * Which fields are relationships. A list names all of them. A map decides only the fields that it names:
   * `false` for an attribute, `true` for a relationship, or the type of related values that have none.
   */
  relationships?: readonly string[] | Readonly<Record<string, string | boolean>> | undefined
  /** Whether the model is being created, so that it is sent and checked whole. Default: if it has no id. */
  isNew?: boolean | undefined
}

/** What the resources of one document share. */
export interface Writing {
  schema: SchemaBinding | undefined
  rename: Rename | undefined
  renameDeep: Rename | undefined
  allowBigInt: boolean
  /** Sees each related value. */
  onRelated: ((value: JsonObject, identifier: ResourceIdentifier) => void) | undefined
}

type Path = readonly PropertyKey[]

function toId(id: unknown, path: Path): string {
  if (typeof id === 'string') return id
  if (typeof id === 'bigint' || Number.isSafeInteger(id)) return `${id}`
  return fail('invalid-model', 'An id must be a string or an exact integer', toPointer(...path))
}

export function toIdentifier(type: unknown, id: unknown, lid: unknown, path: Path): ResourceIdentifier {
  if (typeof type !== 'string' || !type) fail('invalid-model', 'A model has no type', toPointer(...path))
  const identifier: ResourceIdentifier =
    id === undefined || id === null ? { type } : { type, id: toId(id, path) }
  if (lid !== undefined) identifier.lid = toId(lid, path)
  return identifier
}

function toLinked(value: unknown, type: unknown, place: ValuePlace, writing: Writing): ResourceIdentifier {
  const { path } = place
  if (!isObject(value) || (value.id ?? value.lid ?? null) === null) {
    fail('invalid-model', 'A related value needs an id or a lid', toPointer(...path.slice(0, place.base)))
  }
  const lid = (value.id ?? null) === null ? value.lid : undefined
  const identifier = toIdentifier(value.type ?? type, value.id, lid, path)
  // On a bare identifier `meta` is the linkage's own, such as the alt text of an image in Drupal.
  if (
    value.meta &&
    !originOf(value) &&
    Object.keys(value).every((key) => key === 'meta' || isIdentityKey(key))
  ) {
    identifier.meta = toWireValue(value.meta, place) as JsonObject
  } else writing.onRelated?.(value, identifier)
  return identifier
}

/** Writes one model, which is at `at` in the document. */
export function writeResource(
  given: unknown,
  at: Path,
  options: ModelOptions,
  writing: Writing,
): ResourceObject {
  if (!isObject(given)) fail('invalid-model', 'A model must be an object', toPointer(...at))
  const type = given.type ?? options.type
  const id = given.id ?? options.id
  const isNew = options.isNew ?? (id === undefined || id === null)
  const changed = (!isNew && pendingChanges(given)?.changes) || given
  const origin = originOf(changed)
  const schema = writing.schema ?? origin?.reading.schema
  const checked = schema?.toWire(changed, type as string, toPointer(...at), isNew)
  const model = checked ?? changed
  const decoded = checked ? undefined : origin
  const hasLidField = decoded && 'lid' in model && !decoded.resource.lid && decodedField(decoded, 'lid')
  const resource: ResourceObject = toIdentifier(type, id, hasLidField ? undefined : model.lid, at)
  const listed = checked ? undefined : options.relationships
  const place: ValuePlace = { path: [...at], base: at.length + 2, allowBigInt: writing.allowBigInt }
  const members: { attributes?: JsonObject; relationships?: JsonObject } = {}

  for (const key of Object.keys(model)) {
    const value = model[key]
    if (value === undefined || (isIdentityKey(key) && !(key === 'lid' && hasLidField))) continue
    const field = (decoded && decodedField(decoded, key)) ?? spelledField(key)
    const name = field?.[1] ?? writing.rename?.(key) ?? key
    const stated = Array.isArray(listed)
      ? listed.includes(key)
      : listed && Object.hasOwn(listed, key)
        ? (listed as JsonObject)[key]
        : undefined
    const isRelated = stated ?? (field ? field[0] === 'relationships' : looksRelated(value))
    const member = isRelated ? 'relationships' : 'attributes'
    place.path[at.length] = member
    place.path[at.length + 1] = name
    members[member] ??= {}
    if (writing.rename && Object.hasOwn(members[member], name)) {
      fail('invalid-model', 'Two fields have the same wire name', toPointer(...at, member, name))
    }
    let written: unknown
    if (isRelated) {
      const link = (item: unknown): unknown => toLinked(item, stated, place, writing)
      written = { data: Array.isArray(value) ? Array.from(value, link) : value === null ? null : link(value) }
    } else {
      written = toWireValue(value, place)
      if (writing.renameDeep) written = renameKeys(written, writing.renameDeep)
    }
    setOwn(members[member], name, written)
  }
  if (members.attributes) resource.attributes = members.attributes
  if (members.relationships) resource.relationships = members.relationships as never
  return resource
}
