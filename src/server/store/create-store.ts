import { copyValue } from '../../codec/model/snapshot.js'
import type { Schema } from '../../schema/definition/define-schema.js'
import type { RelationshipField, ResourceType } from '../../schema/definition/resource-type.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { notFound, quote } from '../http-error.js'
import {
  type RelationshipEdit,
  type Source,
  type SourceCall,
  TRANSACTION,
  type Transaction,
} from '../source.js'
import { fillAttributes } from './fill/fill-attributes.js'
import { createFinder } from './find-rows.js'
import { checkNeeded, connect, deleteRow, disconnect } from './relate.js'
import type { Seed, Store, StoreOptions } from './store.js'
import { type Row, Tables, toResource } from './tables.js'
import { type Fill, findTargets, insertModels, updateRow } from './write-models.js'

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
  /** Settles when the open transaction ends. Calls from outside it wait for that, so they never see half of it. */
  let open: Promise<unknown> | undefined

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
      return list.map((model) => [typeOf(name), model] as const)
    })
    insertModels(fresh, models, fill)
    fresh.begin()(true)
    tables = fresh
    find = createFinder(fresh)
  }

  function write<T>(change: () => T): T {
    const end = tables.begin()
    let isKept = false
    try {
      const result = change()
      checkNeeded(tables)
      isKept = true
      return result
    } finally {
      end(isKept)
    }
  }

  const create = (type: string, model: JsonObject): Row =>
    write(() => insertModels(tables, [[typeOf(type), model]], fill)[0] as Row)
  const remove = (type: string, id: string): void =>
    write(() => deleteRow(tables, rowOf(type, id), options.onDelete === 'cascade'))
  function update(type: string, id: string, changes: JsonObject): Row {
    write(() => updateRow(tables, rowOf(type, id), changes))
    return rowOf(type, id)
  }

  function isolated<Call extends SourceCall, T>(run: (call: Call) => T): (call: Call) => Promise<T> {
    return async (call) => {
      while (open && call.transaction !== open) await open
      return run(call)
    }
  }

  const transaction: Transaction = async (work) => {
    while (open) await open
    let release = (): void => undefined
    open = new Promise<void>((resolve) => {
      release = resolve
    })
    const end = tables.begin()
    let isKept = false
    try {
      const result = await work(open)
      isKept = true
      return result
    } finally {
      end(isKept)
      open = undefined
      release()
    }
  }

  function sourceOf(type: ResourceType): Required<Source<JsonObject, JsonObject>> {
    function editMembers(
      { id, relationship, value }: RelationshipEdit<JsonObject[] | object[]>,
      edit: typeof connect,
    ): void {
      const field = type.byKey.get(relationship) as RelationshipField
      const row = rowOf(type.name, id)
      // Removing what does not exist succeeds, like removing what is no member.
      const isStored = (related: JsonObject): boolean =>
        tables.table(`${related.type}`).byId.has(`${related.id}`)
      const targets = findTargets(
        tables,
        row,
        field,
        edit === connect ? value : (value as JsonObject[]).filter(isStored),
      )
      write(() => {
        for (const target of targets) edit(tables, row, field, target)
      })
    }
    return {
      findOne: isolated(({ id }) => {
        const row = tables.table(type.name).byId.get(id)
        return row && toResource(row)
      }),
      findMany: isolated(({ query }) => find(type, query)),
      create: isolated(({ model }) => toResource(create(type.name, model))),
      update: isolated(({ id, changes }) => toResource(update(type.name, id, changes))),
      delete: isolated(({ id }) => remove(type.name, id)),
      setRelationship: isolated(
        ({ id, relationship, value }) => void update(type.name, id, { [relationship]: value }),
      ),
      addToRelationship: isolated((call) => editMembers(call, connect)),
      removeFromRelationship: isolated((call) => editMembers(call, disconnect)),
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
