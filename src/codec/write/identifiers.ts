// Writes what names a resource: a model's own identity, and the linkage of its relationships.

import type { Linkage, Meta, ResourceIdentifier } from '../../spec/document.js'
import { isId } from '../../spec/id.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { toPointer } from '../../spec/pointer.js'
import { isBareIdentifier, linkageMetaOf } from '../model/identity.js'
import type { Origin } from '../model/origin.js'
import { type Path, toWireValue } from './wire-value.js'
import type { Writing } from './writing.js'

export function refuseModel(problem: string, path: Path): never {
  fail('invalid-model', problem, toPointer(...path))
}

export function toIdentifier({ type, id, lid }: JsonObject, path: Path): ResourceIdentifier {
  if (typeof type !== 'string' || !type) refuseModel('A model has no type', path)
  if (id != null && !isId(id)) refuseModel('An id must be text or an exact integer', path)
  const identifier: ResourceIdentifier = id == null ? { type } : { type, id: `${id}` }
  if (lid != null) identifier.lid = `${lid}`
  return identifier
}

/** What is known of a relationship beside its value. */
export interface Relating {
  /** The type of related values that have none. */
  defaultType: unknown
  owner?: Origin | undefined
}

function writeRelated(
  value: unknown,
  { defaultType, owner }: Relating,
  path: Path,
  writing: Writing,
): ResourceIdentifier {
  if (!isObject(value) || (value.id ?? value.lid) == null)
    refuseModel('A related value needs an id or a lid', path)
  const { type = defaultType, id } = value
  const identifier = toIdentifier({ type, id, lid: id == null ? value.lid : null }, path)
  const meta = linkageMetaOf(value, owner)
  if (meta) identifier.meta = toWireValue(meta, path, writing.json) as Meta
  if (!meta || !isBareIdentifier(value)) writing.onRelated?.(value, identifier)
  return identifier
}

export function writeLinkage(value: unknown, relating: Relating, path: Path, writing: Writing): Linkage {
  if (value === null) return null
  if (!Array.isArray(value)) return writeRelated(value, relating, path, writing)
  // Unlike `map`, this loop sees the holes of a list.
  const identifiers: ResourceIdentifier[] = []
  for (const item of value) identifiers.push(writeRelated(item, relating, path, writing))
  return identifiers
}
