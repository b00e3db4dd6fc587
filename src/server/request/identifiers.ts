// Reads the ids, identifiers and linkage in the body of a write.

import type { RelationshipField } from '../../schema/definition/resource-type.js'
import type { Meta } from '../../spec/document.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { badRequest, conflict, quote, unprocessable } from '../http-error.js'
import { type LinkedIdentifier, META } from '../source.js'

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

/** The meta of a resource object or an identifier. */
export function readMeta({ meta }: JsonObject, pointer: string): Meta | undefined {
  if (isObject(meta)) return meta
  // PHP clients send an empty object as [], and others as null.
  if (meta === undefined || meta === null || (Array.isArray(meta) && meta.length === 0)) return undefined
  throw badRequest('meta must be an object', { pointer: `${pointer}/meta` })
}

function readIdentifier(
  given: unknown,
  field: RelationshipField,
  pointer: string,
  localIds?: LocalIds,
): LinkedIdentifier {
  if (!isObject(given) || typeof given.type !== 'string')
    throw badRequest('An identifier is an object with a type and an id', { pointer })
  const id = readId(given, pointer, localIds)
  if (!field.targets.includes(given.type)) {
    const detail = `${quote(field.name)} links to ${field.targets.join(' or ')}, not to ${quote(given.type)}`
    throw conflict(detail, { pointer: `${pointer}/type` })
  }
  const meta = readMeta(given, pointer)
  return { type: given.type, id, ...(meta && { [META]: meta }) }
}

/** Reads the `data` of a relationship object, or of a request to a relationship's URL, as a list. */
export function readMembers(
  holder: unknown,
  field: RelationshipField,
  at: string,
  localIds?: LocalIds,
): LinkedIdentifier[] {
  if (!isObject(holder) || holder.data === undefined)
    throw badRequest('A relationship needs a data member', { pointer: at })
  const { data } = holder
  const pointer = `${at}/data`
  if (Array.isArray(data) !== (field.kind === 'toMany')) {
    const wanted = field.kind === 'toMany' ? 'a list of identifiers' : 'one identifier'
    throw badRequest(`${quote(field.name)} takes ${wanted}`, { pointer })
  }
  if (Array.isArray(data))
    return data.map((item, index) => readIdentifier(item, field, `${pointer}/${index}`, localIds))
  if (data !== null) return [readIdentifier(data, field, pointer, localIds)]
  if (field.nullable) return []
  throw unprocessable(`${quote(field.name)} cannot be empty`, { pointer })
}
