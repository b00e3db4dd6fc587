// Which fields and related resources a tree shows. All names are the wire's.

import type { IncludeTree } from '../../codec/include-tree.js'
import type { Naming } from '../context.js'
import type { Query } from '../exchange/query.js'

export interface Shape {
  /** The same for two shapes that give the same tree, so that watches share what they have in common. */
  key: string
  include: Map<string, Shape>
  fields: Query['fields']
  naming: Naming
}

/** Numbers the schemas and key converters, which have no other name. */
const serials = new WeakMap<object, number>()
let lastSerial = 0

export function nameOf(value: unknown): unknown {
  if (Object(value) !== value) return value
  if (!serials.has(value as object)) serials.set(value as object, ++lastSerial)
  return serials.get(value as object)
}

export function toShape(include: IncludeTree | undefined, fields: Query['fields'], naming: Naming): Shape {
  const fieldsets = [...fields].map(([type, names]) => [type, ...[...names].sort()]).sort()
  const common = JSON.stringify([fieldsets, [naming.schema, naming.keyCase, naming.deepKeys].map(nameOf)])
  function shapeOf(tree: IncludeTree | undefined): Shape {
    const below = new Map([...(tree ?? [])].map(([name, subtree]) => [name, shapeOf(subtree)]))
    const paths = [...below].map(([name, { key }]) => `${name}(${key.slice(common.length)})`)
    return { key: common + paths.sort(), include: below, fields, naming }
  }
  return shapeOf(include)
}

/** Whether a sparse fieldset lets a field through. */
export function shows({ fields }: Shape, type: string, name: string): boolean {
  return fields.get(type)?.has(name) ?? true
}
