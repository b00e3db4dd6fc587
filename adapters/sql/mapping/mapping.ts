// Joins the names that a schema maps to with what the database has.

import type {
  AttributeField,
  RelationshipField,
  ResourceType,
  ResourceTypes,
} from '../../../src/schema/definition/resource-type.js'
import { fail } from '../../../src/spec/json-api-error.js'
import type { Overrides } from '../options.js'
import { type Executor, quoteName, quoteTable } from '../statement.js'
import { type CatalogTable, type Column, readCatalog } from './catalog.js'
import { type LinkLayout, layoutsOf } from './link-layout.js'
import {
  columnName,
  ID_ORDER_COLUMN,
  idName,
  META_COLUMN,
  optionsOf,
  POSITION_COLUMN,
  storedTypes,
  tableName,
} from './names.js'

export interface Link extends LinkLayout<Column> {
  /** The column of a join table that counts up, and so keeps the members in order. */
  position: Column | undefined
  /** Absent for a type that is not in this database. */
  targetTable: Table | undefined
}

export interface Table extends Pick<CatalogTable, 'bareName' | 'constraints'> {
  type: ResourceType
  name: string
  id: Column
  /** What sorts by id: the id itself, or a column in which text ids of digits sort as numbers. */
  idOrder: Column
  meta: Column | undefined
  attributes: Map<AttributeField, Column>
  links: Map<RelationshipField, Link[]>
}

/** The table of each type. */
export type Mapping = ReadonlyMap<string, Table>

/** Finds columns, and notes each one that is missing, so that one error can name them all. */
class Finder {
  readonly faults = new Set<string>()

  constructor(readonly catalog: ReadonlyMap<string, CatalogTable>) {}

  optional(table: string, name: string): Column | undefined {
    return this.catalog.get(table)?.columns.find((column) => column.name === name)
  }

  required(table: string, name: string, purpose: string): Column {
    const column = this.optional(table, name)
    if (!this.catalog.has(table)) this.faults.add(`There is no table ${quoteTable(table)}.`)
    else if (!column)
      this.faults.add(`${quoteTable(table)} has no column ${quoteName(name)}, for ${purpose}.`)
    // A mapping with a fault is thrown away before any column is read.
    return column as Column
  }
}

function toTable(finder: Finder, overrides: Overrides, type: ResourceType): Table {
  const name = tableName(overrides, type)
  const { bareName = name, constraints = [] } = finder.catalog.get(name) ?? {}
  const id = finder.required(name, idName(overrides, type), `the id of ${type.name}`)
  const attributes = new Map<AttributeField, Column>()
  for (const field of type.attributes)
    attributes.set(
      field,
      finder.required(name, columnName(overrides, type, field), `${type.name}.${field.key}`),
    )
  const givenMeta = optionsOf(overrides, type).meta
  const meta = givenMeta
    ? finder.required(name, givenMeta, `the meta of ${type.name}`)
    : finder.optional(name, META_COLUMN)
  const idOrder = finder.optional(name, ID_ORDER_COLUMN) ?? id
  return { type, name, bareName, constraints, id, idOrder, meta, attributes, links: new Map() }
}

function toLink(finder: Finder, mapping: Mapping, layout: LinkLayout): Link {
  const { table, near, marker } = layout
  const find = (name: string): Column => finder.required(table, name, `${near.type.name}.${near.field.key}`)
  const position = layout.place === 'join' ? finder.optional(table, POSITION_COLUMN) : undefined
  return {
    ...layout,
    owner: find(layout.owner),
    member: find(layout.member),
    marker: marker && { column: find(marker.column), value: marker.value },
    position: position?.sequence ? position : undefined,
    targetTable: mapping.get(layout.target.name),
  }
}

/** Every link of every stored type. */
export function allLayouts(types: ResourceTypes, overrides: Overrides): LinkLayout[] {
  return storedTypes(types, overrides).flatMap((type) =>
    type.relationships.flatMap((field) => layoutsOf(types, overrides, { type, field })),
  )
}

export async function readMapping(
  db: Executor,
  types: ResourceTypes,
  overrides: Overrides,
): Promise<Mapping> {
  const stored = storedTypes(types, overrides)
  const layouts = allLayouts(types, overrides)
  const names = [...stored.map((type) => tableName(overrides, type)), ...layouts.map(({ table }) => table)]
  const finder = new Finder(await readCatalog(db, [...new Set(names)]))
  const mapping = new Map(stored.map((type) => [type.name, toTable(finder, overrides, type)]))
  for (const layout of layouts) {
    const { type, field } = layout.near
    const links = mapping.get(type.name)?.links
    links?.set(field, [...(links.get(field) ?? []), toLink(finder, mapping, layout)])
  }
  if (finder.faults.size === 0) return mapping
  const advice = 'Give the right names in the tables option, or make the tables with createTables.'
  return fail(
    'invalid-schema',
    ['The database does not fit the schema.', ...finder.faults, advice].join('\n'),
  )
}
