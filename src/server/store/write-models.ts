import { isIdentityKey } from '../../codec/model/identity.js'
import { copyValue } from '../../codec/model/snapshot.js'
import type { RelationshipField, ResourceType } from '../../schema/definition/resource-type.js'
import { getOwn, isObject, type JsonObject } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'
import { writeAttribute } from '../attribute-value.js'
import { conflict, notFound, quote, unprocessable } from '../http-error.js'
import { connect, replace, unmet } from './relate.js'
import type { Row, Tables } from './tables.js'

/** Gives a model the required attributes that it lacks. */
export type Fill = (type: string, model: JsonObject) => JsonObject

function placeOf({ identifier }: Row): string {
  return `${identifier.type} ${quote(identifier.id)}`
}

function refuse(row: Row, key: string, problem: string): never {
  const field = row.type.byKey.get(key)
  throw unprocessable(`${placeOf(row)}, ${quote(key)}: ${problem}`, {
    pointer: toPointer('data', field?.place.member ?? 'attributes', field?.name ?? key),
  })
}

/** Checks and stores a model's attributes. A new row also gets its defaults, and must have what is required. */
function writeAttributes(tables: Tables, row: Row, model: JsonObject, isNew: boolean): void {
  const stranger = Object.keys(model).find((key) => !isIdentityKey(key) && !row.type.byKey.has(key))
  if (stranger !== undefined) refuse(row, stranger, 'there is no such field')
  const attributes: JsonObject = {}
  for (const field of row.type.attributes) {
    const given = getOwn(model, field.key)
    if (given === undefined && !isNew) continue
    const result = given === undefined ? field.validator.read(given) : writeAttribute(field, given)
    if (result.issues && given === undefined && field.writeOnly) continue
    if (result.issues)
      refuse(row, field.key, given === undefined ? 'it is required' : `${result.issues[0]?.message}`)
    const value = given === undefined ? result.value : copyValue(given, field.key, undefined)
    if (value !== undefined) attributes[field.key] = value
  }
  tables.setAttributes(row, attributes)
}

function typeOf(row: Row, field: RelationshipField, related: unknown): string {
  const type = isObject(related)
    ? (related.type ?? (field.targets.length === 1 ? field.targets[0] : undefined))
    : undefined
  if (typeof type === 'string' && field.targets.includes(type)) return type
  return refuse(row, field.key, `a related value must be an object of the type ${field.targets.join(' or ')}`)
}

function itemsOf(row: Row, field: RelationshipField, value: unknown): unknown[] {
  if (Array.isArray(value) !== (field.kind === 'toMany'))
    refuse(row, field.key, field.kind === 'toMany' ? 'it takes a list' : 'it takes one value')
  return Array.isArray(value) ? value : value === null ? [] : [value]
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
  writeAttributes(tables, row, changes, false)
  for (const field of row.type.relationships) {
    const value = getOwn(changes, field.key)
    if (value !== undefined) replace(tables, row, field, findTargets(tables, row, field, value))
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
    writeAttributes(tables, row, fill ? fill(type.name, { ...model, id: row.identifier.id }) : model, true)
    made.set(model, row)
    given.set(row, model)
    rows.push(row)
    return row
  }

  for (const [type, { id }] of models) tables.reserve(type.name, `${id}`)
  for (const [type, model] of models) insert(type, model)
  const stated: [Row, RelationshipField, Row[]][] = []
  for (const row of rows) {
    for (const field of row.type.relationships) {
      const value = getOwn(given.get(row), field.key)
      if (value === undefined) continue
      for (const related of itemsOf(row, field, value) as JsonObject[]) {
        const type = tables.types.get(typeOf(row, field, related)) as ResourceType
        const isWhole = related.id === undefined || !Object.keys(related).every(isIdentityKey)
        if (isWhole && !made.has(related) && !tables.table(type.name).byId.has(`${related.id}`))
          insert(type, related)
      }
      stated.push([row, field, findTargets(tables, row, field, value, made)])
    }
  }
  // To-many lists go first, so that their order is the one that was written.
  stated.sort(([, a], [, b]) => Number(a.kind === 'toOne') - Number(b.kind === 'toOne'))
  for (const [row, field, targets] of stated)
    for (const target of targets) connect(tables, row, field, target)
  for (const [row, field, targets] of stated) {
    const links = row.links.get(field)
    const holds =
      targets.every((target) => links?.has(target)) &&
      (field.kind === 'toMany' || targets.length === (links?.size ?? 0))
    if (!holds) refuse(row, field.key, 'another model says otherwise through the inverse')
  }
  if (fill) fillRelationships(tables, rows, insert)
  for (const row of rows) for (const field of unmet(row)) refuse(row, field.key, 'it is required')
  return rows
}
