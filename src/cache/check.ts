// Checks resources that no client has decoded, before any of them is stored.

import { failTooDeep, isTooDeep } from '../codec/nested-value.js'
import { hasUsableIdentity, refuseIdentity } from '../codec/read/graph.js'
import type { RelationshipField, ResourceTypes } from '../schema/definition/resource-type.js'
import type { Linkage, ResourceObject } from '../spec/document.js'
import { asObject, getOwn, isObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { type Asked, identifiersIn } from './store/entry.js'

function fitsRelationship(types: ResourceTypes, field: RelationshipField, data: Linkage): boolean {
  const identifiers = identifiersIn(data)
  if (identifiers.length === 0) return field.kind === 'toMany' || field.nullable
  const isTarget = ({ type }: ResourceObject): boolean => field.targets.includes(type) || !types.has(type)
  return Array.isArray(data) === (field.kind === 'toMany') && identifiers.every(isTarget)
}

function checkForm(resource: unknown, at: string): asserts resource is ResourceObject {
  if (!isObject(resource) || !hasUsableIdentity(resource) || !resource.type || resource.id == null)
    refuseIdentity(at)
  const { attributes, relationships, meta } = resource as unknown as ResourceObject
  for (const name in attributes) if (isTooDeep(attributes[name])) failTooDeep(`${at}/attributes/${name}`)
  if (isTooDeep(meta)) failTooDeep(`${at}/meta`)
  for (const name in asObject(relationships)) {
    for (const identifier of identifiersIn(relationships?.[name]?.data)) {
      const isUsable = isObject(identifier) && (identifier.id == null || hasUsableIdentity(identifier))
      if (!isUsable) refuseIdentity(`${at}/relationships/${name}/data`)
    }
  }
}

/** An attribute that is absent is a fault only if it is among those that were `asked` for. */
export function checkResource(types: ResourceTypes, resource: unknown, asked: Asked, at: string): void {
  checkForm(resource, at)
  const type = types.get(resource.type)
  if (!type) return
  const refuse = (place: string, message: string): never =>
    fail('validation-failed', `${message}, in ${type.name} ${JSON.stringify(resource.id)}`, `${at}/${place}`)
  for (const { name, validator, writeOnly } of type.attributes) {
    const value = getOwn(asObject(resource.attributes), name)
    const isDue = value !== undefined || asked === 'all' || asked.has(name)
    if (writeOnly || !isDue || typeof value === validator.passes) continue
    const issue = validator.read(value).issues?.[0]
    if (issue) refuse(`attributes/${name}`, issue.message)
  }
  for (const field of type.relationships) {
    const data = getOwn(asObject(resource.relationships), field.name)?.data
    if (data === undefined || fitsRelationship(types, field, data)) continue
    refuse(`relationships/${field.name}`, `Expected a ${field.kind} of ${field.targets.join(' or ')}`)
  }
}
