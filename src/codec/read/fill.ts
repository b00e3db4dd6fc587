// The second pass of decoding, for a type that no schema knows: gives a model the fields of its resource.

import { asObject, type JsonObject, setOwn } from '../../spec/json.js'
import { linkageIn } from '../../spec/relationship.js'
import type { Origin } from '../model/origin.js'
import { failTooDeep, isTooDeep, renameKeys } from '../nested-value.js'
import type { Linker } from '../schema-binding.js'
import { locate } from './locate.js'

/** An attribute's value, checked for depth and, under `deepKeys`, renamed. */
export function readValue(value: unknown, { reading, copies, resource }: Origin, name: string): unknown {
  if (isTooDeep(value)) failTooDeep(locate(reading, copies?.[0] ?? resource, 'attributes', name))
  return renameKeys(value, reading.deepNames && reading.rename, reading.deepNames)
}

/** Whether two fields could want one key. Mostly they cannot, and skipping their look-ups makes reading faster. */
function mayClash({ resource, reading }: Origin): boolean {
  if (reading.rename || resource.lid) return true
  const attributes = asObject(resource.attributes)
  for (const name in asObject(resource.relationships)) if (attributes?.[name] !== undefined) return true
  return false
}

function isIdentity(key: string): boolean {
  return key === 'type' || key === 'id'
}

/** `reserved` holds the keys of the relationships, which come first. Without it, no two fields clash. */
function fillAttributes(origin: Origin, reserved: Set<string> | undefined): void {
  const { model, reading } = origin
  const attributes = asObject(origin.resource.attributes) as JsonObject
  for (const name in attributes) {
    if (name[0] === '@') continue
    const given = attributes[name]
    const value = typeof given === 'object' ? readValue(given, origin, name) : given
    const key = reading.rename ? reading.rename(name) : name
    const isTaken = isIdentity(key) || (reserved && (reserved.has(key) || Object.hasOwn(model, key)))
    setOwn(model, isTaken ? `attributes.${name}` : key, value)
  }
}

function fillRelationships(origin: Origin, reserved: Set<string> | undefined, link: Linker): void {
  const { model, reading } = origin
  const relationships = asObject(origin.resource.relationships)
  for (const name in relationships) {
    const linkage = linkageIn(relationships[name])
    if (linkage === undefined || name[0] === '@') continue
    const key = reading.rename ? reading.rename(name) : name
    const isTaken = isIdentity(key) || (reserved && Object.hasOwn(model, key))
    setOwn(model, isTaken ? `relationships.${name}` : key, link(linkage, origin, name))
  }
}

function relationshipKeys({ resource, reading }: Origin): Set<string> {
  const names = Object.keys(asObject(resource.relationships) ?? {})
  return new Set(reading.rename ? names.map(reading.rename) : names)
}

/** A field whose key is taken gets one that spells its place, such as `'attributes.type'`. */
export function fill(origin: Origin, link: Linker): void {
  const reserved = mayClash(origin) ? relationshipKeys(origin) : undefined
  fillAttributes(origin, reserved)
  fillRelationships(origin, reserved, link)
}
