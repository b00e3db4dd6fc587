// Checks models against the schema, and writes them into the tables of the memory store.

import { isIdentityKey } from '../../codec/model/identity.js'
import { copyValue } from '../../codec/model/snapshot.js'
import type { RelationshipField, ResourceType } from '../../schema/definition/resource-type.js'
import { getOwn, isObject, type JsonObject } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'
import { writeAttribute } from '../attribute-value.js'
import { conflict, notFound, quote, unprocessable } from '../http-error.js'
import { META } from '../source.js'
import { connect, replace, unmet } from './relate.js'
import type { Row, Tables } from './tables.js'

/** Gives a model the required attributes that it lacks. */
export type Fill = (type: string, model: JsonObject) => JsonObject

function isIdentifierKey(key: string): boolean {
  return isIdentityKey(key) || key === META
}

function placeOf({ identifier }: Row): string {
  return `${identifier.type} ${quote(identifier.id)}`
}

function refuse(row: Row, key: string, problem: string): never {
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
function writeAttributes(tables: Tables, row: Row, model: JsonObject): void {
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

/** Gives a new row the defaults of the attributes that it lacks. It must have those that are required. */
function writeDefaults(tables: Tables, row: Row): void {
  for (const field of row.type.attributes) {
    if (Object.hasOwn(row.attributes, field.key)) continue
    const result = field.validator.read(undefined)
    if (result.issues && !field.writeOnly) refuse(row, field.key, 'it is required')
    if (!result.issues && result.value !== undefined) tables.setAttributes(row, { [field.key]: result.value })
  }
}

function typeOf(row: Row, field: RelationshipField, related: unknown): string {
  const onlyTarget = field.targets.length === 1 ? field.targets[0] : undefined
  const type = isObject(related) && (related.type ?? onlyTarget)
  if (typeof type === 'string' && field.targets.includes(type)) return type
  return refuse(row, field.key, `a related value must be an object of the type ${field.targets.join(' or ')}`)
}

function itemsOf(row: Row, field: RelationshipField, value: unknown): unknown[] {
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

/** Links each row that lacks a required to-one to the first resource that can take it, or to a new one. */
function fillRelationships(
  tables: Tables,
  rows: Row[],
  insert: (type: ResourceType, model: JsonObject) => Row,
): void {
  // Each new resource may need another, and some schemas can never be satisfied. The caller reports what is left.
  const limit = (rows.length + 1) * tables.types.size * 8
  for (const row of rows) {
    if (rows.length > limit) return
    for (const field of unmet(row)) {
      const type = tables.types.get(field.targets[0] ?? '') as ResourceType
      const back = type.relationships.find(({ key, kind }) => key === field.inverse && kind === 'toOne')
      const target = tables.table(type.name).rows.find((each) => !back || !each.links.get(back)?.size)
      if (!row.links.get(field)?.size) connect(tables, row, field, target ?? insert(type, {}))
    }
  }
}

/** What a new model says of one of its relationships. */
interface Stated {
  row: Row
  field: RelationshipField
  value: unknown
  targets: Row[]
}

function connectStated(tables: Tables, stated: readonly Stated[]): void {
  // To-many lists go first, so that their order is the one that was written.
  for (const kind of ['toMany', 'toOne']) {
    for (const { row, field, targets } of stated) {
      if (field.kind === kind) for (const target of targets) connect(tables, row, field, target)
    }
  }
  for (const { row, field, value, targets } of stated) {
    const links = row.links.get(field) ?? new Set()
    const hasOthers = field.kind === 'toOne' && links.size !== targets.length
    if (hasOthers || !targets.every((target) => links.has(target)))
      refuse(row, field.key, 'another model says otherwise through the inverse')
    writeLinkMeta(tables, row, field, value)
  }
}

/** Stores new models, which may link to each other in any order. A related model that is not stored yet is added. */
export function insertModels(
  tables: Tables,
  models: readonly (readonly [ResourceType, JsonObject])[],
  fill: Fill | undefined,
): Row[] {
  const made = new Map<unknown, Row>()
  const rows: Row[] = []
  const given = new Map<Row, JsonObject>()

  function insert(type: ResourceType, model: JsonObject): Row {
    const id = model.id === undefined ? undefined : `${model.id}`
    if ((model.type ?? type.name) !== type.name)
      throw conflict(`A model of the type ${quote(model.type)} is among ${type.name}`, {
        pointer: '/data/type',
      })
    if (id !== undefined && tables.table(type.name).byId.has(id))
      throw conflict(`There is a ${type.name} ${quote(id)} already`, { pointer: '/data/id' })
    const row = tables.insert(type, id)
    writeAttributes(tables, row, fill ? fill(type.name, { ...model, id: row.identifier.id }) : model)
    writeDefaults(tables, row)
    made.set(model, row)
    given.set(row, model)
    rows.push(row)
    return row
  }

  for (const [type, { id }] of models) tables.reserve(type.name, `${id}`)
  for (const [type, model] of models) insert(type, model)
  const stated: Stated[] = []
  for (const row of rows) {
    for (const field of row.type.relationships) {
      const value = getOwn(given.get(row), field.key)
      if (value === undefined) continue
      for (const related of itemsOf(row, field, value) as JsonObject[]) {
        const type = tables.types.get(typeOf(row, field, related)) as ResourceType
        const isWhole = related.id === undefined || !Object.keys(related).every(isIdentifierKey)
        if (isWhole && !made.has(related) && !tables.table(type.name).byId.has(`${related.id}`))
          insert(type, related)
      }
      stated.push({ row, field, value, targets: findTargets(tables, row, field, value, made) })
    }
  }
  connectStated(tables, stated)
  if (fill) fillRelationships(tables, rows, insert)
  for (const row of rows) for (const field of unmet(row)) refuse(row, field.key, 'it is required')
  return rows
}
