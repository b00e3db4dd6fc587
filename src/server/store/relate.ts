// Every link is made and broken here, from both ends at once, which keeps inverses in step.

import { isRequiredToOne, type RelationshipField } from '../../schema/definition/resource-type.js'
import { bereftRefusal, inverseOf } from '../inverse.js'
import type { StoreOptions } from './store.js'
import type { Row, Tables } from './tables.js'

export function targetsOf(row: Row, field: RelationshipField): Row[] {
  return [...(row.links.get(field) ?? [])]
}

export function disconnect(tables: Tables, row: Row, field: RelationshipField, target: Row): void {
  const back = inverseOf({ type: row.type, field }, target.type)
  tables.removeMember(row, 'links', field, target)
  tables.removeMember(target, back ? 'links' : 'referrers', back ?? field, row)
  tables.setLinkMeta(row, field, target, undefined)
  if (back) tables.setLinkMeta(target, back, row, undefined)
}

/** Links two rows. A to-one at either end lets go of what it had. */
export function connect(tables: Tables, row: Row, field: RelationshipField, target: Row): void {
  if (row.links.get(field)?.has(target)) return
  const back = inverseOf({ type: row.type, field }, target.type)
  if (field.kind === 'toOne') for (const old of targetsOf(row, field)) disconnect(tables, row, field, old)
  if (back?.kind === 'toOne') for (const old of targetsOf(target, back)) disconnect(tables, target, back, old)
  tables.addMember(row, 'links', field, target)
  tables.addMember(target, back ? 'links' : 'referrers', back ?? field, row)
}

/** Makes these the members, in this order. */
export function replace(tables: Tables, row: Row, field: RelationshipField, targets: readonly Row[]): void {
  const wanted = new Set(targets)
  for (const old of targetsOf(row, field)) if (!wanted.has(old)) disconnect(tables, row, field, old)
  for (const target of wanted) connect(tables, row, field, target)
  if (targetsOf(row, field).every((target, index) => target === targets[index])) return
  for (const target of wanted) tables.removeMember(row, 'links', field, target)
  for (const target of wanted) tables.addMember(row, 'links', field, target)
}

/** The to-one relationships of a row that are empty and may not be. */
export function unmet(row: Row): RelationshipField[] {
  return row.type.relationships.filter((field) => isRequiredToOne(field) && !row.links.get(field)?.size)
}

/** Breaks every link of a row, and gives the rows that could not do without it. */
function isolate(tables: Tables, row: Row): Row[] {
  const dependents: Row[] = []
  for (const field of row.type.relationships) {
    for (const target of targetsOf(row, field)) {
      disconnect(tables, row, field, target)
      const back = inverseOf({ type: row.type, field }, target.type)
      if (back && isRequiredToOne(back)) dependents.push(target)
    }
  }
  for (const [field, owners] of row.referrers) {
    for (const owner of [...owners]) {
      disconnect(tables, owner, field, row)
      if (isRequiredToOne(field)) dependents.push(owner)
    }
  }
  return dependents
}

/** Deletes a row and every link to it. With `'cascade'`, the rows that cannot do without it go too. */
export function deleteRow(tables: Tables, first: Row, onDelete: StoreOptions['onDelete']): void {
  const doomed = new Set([first])
  for (const row of doomed) {
    const dependents = isolate(tables, row)
    if (onDelete === 'cascade') for (const dependent of dependents) doomed.add(dependent)
  }
  for (const row of doomed) tables.drop(row)
}

/** Refuses a write that would leave a resource without a to-one that it must have. */
export function checkNeeded(tables: Tables): void {
  for (const row of tables.touched) {
    const [field] = unmet(row)
    if (field) throw bereftRefusal({ type: row.type, field })
  }
}
