import type { RelationshipField, ResourceType } from '../../schema/definition/resource-type.js'
import { getOwn, type JsonObject } from '../../spec/json.js'
import { conflict, quote } from '../http-error.js'
import { connect, unmet } from './relate.js'
import type { Row, Tables } from './tables.js'
import {
  findTargets,
  isIdentifierKey,
  itemsOf,
  refuse,
  typeOf,
  writeAttributes,
  writeLinkMeta,
} from './write-fields.js'

/** Gives a model the required attributes that it lacks. */
export type Fill = (type: string, model: JsonObject) => JsonObject

/** A model to store, and its type. */
export interface NewModel {
  type: ResourceType
  model: JsonObject
}

/** One run of inserts. */
interface Batch {
  tables: Tables
  fill: Fill | undefined
  /** The new rows in order, with the model of each. */
  models: Map<Row, JsonObject>
  /** The row of each model, by which one that has no id is linked to. */
  rows: Map<unknown, Row>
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

/** Links each row that lacks a required to-one to the first resource that can take it, or to a new one. */
function fillRelationships(batch: Batch): void {
  const { tables, models } = batch
  // Each new resource may need another, and some schemas can never be satisfied. The caller reports what is left.
  const limit = (models.size + 1) * tables.types.size * 8
  for (const row of models.keys()) {
    if (models.size > limit) return
    for (const field of unmet(row)) {
      const type = tables.types.get(field.targets[0] ?? '') as ResourceType
      const back = type.relationships.find(({ key, kind }) => key === field.inverse && kind === 'toOne')
      const target = tables.table(type.name).rows.find((each) => !back || !each.links.get(back)?.size)
      if (!row.links.get(field)?.size)
        connect(tables, row, field, target ?? insert(batch, { type, model: {} }))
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

function insert({ tables, fill, models, rows }: Batch, { type, model }: NewModel): Row {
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
  models.set(row, model)
  rows.set(model, row)
  return row
}

/** Adds the related models of a value that are given whole and are not stored yet. */
function insertNested(batch: Batch, row: Row, field: RelationshipField, value: unknown): void {
  const { tables, rows } = batch
  for (const model of itemsOf(row, field, value) as JsonObject[]) {
    const type = tables.types.get(typeOf(row, field, model)) as ResourceType
    const isWhole = model.id === undefined || !Object.keys(model).every(isIdentifierKey)
    if (isWhole && !rows.has(model) && !tables.table(type.name).byId.has(`${model.id}`))
      insert(batch, { type, model })
  }
}

function readStated(batch: Batch): Stated[] {
  const stated: Stated[] = []
  for (const [row, model] of batch.models) {
    for (const field of row.type.relationships) {
      const value = getOwn(model, field.key)
      if (value === undefined) continue
      insertNested(batch, row, field, value)
      stated.push({ row, field, value, targets: findTargets(batch.tables, row, field, value, batch.rows) })
    }
  }
  return stated
}

/** Stores new models, which may link to each other in any order. A related model that is not stored yet is added. */
export function insertModels(tables: Tables, given: readonly NewModel[], fill: Fill | undefined): Row[] {
  const batch: Batch = { tables, fill, models: new Map(), rows: new Map() }
  for (const { type, model } of given) tables.reserve(type.name, `${model.id}`)
  for (const each of given) insert(batch, each)
  connectStated(tables, readStated(batch))
  if (fill) fillRelationships(batch)
  const rows = [...batch.models.keys()]
  for (const row of rows) for (const field of unmet(row)) refuse(row, field.key, 'it is required')
  return rows
}
