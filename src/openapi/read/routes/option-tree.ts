// Nests parameters into the objects that a call gives them in.
import { groupBy } from '../group-by.js'
import { namedType, type Property, type Shape, UNKNOWN, unionOf } from '../values/shape.js'
import { ANY_NAME, type QueryParameter } from './parameters.js'

/** A parameter, and the keys that lead to it from a call's options. */
export interface Placed {
  parameter: QueryParameter
  keys: string[]
}

function toObject(placed: Placed[], name: string): Shape {
  const listed = placed.filter(({ keys }) => keys[0] !== ANY_NAME)
  if (listed.length === 0) return namedType('object')
  const rest = listed.length < placed.length ? UNKNOWN : undefined
  return { form: { kind: 'object', properties: toOptionProperties(listed), rest }, name }
}

/** A key may be a parameter and lead to others, as with `filter[size]` and `filter[size][lt]`. */
function toProperty(name: string, placed: Placed[]): Property {
  const own = placed.filter(({ keys }) => keys.length === 1).map(({ parameter }) => parameter)
  const below = placed
    .filter(({ keys }) => keys.length > 1)
    .map((one) => ({ ...one, keys: one.keys.slice(1) }))
  const shapes = [...own.map(({ shape }) => shape), ...(below.length > 0 ? [toObject(below, name)] : [])]
  const optional = placed.every(({ parameter }) => parameter.optional)
  return { name, shape: unionOf(shapes, name), optional, doc: own[0]?.doc }
}

export function toOptionProperties(placed: Placed[]): Property[] {
  return [...groupBy(placed, ({ keys }) => keys.slice(0, 1))].map(([name, some]) => toProperty(name, some))
}
