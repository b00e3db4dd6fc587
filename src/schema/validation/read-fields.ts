// Gives a model the fields of its resource, validated.

import type { Origin } from '../../codec/model/origin.js'
import { readValue } from '../../codec/read/fill.js'
import type { Linker } from '../../codec/schema-binding.js'
import { asObject, getOwn, type JsonObject } from '../../spec/json.js'
import { linkageIn } from '../../spec/relationship.js'
import {
  type AttributeField,
  isRequired,
  type MemberValidators,
  type RelationshipField,
  type ResourceType,
  type ResourceTypes,
  soleTarget,
} from '../definition/resource-type.js'
import type { IssueLog } from './issue-log.js'
import type { RequestScope } from './request-scope.js'

/** What the resources of one document are read with. */
export interface FieldReading {
  types: ResourceTypes
  scope: RequestScope
  log: IssueLog
  link: Linker
}

/** Most values are plain text, numbers or booleans, and skipping the validator's call for those is much faster. */
function passesAsItIs(value: unknown, { validator }: AttributeField): boolean {
  return typeof value === validator.passes && (typeof value !== 'number' || Number.isFinite(value))
}

function readAttribute(given: unknown, origin: Origin, field: AttributeField, log: IssueLog): void {
  const value = typeof given === 'object' ? readValue(given, origin, field.name) : given
  const result = field.validator.read(value)
  if (result.issues) log.add(result.issues, origin, field)
  const read = result.issues ? value : result.value
  if (read !== undefined) origin.model[field.key] = read
}

/** A resource that is to be created has the fields that a client sends, and any other those that a server does. */
function readAttributes(origin: Origin, type: ResourceType, { scope, log }: FieldReading): void {
  const attributes = asObject(origin.resource.attributes)
  const isNew = scope.isNew(origin)
  for (const field of type.attributes) {
    if (field.writeOnly && !isNew) continue
    const given = getOwn(attributes, field.name)
    const isExpected = given !== undefined || !(scope.omits(type, field) || (isNew && field.readOnly))
    if (passesAsItIs(given, field)) origin.model[field.key] = given
    else if (isExpected) readAttribute(given, origin, field, log)
  }
}

/** The declared `meta` and `links` of a document, resource or relationship, where it has them. */
export function readMembers(
  validators: MemberValidators,
  holder: unknown,
  log: IssueLog,
  origin?: Origin,
  field?: RelationshipField,
): JsonObject {
  const read: JsonObject = {}
  for (const [member, validator] of validators) {
    const given = asObject((holder as JsonObject | undefined)?.[member])
    const result = given && validator.read(given)
    if (result?.issues) log.add(result.issues, origin, field, member)
    else if (result) read[member] = result.value
  }
  if (origin) origin.declared = (origin.declared ?? new Map()).set(field?.key ?? '', read)
  return read
}

function faultOfTarget(
  { type }: JsonObject,
  field: RelationshipField,
  types: ResourceTypes,
): string | undefined {
  if (field.targets.includes(type as string)) return undefined
  // A server may add a kind to a polymorphic relationship, and Drupal links a lost resource as "unknown".
  const isExcused =
    type && !types.has(type as string) && (field.targets.length > 1 || field.missing !== 'error')
  if (isExcused) return undefined
  return `Expected linkage to ${field.targets.join(' or ')}, but it is to ${JSON.stringify(type) ?? 'no type'}`
}

function readLinkage(
  given: unknown,
  origin: Origin,
  field: RelationshipField,
  { link, log, types }: FieldReading,
): unknown {
  const target = soleTarget(field)
  const related = link(given, origin, field.name, target) as JsonObject | JsonObject[] | null
  const report = (message: string | undefined, ...path: number[]): void => {
    if (message) log.add([{ message, path }], origin, field, 'data')
  }
  if (field.kind === 'toMany') {
    if (!related) return []
    if (!Array.isArray(related)) report('Expected a list, but it is one related resource')
    else related.forEach((member, index) => void report(faultOfTarget(member, field, types), index))
    return related
  }
  if (!related || (Array.isArray(related) && related.length === 0)) {
    if (!field.nullable) report('Expected a related resource, but it is empty')
    return null
  }
  report(
    Array.isArray(related)
      ? 'Expected one related resource, but it is a list'
      : faultOfTarget(related, field, types),
  )
  return related
}

function readRelationships(origin: Origin, type: ResourceType, reading: FieldReading): void {
  const { scope, log } = reading
  const relationships = asObject(origin.resource.relationships)
  for (const field of type.relationships) {
    const relationship = getOwn(relationships, field.name)
    const linkage = linkageIn(relationship)
    if (linkage !== undefined) origin.model[field.key] = readLinkage(linkage, origin, field, reading)
    else if (scope.isNew(origin)) {
      if (isRequired(field)) log.add([{ message: `A new resource needs "${field.key}"` }], origin, field)
    } else if (field.requiresLinkage && !scope.omits(type, field)) {
      log.add([{ message: 'Expected linkage, but the server sent none' }], origin, field)
    }
    if (field.members.length > 0) readMembers(field.members, relationship, log, origin, field)
  }
}

export function readFields(origin: Origin, type: ResourceType, reading: FieldReading): void {
  const { scope, log } = reading
  if (origin.model.id === undefined && origin.model.lid === undefined && !scope.isNew(origin)) {
    log.add([{ message: 'The resource has no id' }], origin, undefined, 'id')
  }
  readAttributes(origin, type, reading)
  readRelationships(origin, type, reading)
  if (type.members.length > 0) readMembers(type.members, origin.resource, log, origin)
}
