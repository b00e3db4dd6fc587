// A source for each type, on PostgreSQL.

import type { Schema } from '../../src/schema/definition/define-schema.js'
import type { RelationshipField, ResourceType } from '../../src/schema/definition/resource-type.js'
import type { TypeName } from '../../src/schema/types/field-types.js'
import { notFound, quote } from '../../src/server/http-error.js'
import {
  type LinkageLimits,
  type RelationshipEdit,
  type Source,
  type SourceCall,
  type SourceQuery,
  TRANSACTION,
  type Transaction,
  withMeta,
} from '../../src/server/source.js'
import type { SourceOf } from '../../src/server/typed-source.js'
import type { JsonObject } from '../../src/spec/json.js'
import { type Database, openDatabase } from './database.js'
import { allLayouts, type Mapping, type Table } from './mapping/mapping.js'
import { storedTypes } from './mapping/names.js'
import type { Overrides, SqlOptions } from './options.js'
import { find } from './read/find.js'
import { toWriteRefusal } from './refusal.js'
import type { Executor } from './statement.js'
import { deleteResource } from './write/delete.js'
import { addMembers, type LinkEdit, removeMembers, takeOver, toLinkEdits } from './write/relate.js'
import { createResource, updateResource } from './write/save.js'

/** Options for `createServer`. */
export interface SqlSources<S> {
  sources: { [Type in TypeName<S>]: Required<Omit<SourceOf<S, Type>, 'findOne'>> }
  /** Its handle, which sources and `authorize` get as `transaction`, is a Kysely transaction. */
  transaction: Transaction
}

type Settings = Pick<SqlOptions<unknown>, 'onDelete' | 'maxCount'>

async function readBack(
  db: Executor,
  table: Table,
  id: string,
  linkage?: LinkageLimits,
): Promise<JsonObject> {
  const query: SourceQuery = { filter: { op: 'eq', path: ['id'], value: id }, sort: [], linkage, params: {} }
  const [resource] = (await find(db, table, query)).data
  if (!resource) throw notFound(`There is no ${table.type.name} ${quote(id)}`)
  return resource
}

function editsOf({ type, links }: Table, { relationship, value }: RelationshipEdit<unknown>): LinkEdit[] {
  const field = type.byKey.get(relationship) as RelationshipField
  return toLinkEdits(links.get(field) ?? [], field, value)
}

function sourceOf(
  database: Database,
  type: ResourceType,
  settings: Settings,
): Source<JsonObject, JsonObject> {
  // There is a source only for a type that has a table.
  const tableIn = (mapping: Mapping): Table => mapping.get(type.name) as Table

  /** For a write whose body is a resource, and so has fields for an error to point at. */
  function save(
    call: SourceCall,
    work: (db: Executor, table: Table) => Promise<JsonObject>,
  ): Promise<JsonObject> {
    return database.write(call, (db, mapping) =>
      work(db, tableIn(mapping)).catch((error) => Promise.reject(toWriteRefusal(error, tableIn(mapping)))),
    )
  }

  function edit(
    call: SourceCall,
    work: (db: Executor, table: Table, mapping: Mapping) => Promise<void>,
  ): Promise<void> {
    return database.write(call, (db, mapping) =>
      work(db, tableIn(mapping), mapping).catch((error) => Promise.reject(toWriteRefusal(error))),
    )
  }

  return {
    findMany: (call) =>
      database.read(call, (db, mapping) => find(db, tableIn(mapping), call.query, settings.maxCount)),
    create: (call) =>
      save(call, async (db, table) => {
        const id = await createResource(db, table, withMeta(call.model, call.meta))
        return readBack(db, table, id, call.linkage)
      }),
    update: (call) =>
      save(call, async (db, table) => {
        await updateResource(db, table, call.id, withMeta(call.changes, call.meta))
        return readBack(db, table, call.id, call.linkage)
      }),
    delete: (call) =>
      edit(call, (db, table, mapping) =>
        deleteResource(db, mapping, { table, id: call.id }, settings.onDelete),
      ),
    setRelationship: (call) =>
      edit(call, (db, table) => updateResource(db, table, call.id, { [call.relationship]: call.value })),
    addToRelationship: (call) =>
      edit(call, async (db, table) => {
        for (const each of editsOf(table, call)) {
          await takeOver(db, each, call.id)
          await addMembers(db, each, call.id)
        }
      }),
    removeFromRelationship: (call) =>
      edit(call, async (db, table) => {
        for (const each of editsOf(table, call)) await removeMembers(db, each, call.id)
      }),
  }
}

/**
 * Serves a schema from PostgreSQL. The tables have the names of the convention, unless `tables` gives others.
 *
 * @example createServer({ schema, ...createSqlSources({ db, schema }) })
 */
export function createSqlSources<S extends Schema<unknown, unknown>, Tables>(
  options: SqlOptions<S, Tables>,
): SqlSources<S> {
  const { types } = options.schema.bind(options.keyCase)
  const overrides = (options.tables ?? {}) as Overrides
  // A slip in the overrides shows now, and not with the first request.
  allLayouts(types, overrides)
  // No statement goes through the table types of the instance.
  const database = openDatabase(options.db as Executor, types, overrides)
  const { transaction } = database
  const sources = storedTypes(types, overrides).map((type) => [type.name, sourceOf(database, type, options)])
  return { sources: { ...Object.fromEntries(sources), [TRANSACTION]: transaction }, transaction }
}
