// Joins two shapes into one that takes the values of both.
import {
  type Form,
  membersOf,
  type ObjectForm,
  type Property,
  type Shape,
  UNKNOWN,
  unionOf,
} from './shape.js'

/** Below this depth, two shapes become a union instead of being compared further. */
const MAX_MERGE_DEPTH = 24

export type Widen = (left: Shape, right: Shape) => Shape

const same = <T>(left: T, right: T): T | undefined => (left === right ? left : undefined)

function looser(pick: (...bounds: number[]) => number, left?: number, right?: number): number | undefined {
  return left === undefined || right === undefined ? undefined : pick(left, right)
}

/** Whether two forms are equal, given that equal inner shapes are the same object. */
function isSame(left: unknown, right: unknown): boolean {
  if (left === right) return true
  if (typeof left !== 'object' || typeof right !== 'object' || !left || !right || 'form' in left) return false
  const keys = new Set([...Object.keys(left), ...Object.keys(right)])
  return [...keys].every((key) => key === 'doc' || isSame(Reflect.get(left, key), Reflect.get(right, key)))
}

function widenObjects(left: ObjectForm, right: ObjectForm, widen: Widen): Form {
  const others = new Map(right.properties.map((property) => [property.name, property]))
  const properties = left.properties.map((property): Property => {
    const other = others.get(property.name)
    others.delete(property.name)
    if (!other) return { ...property, optional: true }
    return {
      ...property,
      shape: widen(property.shape, other.shape),
      optional: property.optional || other.optional,
    }
  })
  for (const other of others.values()) properties.push({ ...other, optional: true })
  return { kind: 'object', properties, rest: left.rest && right.rest && widen(left.rest, right.rest) }
}

function widenForms(left: Form, right: Form, widen: Widen): Form {
  if (left.kind === 'object' && right.kind === 'object') return widenObjects(left, right, widen)
  if (left.kind === 'enum' && right.kind === 'enum')
    return { kind: 'enum', values: [...new Set([...left.values, ...right.values])] }
  if (!('min' in left && 'min' in right)) return left
  const bounds = { min: looser(Math.min, left.min, right.min), max: looser(Math.max, left.max, right.max) }
  if (left.kind === 'array' && right.kind === 'array')
    return { kind: 'array', items: widen(left.items, right.items), ...bounds }
  if (left.kind === 'string' && right.kind === 'string')
    return {
      kind: 'string',
      format: same(left.format, right.format),
      isUrl: same(left.isUrl, right.isUrl),
      pattern: same(left.pattern, right.pattern),
      ...bounds,
    }
  if (left.kind !== 'number' || right.kind !== 'number') return left
  return {
    kind: 'number',
    integer: left.integer && right.integer && (same(left.integer, right.integer) ?? 'wide'),
    ...bounds,
    above: looser(Math.min, left.above, right.above),
    below: looser(Math.max, left.below, right.below),
    multipleOf: same(left.multipleOf, right.multipleOf),
  }
}

/** Makes a function that gives a shape for the values of both of two. It keeps the first where that does. */
export function createWiden(): Widen {
  const known = new Map<Shape, Map<Shape, Shape>>()
  let depth = 0

  function merge(left: Shape, right: Shape): Shape {
    const pairs = known.get(left) ?? new Map<Shape, Shape>()
    known.set(left, pairs)
    if (!pairs.has(right)) {
      // It is on record before it is filled, so that two recursive shapes merge into one.
      const merged = { ...left }
      pairs.set(right, merged)
      depth++
      merged.form = widenForms(left.form, right.form, widen)
      depth--
      const equal = [left, right].find(({ form }) => isSame(form, merged.form))
      if (equal) pairs.set(right, equal)
    }
    return pairs.get(right) ?? left
  }

  function widen(left: Shape, right: Shape): Shape {
    if (left === right) return left
    const before = membersOf(left)
    const added = membersOf(right).filter((member) => !before.includes(member))
    const members = [...before]
    for (const member of added) {
      const { kind } = member.form
      const isKin = ({ form }: Shape): boolean => form.kind === kind
      const index = before.findIndex(isKin)
      // Several objects in a union are different things, and merging them would lose that.
      const isPair = before.filter(isKin).length === 1 && added.filter(isKin).length === 1
      if (before.some(({ form }) => isSame(form, member.form))) continue
      if (!isPair || kind === 'tuple' || depth > MAX_MERGE_DEPTH) members.push(member)
      else members[index] = merge(before[index] ?? UNKNOWN, member)
    }
    return isSame(members, before) ? left : unionOf(members, left.name)
  }
  return widen
}
