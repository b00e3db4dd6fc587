// Checks a model's fields against the schema, and writes them into a row of the memory store.

import { copyValue } from '../../codec/model/copy-value.js'
import { isIdentityKey } from '../../codec/model/identity.js'
import { type RelationshipField, soleTarget } from '../../schema/definition/resource-type.js'
import { getOwn, isObject, type JsonObject } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'
import { writeAttribute } from '../attribute-value.js'
import { notFound, quote, unprocessable } from '../http-error.js'
import { META } from '../source.js'
import { replace } from './relate.js'
import type { Row, Tables } from './tables.js'

export function isIdentifierKey(key: string): boolean {
  return isIdentityKey(key) || key === META
}

function placeOf({ identifier }: Row): string {
  return `${identifier.type} ${quote(identifier.id)}`
}

export function refuse(row: Row, key: string, problem: string): never {
  const field = row.type.byKey.get(key)
  throw unprocessable(`${placeOf(row)}, ${quote(key)}: ${problem}`, {
    pointer: toPointer('data', field?.place.member ?? 'attributes', field?.name ?? key),
  })
}

function copyOfMeta(row: Row, meta: unknown): JsonObject {
  if (!isObject(meta)) refuse(row, META, 'it must be an object')
  return copyValue(meta, META, undefined) as JsonObject
}

/** Checks and stores the attributes that a model has, and its meta. */
export function writeAttributes(tables: Tables, row: Row, model: JsonObject): void {
  const stranger = Object.keys(model).find((key) => !isIdentifierKey(key) && !row.type.byKey.has(key))
  if (stranger !== undefined) refuse(row, stranger, 'there is no such field')
  const attributes: JsonObject = {}
  for (const field of row.type.attributes) {
    const given = getOwn(model, field.key)
    if (given === undefined) continue
    const { issues } = writeAttribute(field, given)
    if (issues) refuse(row, field.key, `${issues[0]?.message}`)
    attributes[field.key] = copyValue(given, field.key, undefined)
  }
  if (model[META] !== undefined) attributes[META] = copyOfMeta(row, model[META])
  tables.setAttributes(row, attributes)
}

export function typeOf(row: Row, field: RelationshipField, related: unknown): string {
  const onlyTarget = soleTarget(field)
  const type = isObject(related) && (related.type ?? onlyTarget)
  if (typeof type === 'string' && field.targets.includes(type)) return type
  return refuse(row, field.key, `a related value must be an object of the type ${field.targets.join(' or ')}`)
}

export function itemsOf(row: Row, field: RelationshipField, value: unknown): unknown[] {
  if (Array.isArray(value) !== (field.kind === 'toMany'))
    refuse(row, field.key, field.kind === 'toMany' ? 'it takes a list' : 'it takes one value')
  return value === null ? [] : [value].flat()
}

/** Keeps the meta of the identifiers in a relationship's value. One that has none leaves what is stored. */
export function writeLinkMeta(tables: Tables, row: Row, field: RelationshipField, value: unknown): void {
  for (const related of itemsOf(row, field, value) as JsonObject[]) {
    if (related[META] === undefined || !Object.keys(related).every(isIdentifierKey)) continue
    const member = tables.table(typeOf(row, field, related)).byId.get(`${related.id}`)
    if (member) tables.setLinkMeta(row, field, member, copyOfMeta(row, related[META]))
  }
}

/** The stored rows that a relationship's value names. */
export function findTargets(
  tables: Tables,
  row: Row,
  field: RelationshipField,
  value: unknown,
  made?: Map<unknown, Row>,
): Row[] {
  return itemsOf(row, field, value).map((related) => {
    const type = typeOf(row, field, related)
    const { id } = related as JsonObject
    const target = id === undefined ? made?.get(related) : tables.table(type).byId.get(`${id}`)
    if (target?.type.name === type) return target
    const pointer = toPointer('data', 'relationships', field.name)
    throw notFound(`${placeOf(row)}, ${quote(field.key)}: there is no ${type} ${quote(id)}`, { pointer })
  })
}

export function updateRow(tables: Tables, row: Row, changes: JsonObject): void {
  writeAttributes(tables, row, changes)
  for (const field of row.type.relationships) {
    const value = getOwn(changes, field.key)
    if (value === undefined) continue
    replace(tables, row, field, findTargets(tables, row, field, value))
    writeLinkMeta(tables, row, field, value)
  }
}
