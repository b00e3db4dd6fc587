// Creates and updates a resource: its own row, and the pairs of the relationships that it sets.

import { sql } from 'kysely'
import { unprocessable } from '../../../src/server/http-error.js'
import { pointerTo } from '../../../src/server/request/write.js'
import { META } from '../../../src/server/source.js'
import { getOwn, type JsonObject } from '../../../src/spec/json.js'
import type { Column } from '../mapping/catalog.js'
import type { Table } from '../mapping/mapping.js'
import { idList, problemOf, toColumnText } from '../mapping/to-column.js'
import { type Executor, run } from '../statement.js'
import { insertRow, type RowValues } from './insert-row.js'
import { keyValues, toAssignments } from './pairs.js'
import { addMembers, type LinkEdit, orderMembers, releaseOthers, takeOver, toLinkEdits } from './relate.js'

function editsOf({ links }: Table, fields: JsonObject): LinkEdit[] {
  return [...links].flatMap(([field, ofField]) => {
    const value = getOwn(fields, field.key)
    return value === undefined ? [] : toLinkEdits(ofField, field, value)
  })
}

function checked(column: Column, text: string, pointer: string): string {
  const problem = problemOf(column, text)
  if (problem) throw unprocessable(problem, { pointer })
  return text
}

function toRowValues(table: Table, fields: JsonObject, edits: readonly LinkEdit[]): RowValues {
  const values: RowValues = new Map()
  for (const [field, column] of table.attributes) {
    const value = getOwn(fields, field.key)
    if (value === null) values.set(column, null)
    else if (value !== undefined)
      values.set(column, checked(column, toColumnText(column, field, value), pointerTo(field)))
  }
  const { meta } = table
  if (meta && fields[META])
    values.set(meta, checked(meta, toColumnText(meta, undefined, fields[META]), '/data/meta'))
  // The targets of one to-one share its columns, so the one that is set comes last.
  const inRow = edits.filter(({ link }) => link.place === 'owner').sort((a, b) => a.ids.length - b.ids.length)
  for (const { link, ids } of inRow) {
    for (const [column, text] of keyValues(link, ids[0] ?? null)) values.set(column, text)
  }
  return values
}

/** A server has given a model its defaults already, but code that calls a source itself has not. */
function withDefaults({ type }: Table, model: JsonObject): JsonObject {
  const fields = { ...model }
  for (const { key, validator } of type.attributes) {
    const fallback = getOwn(model, key) === undefined ? validator.read(undefined) : undefined
    if (fallback && !fallback.issues) fields[key] = fallback.value
  }
  return fields
}

/** Gives the new resource's id. */
export async function createResource(db: Executor, table: Table, model: JsonObject): Promise<string> {
  const edits = editsOf(table, model)
  const values = toRowValues(table, withDefaults(table, model), edits)
  for (const edit of edits) await takeOver(db, edit, undefined)
  const id = await insertRow(db, table, values, model.id === undefined ? undefined : `${model.id}`)
  for (const edit of edits) await addMembers(db, edit, id)
  return id
}

export async function updateResource(
  db: Executor,
  table: Table,
  id: string,
  changes: JsonObject,
): Promise<void> {
  const edits = editsOf(table, changes)
  const values = toRowValues(table, changes, edits)
  for (const edit of edits) {
    await releaseOthers(db, edit, id)
    await takeOver(db, edit, id)
  }
  if (values.size > 0) {
    const isOwn = sql`${sql.id(table.id.name)} = any(${idList(table.id, [id])})`
    await run(db, sql`update ${sql.table(table.name)} set ${toAssignments(values)} where ${isOwn}`)
  }
  for (const edit of edits) {
    await addMembers(db, edit, id)
    await orderMembers(db, edit, id)
  }
}
