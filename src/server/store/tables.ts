// The rows of the memory store, and an undo log of the changes to them.

import type { Identifier } from '../../codec/model/model.js'
import type { RelationshipField, ResourceType, ResourceTypes } from '../../schema/definition/resource-type.js'
import type { JsonObject } from '../../spec/json.js'
import { META } from '../source.js'

/** One stored resource. */
export interface Row {
  type: ResourceType
  identifier: Identifier
  /** Its place in the order of creation. */
  position: number
  /** With the resource's meta, under `META`. */
  attributes: JsonObject
  links: Map<RelationshipField, Set<Row>>
  /** The meta of those identifiers in its linkage that have any. */
  linkMeta?: Map<RelationshipField, Map<Row, JsonObject | undefined>>
  /** The rows that link here through a relationship without an inverse, for a delete to find. */
  referrers: Map<RelationshipField, Set<Row>>
  /** The row as a source gives it. It is dropped when the row changes. */
  resource?: JsonObject | undefined
}

export interface Table {
  byId: Map<string, Row>
  /** In the order of creation. */
  rows: Row[]
  /** The largest id that is a number. Ids are not used again. */
  lastId: bigint
}

/** The stored rows, and the few changes that all writes are made of. Each change can be undone. */
export class Tables {
  readonly #tables = new Map<string, Table>()
  #undo: (() => void)[] = []
  /** The sets whose order is saved in the undo log already. */
  #saved = new Set<Set<Row>>()
  #depth = 0
  #positions = 0
  /** Goes up with each change, so that what is derived from the rows can tell that it is stale. */
  version = 0
  /** The rows whose links changed since this was last cleared. */
  readonly touched = new Set<Row>()

  constructor(readonly types: ResourceTypes) {
    for (const name of types.keys()) this.#tables.set(name, { byId: new Map(), rows: [], lastId: 0n })
  }

  table(type: string): Table {
    const table = this.#tables.get(type)
    if (!table) throw new Error(`${JSON.stringify(type)} is not a type of the schema`)
    return table
  }

  /** Starts a unit of work, which may be inside another. One of the two results must end it. */
  begin(): { keep(): void; undo(): void } {
    const mark = this.#undo.length
    this.#depth++
    this.#saved = new Set()
    const keep = (): void => {
      this.#saved = new Set()
      this.touched.clear()
      if (--this.#depth === 0) this.#undo = []
    }
    const undo = (): void => {
      for (const step of this.#undo.splice(mark).reverse()) step()
      this.version++
      keep()
    }
    return { keep, undo }
  }

  #changed(row: Row, undo: () => void): void {
    this.version++
    row.resource = undefined
    if (this.#depth === 0) return
    this.#undo.push(() => {
      undo()
      row.resource = undefined
    })
  }

  /** Keeps generated ids clear of this one. */
  reserve(type: string, id: string): void {
    const table = this.table(type)
    if (/^\d+$/.test(id) && BigInt(id) > table.lastId) table.lastId = BigInt(id)
  }

  insert(type: ResourceType, givenId: string | undefined): Row {
    const table = this.table(type.name)
    const { lastId } = table
    const id = givenId ?? `${lastId + 1n}`
    const identifier = Object.freeze({ type: type.name, id })
    const row: Row = {
      type,
      identifier,
      position: this.#positions++,
      attributes: {},
      links: new Map(),
      referrers: new Map(),
    }
    this.reserve(type.name, id)
    table.byId.set(id, row)
    table.rows.push(row)
    this.touched.add(row)
    this.#changed(row, () => {
      table.byId.delete(id)
      table.rows.pop()
      table.lastId = lastId
    })
    return row
  }

  drop(row: Row): void {
    const { byId, rows } = this.table(row.type.name)
    const index = rows.indexOf(row)
    byId.delete(row.identifier.id)
    rows.splice(index, 1)
    this.touched.delete(row)
    this.#changed(row, () => {
      byId.set(row.identifier.id, row)
      rows.splice(index, 0, row)
    })
  }

  setAttributes(row: Row, attributes: JsonObject): void {
    const old = row.attributes
    row.attributes = { ...old, ...attributes }
    this.#changed(row, () => {
      row.attributes = old
    })
  }

  setLinkMeta(row: Row, field: RelationshipField, member: Row, meta: JsonObject | undefined): void {
    const old = row.linkMeta?.get(field)?.get(member)
    if (old === meta) return
    row.linkMeta ??= new Map()
    const metas = row.linkMeta.get(field) ?? new Map()
    row.linkMeta.set(field, metas)
    if (meta) metas.set(member, meta)
    else metas.delete(member)
    this.#changed(row, () => metas.set(member, old))
  }

  addMember(row: Row, sets: 'links' | 'referrers', field: RelationshipField, member: Row): void {
    const set = row[sets].get(field) ?? new Set()
    if (set.has(member)) return
    row[sets].set(field, set.add(member))
    this.touched.add(row)
    this.#changed(row, () => set.delete(member))
  }

  removeMember(row: Row, sets: 'links' | 'referrers', field: RelationshipField, member: Row): void {
    const set = row[sets].get(field)
    if (!set?.has(member)) return
    this.touched.add(row)
    // Adding it back would put it last, so the order is saved, once for a run of removals.
    const order = this.#saved.has(set) || this.#depth === 0 ? undefined : [...set]
    this.#saved.add(set)
    set.delete(member)
    this.#changed(row, () => {
      if (!order) return
      set.clear()
      for (const each of order) set.add(each)
    })
  }
}

/** A row as a source gives it, with identifiers for what it links to. */
export function toResource(row: Row): JsonObject {
  if (row.resource) return row.resource
  const resource: JsonObject = { ...row.identifier, ...row.attributes }
  for (const field of row.type.relationships) {
    const identifiers = Array.from(row.links.get(field) ?? [], (target) => {
      const meta = row.linkMeta?.get(field)?.get(target)
      return meta ? { ...target.identifier, [META]: meta } : target.identifier
    })
    resource[field.key] = field.kind === 'toMany' ? Object.freeze(identifiers) : (identifiers[0] ?? null)
  }
  row.resource = Object.freeze(resource)
  return resource
}
