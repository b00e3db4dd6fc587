import type { JsonApiDocument, ResourceIdentifier, ResourceObject } from '../../spec/document.js'
import { isId } from '../../spec/id.js'
import { getOwn, isObject, type JsonObject, setOwn } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { toPointer } from '../../spec/pointer.js'
import { type Rename, toWireCase } from '../key-case.js'
import { isIdentityKey, looksRelated } from '../model/identity.js'
import { decodedField, originOf, spelledField } from '../model/origin.js'
import { pendingChanges } from '../model/tracker.js'
import { renameKeys } from '../nested-value.js'
import type { CodecOptions } from '../read/decode.js'
import type { SchemaBinding } from '../schema-binding.js'
import { toWireValue } from './wire-value.js'

/** What is known of the primary models beyond what they hold. */
export interface ModelOptions {
  /** The type of the models. One that has another is an error. */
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
  included?: { addRelated(value: JsonObject, identifier: ResourceIdentifier): void }
}

type Path = PropertyKey[]

export function toWriting({ schema, keyCase, deepKeys, json }: CodecOptions): Writing {
  const bound = schema?.bind(keyCase)
  const rename = toWireCase(bound?.keyCase ?? keyCase)
  return { schema: bound, rename, renameDeep: deepKeys ? rename : undefined, allowBigInt: !!json }
}

export function toIdentifier(type: unknown, id: unknown, lid: unknown, path: Path): ResourceIdentifier {
  if (typeof type !== 'string' || !type) fail('invalid-model', 'A model has no type', toPointer(...path))
  if (id != null && !isId(id)) {
    fail('invalid-model', 'An id must be text or an exact integer', toPointer(...path))
  }
  const identifier: ResourceIdentifier = id == null ? { type } : { type, id: `${id}` }
  if (lid != null) identifier.lid = `${lid}`
  return identifier
}

function toLinkage(value: unknown, type: unknown, path: Path, writing: Writing, isItem?: boolean): unknown {
  if (Array.isArray(value) && !isItem) {
    const list: unknown[] = []
    for (const item of value) list.push(toLinkage(item, type, path, writing, true))
    return list
  }
  if (!isObject(value) || (value.id ?? value.lid) == null)
    fail('invalid-model', 'A related value needs an id or a lid', toPointer(...path))
  const identifier = toIdentifier(value.type ?? type, value.id, value.id == null ? value.lid : null, path)
  // On a bare identifier `meta` is the linkage's own, such as the alt text of an image in Drupal.
  if (
    value.meta &&
    !originOf(value) &&
    Object.keys(value).every((key) => key === 'meta' || isIdentityKey(key))
  ) {
    identifier.meta = toWireValue(value.meta, path, writing.allowBigInt) as JsonObject
  } else writing.included?.addRelated(value, identifier)
  return identifier
}

/** Writes one model. `path` leads to it in the document; it is added to on the way, and left as it was. */
export function writeResource(
  given: unknown,
  path: Path,
  options: ModelOptions,
  writing: Writing,
): ResourceObject {
  if (!isObject(given)) fail('invalid-model', 'A model must be an object', toPointer(...path))
  const type = options.type ?? given.type
  if ((given.type ?? type) !== type)
    fail('invalid-model', 'A model has another type than the options', toPointer(...path))
  const id = given.id ?? options.id
  const isNew = options.isNew ?? id == null
  const changed = (!isNew && pendingChanges(given)?.changes) || given
  const origin = originOf(changed)
  const checked = (writing.schema ?? origin?.reading.schema)?.toWire(
    changed,
    type as string,
    toPointer(...path),
    isNew,
  )
  const model = checked ?? changed
  const decoded = checked ? undefined : origin
  const listed = checked ? undefined : options.relationships
  // A box may have a field named `lid`.
  const hasLidField = decoded && !decoded.resource.lid && decodedField(decoded, 'lid')
  const resource: ResourceObject = toIdentifier(type, id, hasLidField ? null : model.lid, path)
  // A key inside a value goes back as the document spelt it, which the key case may not be able to tell.
  const { renameDeep } = writing
  const respell =
    renameDeep && ((key: string): string => origin?.reading.deepNames?.get(key) ?? renameDeep(key))

  for (const key in model) {
    const value = model[key]
    if (value === undefined || (isIdentityKey(key) && !(key === 'lid' && hasLidField))) continue
    const field = (decoded && decodedField(decoded, key)) ?? spelledField(key)
    const name = field?.[1] ?? writing.rename?.(key) ?? key
    const stated = Array.isArray(listed)
      ? listed.includes(key)
      : getOwn(listed as JsonObject | undefined, key)
    const isRelated = stated ?? (field ? field[0] === 'relationships' : looksRelated(value))
    path.push(isRelated ? 'relationships' : 'attributes', name)
    if (isRelated) resource.relationships ??= {}
    else resource.attributes ??= {}
    const fields = (isRelated ? resource.relationships : resource.attributes) as JsonObject
    if (writing.rename && Object.hasOwn(fields, name))
      fail('invalid-model', 'Two fields have the same wire name', toPointer(...path))
    setOwn(
      fields,
      name,
      isRelated
        ? { data: value === null ? null : toLinkage(value, stated, path, writing) }
        : renameKeys(toWireValue(value, path, writing.allowBigInt), respell),
    )
    path.pop()
    path.pop()
  }
  return resource
}

/** Writes the primary data of a document. */
export function writeData(data: unknown, options: ModelOptions, writing: Writing): JsonApiDocument['data'] {
  if (Array.isArray(data))
    return [...data].map((model, index) => writeResource(model, ['data', index], options, writing))
  return data == null ? data : writeResource(data, ['data'], options, writing)
}
