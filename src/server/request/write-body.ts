// Reads the body of a write, from a route or an atomic operation alike, into a checked `Write`.

import { describeUnknown } from '../../schema/definition/field-path.js'
import {
  type Field,
  isRequired,
  type RelationshipField,
  type ResourceType,
} from '../../schema/definition/resource-type.js'
import { pathOf, type StandardIssue } from '../../schema/definition/standard-schema.js'
import type { ErrorObject } from '../../spec/document.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'
import { readAttribute } from '../attribute-value.js'
import { badRequest, conflict, forbidden, HttpError, quote } from '../http-error.js'
import { firstIssues } from './first-issues.js'
import { type LocalIds, readId, readMembers, readMeta } from './identifiers.js'
import { pointerTo, type RelationshipMethod, readOnlyRefusal, type Write } from './write.js'

/** The object that has the `data`, and the ids that earlier operations made. */
export interface Body {
  holder: JsonObject
  localIds?: LocalIds
}

const MAX_ERRORS = 100
const MAX_DETAIL_LENGTH = 1000

function dataOf({ data }: JsonObject, type: ResourceType): JsonObject {
  if (!isObject(data))
    throw badRequest('data must be one resource object', { pointer: data === undefined ? '' : '/data' })
  if (typeof data.type !== 'string') throw badRequest('A resource needs a type', { pointer: '/data/type' })
  if (data.type !== type.name)
    throw conflict(`Expected the type ${type.name}, not ${quote(data.type)}`, { pointer: '/data/type' })
  return data
}

/** An id that the client made, which has to be one that a URL can name. */
function readClientId(data: JsonObject): string | undefined {
  if (data.id === undefined) return undefined
  const id = readId(data, '/data')
  if (/^\.{0,2}$|\p{Cs}/u.test(id))
    throw forbidden('An id cannot be empty, a dot segment or broken Unicode', { pointer: '/data/id' })
  return id
}

/** An attribute and a relationship may share a wire name, and then the member tells which is meant. */
function fieldNamed(type: ResourceType, member: string, name: string): Field | undefined {
  const attribute = member === 'attributes' ? type.attributes.find((field) => field.name === name) : undefined
  return attribute ?? type.byName.get(name)
}

function givenFields(data: JsonObject, type: ResourceType): Map<Field, unknown> {
  const fields = new Map<Field, unknown>()
  for (const member of ['attributes', 'relationships'] as const) {
    const given = data[member] ?? {}
    // PHP clients send an empty object as [].
    const isEmptyList = Array.isArray(given) && given.length === 0
    if (!isObject(given) && !isEmptyList)
      throw badRequest(`${member} must be an object`, { pointer: `/data/${member}` })
    for (const [name, value] of Object.entries(given)) {
      if (name.startsWith('@')) continue
      const source = { pointer: toPointer('data', member, name) }
      const field = fieldNamed(type, member, name)
      if (!field)
        throw badRequest(describeUnknown({ text: name, owners: [type], fields: [] }, 'field', 'name'), source)
      if (field.place.member !== member)
        throw badRequest(`${quote(name)} belongs in ${field.place.member}`, source)
      fields.set(field, value)
    }
  }
  return fields
}

function toErrors(issues: readonly StandardIssue[], pointer: string): ErrorObject[] {
  return issues.slice(0, MAX_ERRORS).map((issue) => ({
    detail: issue.message.slice(0, MAX_DETAIL_LENGTH),
    source: { pointer: pointer + toPointer(...pathOf(issue)) },
  }))
}

/** Puts the given fields into the write, and gives what is wrong with their values. */
function addFields(write: Write, fields: Map<Field, unknown>, localIds: LocalIds | undefined): ErrorObject[] {
  const errors: ErrorObject[] = []
  for (const [field, value] of fields) {
    const pointer = pointerTo(field)
    if (field.kind !== 'attribute') {
      write.links.push({
        field,
        members: readMembers(value, field, pointer, localIds),
        pointer: `${pointer}/data`,
      })
    } else if (field.readOnly) {
      write.echoes?.push({ field, value })
    } else {
      const result = firstIssues(field, value) ?? readAttribute(field, value)
      if (result.issues) errors.push(...toErrors(result.issues, pointer))
      else write.attributes[field.key] = result.value
    }
  }
  return errors
}

/** Gives a create the defaults of the fields that it lacks, and gives an error for each that is required. */
function addDefaults(write: Write, given: Map<Field, unknown>): ErrorObject[] {
  const errors: ErrorObject[] = []
  for (const field of write.type.byKey.values()) {
    if (given.has(field)) continue
    if (isRequired(field)) {
      errors.push({ detail: `${quote(field.name)} is required`, source: { pointer: pointerTo(field) } })
    } else if (field.kind === 'attribute') {
      const fallback = field.validator.read(undefined)
      if (!fallback.issues && fallback.value !== undefined) write.attributes[field.key] = fallback.value
    }
  }
  return errors
}

/** Meta is kept as it was sent, so it has to be what the schema promises to readers. */
function metaErrors({ type, meta }: Write): ErrorObject[] {
  const validator = meta && new Map(type.members).get('meta')
  const result = validator && (firstIssues({ validator }, meta) ?? validator.read(meta))
  return toErrors(result?.issues ?? [], '/data/meta')
}

function refuseInvalid(errors: readonly ErrorObject[]): void {
  if (errors.length > 0) throw new HttpError(422, errors.slice(0, MAX_ERRORS))
}

export function readCreate(type: ResourceType, { holder, localIds }: Body): Write {
  const data = dataOf(holder, type)
  const id = readClientId(data)
  const write: Write = {
    method: 'create',
    type,
    id,
    attributes: {},
    links: [],
    meta: readMeta(data, '/data'),
  }
  const fields = givenFields(data, type)
  for (const field of fields.keys()) if (field.readOnly) throw readOnlyRefusal(field)
  refuseInvalid([...addFields(write, fields, localIds), ...addDefaults(write, fields), ...metaErrors(write)])
  return write
}

export function readUpdate(type: ResourceType, id: string, { holder, localIds }: Body): Write {
  const data = dataOf(holder, type)
  if (readId(data, '/data', localIds) !== id)
    throw conflict(`Expected the id ${quote(id)}`, { pointer: '/data/id' })
  const meta = readMeta(data, '/data')
  const write: Write = { method: 'update', type, id, attributes: {}, links: [], meta, echoes: [] }
  refuseInvalid([...addFields(write, givenFields(data, type), localIds), ...metaErrors(write)])
  return write
}

export function toDelete(type: ResourceType, id: string): Write {
  return { method: 'delete', type, id, attributes: {}, links: [] }
}

export function readRelationshipEdit(
  { type, id, field }: { type: ResourceType; id: string; field: RelationshipField },
  method: RelationshipMethod,
  { holder, localIds }: Body,
): Write {
  if (field.readOnly) throw readOnlyRefusal(field, '/data')
  const members = readMembers(holder, field, '', localIds)
  return { method, type, id, attributes: {}, links: [{ field, members, pointer: '/data' }] }
}
