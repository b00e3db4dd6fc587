// The memory store: its own methods, and a source for each type.

import { copyValue } from '../../codec/model/copy-value.js'
import type { Identifier } from '../../codec/model/model.js'
import type { Schema } from '../../schema/definition/define-schema.js'
import type { RelationshipField, ResourceType } from '../../schema/definition/resource-type.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { notFound, quote } from '../http-error.js'
import { type RelationshipEdit, type Source, TRANSACTION, withMeta } from '../source.js'
import { fillAttributes } from './fill/fill-attributes.js'
import { createFinder } from './find-rows.js'
import { type Fill, insertModels } from './insert-models.js'
import { createIsolation } from './isolation.js'
import { checkNeeded, connect, deleteRow, disconnect } from './relate.js'
import type { Seed, Store, StoreOptions } from './store.js'
import { type Row, Tables, toResource } from './tables.js'
import { findTargets, updateRow, writeLinkMeta } from './write-fields.js'

type AnySeed = Readonly<Record<string, readonly JsonObject[] | undefined>>

function copyOf(row: Row): JsonObject {
  return copyValue(toResource(row), row.type.name, undefined) as JsonObject
}

function makeStore(schema: Schema<unknown, unknown>, firstSeed: AnySeed, options: StoreOptions): object {
  const { types } = schema.bind()
  const fill: Fill | undefined = options.fill
    ? (type, model) => fillAttributes(typeOf(type), model)
    : undefined
  let tables: Tables
  let find: ReturnType<typeof createFinder>
  const { transaction, isolated } = createIsolation(() => tables)

  function typeOf(name: string): ResourceType {
    const type = types.get(name)
    if (!type) throw notFound(`${quote(name)} is not a type of the schema`)
    return type
  }

  function rowOf(type: string, id: string): Row {
    const row = tables.table(type).byId.get(id)
    if (!row) throw notFound(`There is no ${type} ${quote(id)}`)
    return row
  }

  function reset(seed = firstSeed): void {
    const fresh = new Tables(types)
    const models = Object.entries(seed).flatMap(([name, list = []]) => {
      if (!Array.isArray(list) || !list.every(isObject))
        throw new TypeError(`The seed of ${quote(name)} must be a list of models`)
      return list.map((model) => ({ type: typeOf(name), model }))
    })
    insertModels(fresh, models, fill)
    fresh.touched.clear()
    tables = fresh
    find = createFinder(fresh)
  }

  function write<T>(change: () => T): T {
    const unit = tables.begin()
    try {
      const result = change()
      checkNeeded(tables)
      unit.keep()
      return result
    } catch (error) {
      unit.undo()
      throw error
    }
  }

  const create = (type: string, model: JsonObject): Row =>
    write(() => insertModels(tables, [{ type: typeOf(type), model }], fill)[0] as Row)
  const remove = (type: string, id: string): void =>
    write(() => deleteRow(tables, rowOf(type, id), options.onDelete))
  function update(type: string, id: string, changes: JsonObject): Row {
    write(() => updateRow(tables, rowOf(type, id), changes))
    return rowOf(type, id)
  }

  function addMembers(type: ResourceType, { id, relationship, value }: RelationshipEdit<Identifier[]>): void {
    const field = type.byKey.get(relationship) as RelationshipField
    const row = rowOf(type.name, id)
    write(() => {
      for (const target of findTargets(tables, row, field, value)) connect(tables, row, field, target)
      writeLinkMeta(tables, row, field, value)
    })
  }

  function removeMembers(
    type: ResourceType,
    { id, relationship, value }: RelationshipEdit<Identifier[]>,
  ): void {
    const field = type.byKey.get(relationship) as RelationshipField
    const row = rowOf(type.name, id)
    // Removing what does not exist succeeds, like removing what is no member.
    const stored = value.filter((member) => tables.table(member.type).byId.has(`${member.id}`))
    write(() => {
      for (const target of findTargets(tables, row, field, stored)) disconnect(tables, row, field, target)
    })
  }

  function sourceOf(type: ResourceType): Required<Source<JsonObject, JsonObject>> {
    return {
      findOne: isolated(({ id }) => {
        const row = tables.table(type.name).byId.get(id)
        return row && toResource(row)
      }),
      findMany: isolated(({ query }) => find(type, query)),
      create: isolated(({ model, meta }) => toResource(create(type.name, withMeta(model, meta)))),
      update: isolated(({ id, changes, meta }) => toResource(update(type.name, id, withMeta(changes, meta)))),
      delete: isolated(({ id }) => remove(type.name, id)),
      setRelationship: isolated(
        ({ id, relationship, value }) => void update(type.name, id, { [relationship]: value }),
      ),
      addToRelationship: isolated((call) => addMembers(type, call)),
      removeFromRelationship: isolated((call) => removeMembers(type, call)),
    }
  }

  reset()
  return {
    sources: {
      ...Object.fromEntries([...types.values()].map((type) => [type.name, sourceOf(type)])),
      [TRANSACTION]: transaction,
    },
    get(type: string, id: string): JsonObject | undefined {
      const row = tables.table(type).byId.get(id)
      return row && copyOf(row)
    },
    list: (type: string) => tables.table(type).rows.map(copyOf),
    create: (type: string, model: JsonObject) => copyOf(create(type, model)),
    update: (type: string, id: string, changes: JsonObject) => copyOf(update(type, id, changes)),
    delete: remove,
    reset,
  }
}

/**
 * Makes a source in memory for every type. It keeps inverse relationships in step and leaves no linkage dangling.
 *
 * @example createStore(schema, { people: [{ id: '9', firstName: 'Ada' }] })
 */
export function createStore<
  S extends Schema<unknown, unknown>,
  const Options extends StoreOptions = StoreOptions,
>(
  schema: S,
  seed?: NoInfer<Seed<S, Options extends { fill: true } ? true : false>>,
  options?: Options,
): Store<S, Options extends { fill: true } ? true : false> {
  // The schema types the seed and the methods; the store itself checks the same at run time.
  return makeStore(schema, (seed ?? {}) as AnySeed, options ?? {}) as never
}
