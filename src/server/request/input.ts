import type { Identifier } from '../../codec/model/model.js'
import { describeUnknown } from '../../schema/definition/field-path.js'
import {
  type Field,
  isRequired,
  type RelationshipField,
  type ResourceType,
} from '../../schema/definition/resource-type.js'
import { pathOf } from '../../schema/definition/standard-schema.js'
import type { ErrorObject } from '../../spec/document.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'
import { readAttribute } from '../attribute-value.js'
import { badRequest, conflict, forbidden, HttpError, quote, unprocessable } from '../http-error.js'

/** The ids that earlier operations of a request gave to local ids, by type. */
export type LocalIds = Map<string, Map<string, string>>

/** The id that an identifier or a resource object stands for. */
export function readId({ type, id, lid }: JsonObject, pointer: string, localIds?: LocalIds): string {
  if (typeof id === 'string') return id
  if (id !== undefined) throw badRequest('An id must be a string', { pointer: `${pointer}/id` })
  if (typeof lid !== 'string') throw badRequest('An id is needed', { pointer })
  const known = localIds?.get(`${type}`)?.get(lid)
  if (known !== undefined) return known
  throw badRequest(`No earlier operation added a resource with the lid ${quote(lid)}`, {
    pointer: `${pointer}/lid`,
  })
}

function readIdentifier(
  given: unknown,
  field: RelationshipField,
  pointer: string,
  localIds?: LocalIds,
): Identifier {
  if (!isObject(given) || typeof given.type !== 'string')
    throw badRequest('An identifier is an object with a type and an id', { pointer })
  const id = readId(given, pointer, localIds)
  if (field.targets.includes(given.type)) return { type: given.type, id }
  throw conflict(`${quote(field.name)} links to ${field.targets.join(' or ')}, not to ${quote(given.type)}`, {
    pointer: `${pointer}/type`,
  })
}

/** Reads the `data` of a relationship object, or of a request to a relationship's URL. */
export function readLinkage(
  holder: unknown,
  field: RelationshipField,
  at: string,
  localIds?: LocalIds,
): Identifier | Identifier[] | null {
  if (!isObject(holder) || holder.data === undefined)
    throw badRequest('A relationship needs a data member', { pointer: at })
  const { data } = holder
  const pointer = `${at}/data`
  if (Array.isArray(data) !== (field.kind === 'toMany')) {
    throw badRequest(
      `${quote(field.name)} takes ${field.kind === 'toMany' ? 'a list of identifiers' : 'one identifier'}`,
      { pointer },
    )
  }
  if (Array.isArray(data))
    return data.map((item, index) => readIdentifier(item, field, `${pointer}/${index}`, localIds))
  if (data !== null) return readIdentifier(data, field, pointer, localIds)
  if (field.nullable) return null
  throw unprocessable(`${quote(field.name)} cannot be empty`, { pointer })
}

export function refuseReadOnly(field: Field, pointer: string): void {
  if (field.readOnly) throw forbidden(`${quote(field.name)} is read-only`, { pointer })
}

/** An id that a URL can name. */
function checkClientId(id: string, pointer: string): string {
  if (/^\.{0,2}$|\p{Cs}/u.test(id))
    throw forbidden('An id cannot be empty, a dot segment or broken Unicode', { pointer })
  return id
}

function readIdentity(
  data: JsonObject,
  type: ResourceType,
  id: string | undefined,
  localIds?: LocalIds,
): JsonObject {
  if (typeof data.type !== 'string') throw badRequest('A resource needs a type', { pointer: '/data/type' })
  if (data.type !== type.name)
    throw conflict(`Expected the type ${type.name}, not ${quote(data.type)}`, { pointer: '/data/type' })
  if (id === undefined) {
    return data.id === undefined
      ? { type: type.name }
      : { type: type.name, id: checkClientId(readId(data, '/data'), '/data/id') }
  }
  if (readId(data, '/data', localIds) !== id)
    throw conflict(`Expected the id ${quote(id)}`, { pointer: '/data/id' })
  return { type: type.name, id }
}

function* givenFields(data: JsonObject, type: ResourceType): Generator<[Field, unknown, string]> {
  for (const member of ['attributes', 'relationships'] as const) {
    const given = data[member] ?? {}
    // PHP clients send an empty object as [].
    if (!isObject(given) && !(Array.isArray(given) && given.length === 0)) {
      throw badRequest(`${member} must be an object`, { pointer: `/data/${member}` })
    }
    for (const [name, value] of Object.entries(given)) {
      if (name[0] === '@') continue
      const pointer = toPointer('data', member, name)
      const field = type.byName.get(name)
      if (!field)
        throw badRequest(describeUnknown({ text: name, owners: [type], fields: [] }, 'field', 'name'), {
          pointer,
        })
      if (field.place.member !== member)
        throw badRequest(`${quote(name)} belongs in ${field.place.member}`, { pointer })
      refuseReadOnly(field, pointer)
      yield [field, value, pointer]
    }
  }
}

/** Validates the resource of a create or, with the `id` that it must have, of an update. */
export function readResourceInput(
  holder: JsonObject,
  type: ResourceType,
  id?: string,
  localIds?: LocalIds,
): JsonObject {
  const { data } = holder
  if (!isObject(data))
    throw badRequest('data must be one resource object', { pointer: data === undefined ? '' : '/data' })
  const model = readIdentity(data, type, id, localIds)
  const errors: ErrorObject[] = []
  const given = new Set<Field>()
  for (const [field, value, pointer] of givenFields(data, type)) {
    given.add(field)
    if (field.kind !== 'attribute') {
      model[field.key] = readLinkage(value, field, pointer, localIds)
      continue
    }
    const result = readAttribute(field, value)
    if (!result.issues) model[field.key] = result.value
    for (const issue of result.issues ?? [])
      errors.push({ detail: issue.message, source: { pointer: pointer + toPointer(...pathOf(issue)) } })
  }
  for (const field of id === undefined ? type.byKey.values() : []) {
    if (given.has(field)) continue
    const fallback = field.kind === 'attribute' ? field.validator.read(undefined) : undefined
    if (isRequired(field))
      errors.push({
        detail: `${quote(field.name)} is required`,
        source: { pointer: toPointer('data', field.place.member, field.name) },
      })
    else if (fallback && !fallback.issues && fallback.value !== undefined) model[field.key] = fallback.value
  }
  if (errors.length > 0) throw new HttpError(422, errors.slice(0, 100))
  return model
}
