import { asObject, setOwn } from '../../spec/json.js'
import type { Origin } from '../model/origin.js'
import { failTooDeep, isTooDeep, renameKeys } from '../nested-value.js'
import type { Linker } from '../schema-binding.js'
import { locate } from './graph.js'

/** An attribute's value, checked for depth and, under `deepKeys`, renamed. */
export function readValue(value: unknown, { reading, copies, resource }: Origin, name: string): unknown {
  if (isTooDeep(value)) failTooDeep(locate(reading, copies?.[0] ?? resource, 'attributes', name))
  return renameKeys(value, reading.deepNames && reading.rename, reading.deepNames)
}

/** Gives a model the fields of its resource. A field whose name is taken gets one that spells its place. */
export function fill(origin: Origin, link: Linker): void {
  const { model, resource } = origin
  const { rename } = origin.reading
  const attributes = asObject(resource.attributes)
  const relationships = asObject(resource.relationships)
  // Mostly only the identity can be in a field's way, and then no other name needs to be looked up.
  let isCrowded: unknown = rename ?? resource.lid
  for (const name in relationships) isCrowded ||= attributes?.[name] !== undefined
  const reserved = isCrowded ? new Set(Object.keys(relationships ?? {}).map(rename ?? String)) : undefined

  for (const name in attributes) {
    if (name[0] === '@') continue
    const value = attributes[name]
    const key = rename ? rename(name) : name
    const isTaken =
      key === 'type' || key === 'id' || (reserved && (reserved.has(key) || Object.hasOwn(model, key)))
    setOwn(
      model,
      isTaken ? `attributes.${name}` : key,
      typeof value === 'object' ? readValue(value, origin, name) : value,
    )
  }
  for (const name in relationships) {
    const linkage = relationships[name]?.data
    if (linkage === undefined || name[0] === '@') continue
    const key = rename ? rename(name) : name
    const isTaken = key === 'type' || key === 'id' || (reserved && Object.hasOwn(model, key))
    setOwn(model, isTaken ? `relationships.${name}` : key, link(linkage, origin, name))
  }
}
