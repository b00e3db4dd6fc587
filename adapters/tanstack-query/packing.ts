// Data that was put in a query by hand has no text. It is packed as a table of its objects, in which one names another
// by its position, so that cycles, dates and what a codec made come through JSON.
import type { BoundSchema } from '../../src/schema/definition/bind-schema.js'
import { isPlainObject, type JsonObject, setOwn, tagOf } from '../../src/spec/json.js'
import { fail } from '../../src/spec/json-api-error.js'

type Cell =
  | { at: number }
  | { date: number | null }
  | { bigint: string }
  /** An attribute, as its codec writes it. */
  | { wire: unknown }
  | { json?: unknown }

/** The first row is the data itself. */
export type Table = { isList?: true; classOf?: string; cells: Record<string, Cell> }[]

export function pack(data: object, schema: BoundSchema | undefined): Table {
  const positions = new Map<object, number>([[data, 0]])

  function toCell(owner: JsonObject, key: string): Cell {
    const value = owner[key]
    if (typeof value === 'bigint') return { bigint: `${value}` }
    if (typeof value !== 'object' || !value) return { json: value }
    const trip = schema?.roundTrip(owner.type as string, key, value)
    if (trip) return { wire: trip.wire }
    if (tagOf(value) === 'Date') return { date: (value as Date).getTime() }
    if (!Array.isArray(value) && !isPlainObject(value) && !schema?.typeOf(value)) return { json: value }
    if (!positions.has(value)) positions.set(value, positions.size)
    return { at: positions.get(value) as number }
  }

  const table: Table = []
  // The loop reaches the objects that it adds.
  for (const object of positions.keys()) {
    const classOf = schema?.typeOf(object)
    table.push({
      ...(Array.isArray(object) && { isList: true }),
      ...(classOf && { classOf }),
      cells: Object.fromEntries(Object.keys(object).map((key) => [key, toCell(object as JsonObject, key)])),
    })
  }
  return table
}

export function unpack(table: Table, schema: BoundSchema | undefined): unknown {
  const objects = table.map(({ isList, classOf }) =>
    isList ? [] : (classOf && schema?.instantiate?.(classOf)) || {},
  ) as JsonObject[]

  function toValue(cell: Cell): unknown {
    if ('at' in cell) return objects[cell.at]
    if ('date' in cell) return new Date(cell.date ?? Number.NaN)
    if ('bigint' in cell) return BigInt(cell.bigint)
    return 'wire' in cell ? cell.wire : cell.json
  }

  function readAttribute({ type }: JsonObject, key: string, wire: unknown): unknown {
    const field = schema?.types.get(type as string)?.byKey.get(key)
    const read = field?.kind === 'attribute' ? field.validator.read(wire) : undefined
    if (!read || read.issues) fail('validation-failed', `The stored ${type}.${key} does not fit the schema`)
    return read.value
  }

  for (const [position, { cells }] of table.entries()) {
    const object = objects[position] as JsonObject
    for (const [key, cell] of Object.entries(cells)) setOwn(object, key, toValue(cell))
    for (const [key, cell] of Object.entries(cells))
      if ('wire' in cell) setOwn(object, key, readAttribute(object, key, cell.wire))
  }
  return objects[0]
}
