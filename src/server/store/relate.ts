import type { RelationshipField } from '../../schema/definition/resource-type.js'
import { conflict, quote } from '../http-error.js'
import type { Row, Tables } from './tables.js'

// Every link is made and broken here, from both ends at once, which keeps inverses in step.

function inverseOf(field: RelationshipField, target: Row): RelationshipField | undefined {
  const back = field.inverse === undefined ? undefined : target.type.byKey.get(field.inverse)
  return back?.kind === 'attribute' ? undefined : back
}

export function targetsOf(row: Row, field: RelationshipField): Row[] {
  return [...(row.links.get(field) ?? [])]
}

function toggleBoth(
  tables: Tables,
  row: Row,
  field: RelationshipField,
  target: Row,
  isLinked: boolean,
): void {
  const back = inverseOf(field, target)
  tables.toggle(row, 'links', field, target, isLinked)
  tables.toggle(target, back ? 'links' : 'referrers', back ?? field, row, isLinked)
}

export function disconnect(tables: Tables, row: Row, field: RelationshipField, target: Row): void {
  toggleBoth(tables, row, field, target, false)
}

/** Links two rows. A to-one at either end lets go of what it had. */
export function connect(tables: Tables, row: Row, field: RelationshipField, target: Row): void {
  if (row.links.get(field)?.has(target)) return
  const back = inverseOf(field, target)
  if (field.kind === 'toOne') for (const old of targetsOf(row, field)) disconnect(tables, row, field, old)
  if (back?.kind === 'toOne') for (const old of targetsOf(target, back)) disconnect(tables, target, back, old)
  toggleBoth(tables, row, field, target, true)
}

/** Makes these the members, in this order. */
export function replace(tables: Tables, row: Row, field: RelationshipField, targets: readonly Row[]): void {
  const wanted = new Set(targets)
  for (const old of targetsOf(row, field)) if (!wanted.has(old)) disconnect(tables, row, field, old)
  for (const target of wanted) connect(tables, row, field, target)
  if (targetsOf(row, field).every((target, index) => target === targets[index])) return
  for (const isMember of [false, true])
    for (const target of wanted) tables.toggle(row, 'links', field, target, isMember)
}

function isNeeded(field: RelationshipField): boolean {
  return field.kind === 'toOne' && !field.nullable
}

/** The to-one relationships of a row that are empty and may not be. */
export function unmet(row: Row): RelationshipField[] {
  return row.type.relationships.filter((field) => isNeeded(field) && !row.links.get(field)?.size)
}

/** Deletes a row and every link to it. With `cascade`, the rows that cannot do without it go too. */
export function deleteRow(tables: Tables, first: Row, cascade: boolean): void {
  const doomed = new Set([first])
  for (const row of doomed) {
    const outgoing = [...row.links].flatMap(([field, targets]) =>
      [...targets].map((target) => [row, field, target] as const),
    )
    const incoming = [...row.referrers].flatMap(([field, owners]) =>
      [...owners].map((owner) => [owner, field, row] as const),
    )
    for (const [owner, field, target] of [...outgoing, ...incoming]) {
      disconnect(tables, owner, field, target)
      const needed = owner === row ? inverseOf(field, target) : field
      if (cascade && needed && isNeeded(needed)) doomed.add(owner === row ? target : owner)
    }
  }
  for (const row of doomed) tables.drop(row)
}

/** Refuses a write that would leave a resource without a to-one that it must have. */
export function checkNeeded(tables: Tables): void {
  for (const row of tables.touched) {
    const [field] = unmet(row)
    // The id stays out of the message, since a rule may hide that resource from the caller.
    if (field)
      throw conflict(
        `This would leave a resource of the type ${row.type.name} without its ${quote(field.name)}`,
        { pointer: '/data' },
      )
  }
}
