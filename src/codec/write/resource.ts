// Writes a model as a resource object.

import type { JsonApiDocument, ResourceObject } from '../../spec/document.js'
import { getOwn, isObject, type JsonObject, setOwn } from '../../spec/json.js'
import { isIdentityKey, looksRelated } from '../model/identity.js'
import { decodedField, knownField, type Origin, originOf, type WireField } from '../model/origin.js'
import { pendingChanges } from '../model/tracker.js'
import { renameKeys } from '../nested-value.js'
import type { Placing } from '../schema-binding.js'
import { refuseModel, toIdentifier, writeLinkage } from './identifiers.js'
import { type Path, toWireValue } from './wire-value.js'
import type { ModelOptions, Writing } from './writing.js'

/** The fields to write, and what says where each one goes. */
interface Source {
  fields: JsonObject
  origin: Origin | undefined
  /** Whether a schema has checked the fields, so that each key spells out its place. */
  isChecked: boolean
  /** The `relationships` option, unless a schema has decided. */
  listed: ModelOptions['relationships']
}

function toSource(model: JsonObject, placing: Placing, options: ModelOptions, writing: Writing): Source {
  const fields = (placing.isNew ? undefined : pendingChanges(model)?.changes) ?? model
  const origin = originOf(fields)
  const checked = (writing.schema ?? origin?.reading.schema)?.toWire(fields, placing)
  if (checked) return { fields: checked, origin, isChecked: true, listed: undefined }
  return { fields, origin, isChecked: false, listed: options.relationships }
}

/** A box may have a field named `lid`. */
function hasLidField({ origin, isChecked }: Source): boolean {
  return !isChecked && !!origin && !origin.resource.lid && !!decodedField(origin, 'lid')
}

/** What the `relationships` option says of a field: whether it is one, or the type of its values. */
function statedFor({ listed }: Source, key: string): string | boolean | undefined {
  if (Array.isArray(listed)) return listed.includes(key)
  return getOwn(listed as Record<string, string | boolean> | undefined, key)
}

/** The option decides, else how the model was decoded, else the value. */
function placeOf(source: Source, key: string, { rename }: Writing): Required<WireField> & { name: string } {
  const known = knownField(source.isChecked ? undefined : source.origin, key)
  const isRelated =
    statedFor(source, key) ?? (known ? known.member === 'relationships' : looksRelated(source.fields[key]))
  return { member: isRelated ? 'relationships' : 'attributes', name: known?.name ?? rename?.(key) ?? key }
}

function writeAttribute(
  { fields, origin }: Source,
  key: string,
  path: Path,
  { json, renameDeep }: Writing,
): unknown {
  const value = toWireValue(fields[key], path, json)
  if (!renameDeep) return value
  // A key inside a value goes back as the document spelt it, which the key case may not be able to tell.
  return renameKeys(value, (inner) => origin?.reading.deepNames?.get(inner) ?? renameDeep(inner))
}

function writeField(
  resource: ResourceObject,
  source: Source,
  key: string,
  path: Path,
  writing: Writing,
): void {
  const { member, name } = placeOf(source, key, writing)
  resource[member] ??= {}
  const written = resource[member]
  path.push(member, name)
  if (writing.rename && Object.hasOwn(written, name)) refuseModel('Two fields have the same wire name', path)
  if (member === 'attributes') setOwn(written, name, writeAttribute(source, key, path, writing))
  else
    setOwn(written, name, { data: writeLinkage(source.fields[key], statedFor(source, key), path, writing) })
  path.pop()
  path.pop()
}

/** `path` leads to the model in the document. */
export function writeResource(
  model: unknown,
  path: Path,
  options: ModelOptions,
  writing: Writing,
): ResourceObject {
  if (!isObject(model)) refuseModel('A model must be an object', path)
  const type = options.type ?? (model.type as string)
  if ((model.type ?? type) !== type) refuseModel('A model has another type than the options', path)
  const id = model.id ?? options.id
  const source = toSource(model, { type, path, isNew: options.isNew ?? id == null }, options, writing)

  const isLidField = hasLidField(source)
  const resource: ResourceObject = toIdentifier(
    { type, id, lid: isLidField ? null : source.fields.lid },
    path,
  )
  for (const key in source.fields) {
    const isField = key === 'lid' ? isLidField : !isIdentityKey(key)
    if (isField && source.fields[key] !== undefined) writeField(resource, source, key, path, writing)
  }
  return resource
}

/** Writes the primary data of a document. */
export function writeData(data: unknown, options: ModelOptions, writing: Writing): JsonApiDocument['data'] {
  if (data == null) return data
  if (!Array.isArray(data)) return writeResource(data, ['data'], options, writing)
  return Array.from(data, (model, index) => writeResource(model, ['data', index], options, writing))
}
