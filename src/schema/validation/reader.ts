import type { Body } from '../../codec/model/model.js'
import type { Origin, Reading } from '../../codec/model/origin.js'
import { readValue } from '../../codec/read/fill.js'
import type { Expectation, Linker, SchemaReader } from '../../codec/schema-binding.js'
import { asObject, getOwn, type JsonObject } from '../../spec/json.js'
import { agreed, ownersOf } from '../definition/field-path.js'
import type {
  MemberValidators,
  RelationshipField,
  ResourceType,
  ResourceTypes,
} from '../definition/resource-type.js'
import { checkIncludes } from './check-includes.js'
import { createIssueLog } from './issue-log.js'
import { validationError } from './issues.js'
import { toRequestScope } from './request-scope.js'
import type { Validator } from './validator.js'

/** What a reader needs of the schema. */
export interface ReaderSchema {
  types: ResourceTypes
  members: MemberValidators
  error: Validator | undefined
}

/** Validates one document against a schema, as the codec hands it each resource. */
export function createReader(
  { types, members, error }: ReaderSchema,
  reading: Reading,
  expectation: Expectation,
  link: Linker,
): SchemaReader {
  const scope = toRequestScope(expectation)
  const log = createIssueLog(reading)
  const linkage = new Set<unknown>(scope.identifiers ? [reading.document.data].flat() : [])

  function readAttributes(origin: Origin, type: ResourceType): void {
    const { model } = origin
    const attributes = asObject(origin.resource.attributes)
    for (const field of type.attributes) {
      if (field.writeOnly) continue
      const given = getOwn(attributes, field.name)
      const { validator } = field
      if (typeof given === validator.passes && (typeof given !== 'number' || Number.isFinite(given))) {
        model[field.key] = given
      } else if (given !== undefined || !scope.omits(type, field)) {
        const value = typeof given === 'object' ? readValue(given, origin, field.name) : given
        const result = validator.read(value)
        if (result.issues) log.add(result.issues, origin, field)
        const read = result.issues ? value : result.value
        if (read !== undefined) model[field.key] = read
      }
    }
  }

  function readMembers(
    validators: MemberValidators,
    holder: unknown,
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

  function checkTarget(related: JsonObject, origin: Origin, field: RelationshipField, index?: number): void {
    const type = related.type as string
    if (field.targets.includes(type)) return
    // A server may add a kind to a polymorphic relationship, and Drupal links a lost resource as "unknown".
    if (!types.has(type) && (field.targets.length > 1 || field.missing !== 'error')) return
    const message = `Expected linkage to ${field.targets.join(' or ')}, but it is to ${JSON.stringify(type)}`
    log.add([{ message, path: index === undefined ? [] : [index] }], origin, field, 'data')
  }

  function readLinkage(given: unknown, origin: Origin, field: RelationshipField): unknown {
    const related = link(given, origin, field.name) as JsonObject | JsonObject[] | null
    const isMany = field.kind === 'toMany'
    let fault: string | undefined
    if (!related || (Array.isArray(related) && related.length === 0)) {
      if (isMany) return []
      if (!field.nullable)
        log.add([{ message: 'Expected a related resource, but it is empty' }], origin, field, 'data')
      return null
    }
    if (Array.isArray(related)) {
      if (!isMany) fault = 'Expected one related resource, but it is a list'
      else
        for (let index = 0; index < related.length; index++)
          checkTarget(related[index] as JsonObject, origin, field, index)
    } else if (isMany) fault = 'Expected a list, but it is one related resource'
    else checkTarget(related, origin, field)
    if (fault) log.add([{ message: fault }], origin, field, 'data')
    return related
  }

  function readRelationships(origin: Origin, type: ResourceType): void {
    const relationships = asObject(origin.resource.relationships)
    for (const field of type.relationships) {
      const relationship = getOwn(relationships, field.name)
      if (relationship?.data !== undefined)
        origin.model[field.key] = readLinkage(relationship.data, origin, field)
      else if (field.requiresLinkage && !scope.omits(type, field)) {
        log.add([{ message: 'Expected linkage, but the server sent none' }], origin, field)
      }
      if (field.members.length > 0) readMembers(field.members, relationship, origin, field)
    }
  }

  return {
    fill(origin: Origin): boolean {
      const type = types.get(origin.resource.type)
      if (!type || (linkage.size > 0 && linkage.has(origin.resource))) return false
      if (origin.model.id === undefined && origin.model.lid === undefined) {
        log.add([{ message: 'The resource has no id' }], origin, undefined, 'id')
      }
      readAttributes(origin, type)
      readRelationships(origin, type)
      if (type.members.length > 0) readMembers(type.members, origin.resource, origin)
      return true
    },
    keyOf(name: string, pointer: string): string | undefined {
      const owners = ownersOf(types, expectation.typeAt?.(pointer) ?? expectation.type)
      return agreed(
        owners.flatMap((owner) => owner.byName.get(name) ?? []),
        'key',
      )
    },
    finish(body: Body<unknown>): void {
      // The declared members describe a success; a failure has its own.
      const isFailure = 'errors' in reading.document && !body.data
      if (!isFailure && !reading.at) Object.assign(body, readMembers(members, body))
      // At a relationship's URL, include paths start from its owner, which is not in the document.
      if (!scope.identifiers) checkIncludes(types, body.data, scope, log)
      for (const [index, object] of isFailure && error ? body.errors.entries() : []) {
        const result = error?.read(object)
        if (result?.issues) log.add(result.issues, undefined, undefined, 'errors', index)
        else Object.assign(object, result?.value)
      }
      if (log.issues.length === 0) return
      if (expectation.onInvalid) expectation.onInvalid(validationError(log.issues))
      // A failure stays the server's whatever its body, so a misfit in one is only told.
      else if (!isFailure) throw validationError(log.issues)
    },
  }
}
