// What values may be, apart from JSON Schema and from zod.

/** A JSON value that an enum can hold. */
export type Scalar = string | number | boolean

export interface StringForm {
  kind: 'string'
  format?: string | undefined
  /** Whether it must be a whole URL, which the format alone does not demand. */
  isUrl?: boolean | undefined
  pattern?: string | undefined
  min?: number | undefined
  max?: number | undefined
}

export interface NumberForm {
  kind: 'number'
  /** `'wide'` is an integer that may lie beyond 2^53. */
  integer?: 'safe' | 'wide' | undefined
  min?: number | undefined
  max?: number | undefined
  above?: number | undefined
  below?: number | undefined
  multipleOf?: number | undefined
}

/** A member of an object, or an attribute. */
export interface Property {
  name: string
  shape: Shape
  optional: boolean
  /** What stands in for an absent value. */
  fallback?: unknown
  doc?: string | undefined
}

export interface ObjectForm {
  kind: 'object'
  properties: Property[]
  /** The value of every other member. Without it they are kept unchecked. */
  rest?: Shape | undefined
}

export type Form =
  | { kind: 'unknown' | 'null' | 'boolean' }
  | StringForm
  | NumberForm
  | { kind: 'enum'; values: Scalar[] }
  | { kind: 'array'; items: Shape; min?: number | undefined; max?: number | undefined; isReadonly?: boolean }
  | { kind: 'tuple'; items: Shape[]; rest?: Shape | undefined }
  | ObjectForm
  /** A TypeScript type that is no JSON, such as `Blob`. Only routes have one, since they validate nothing. */
  | { kind: 'named'; type: string }
  | { kind: 'union'; members: Shape[] }

/** What a value may be. Shapes form a graph: a shared value is one node, and a recursive one is a cycle. */
export interface Shape {
  form: Form
  /** What to call it, should it need a constant. */
  name: string
  /** Whether the input gave it that name, so that it deserves a constant even if it is used once. */
  isNamed?: boolean
  doc?: string | undefined
}

export const UNKNOWN: Shape = { form: { kind: 'unknown' }, name: 'unknown' }
export const NULL: Shape = { form: { kind: 'null' }, name: 'null' }

export function unionOf(members: Shape[], name: string): Shape {
  const [first = UNKNOWN] = members
  return members.length > 1 ? { form: { kind: 'union', members }, name } : first
}

/** The shapes that a value may have, with the unions that pass `opens` taken apart. */
export function membersOf(shape: Shape, opens: (union: Shape) => boolean = () => true): Shape[] {
  const found = new Set([shape])
  const members: Shape[] = []
  for (const member of found) {
    if (member.form.kind !== 'union' || !opens(member)) members.push(member)
    else for (const inner of member.form.members) found.add(inner)
  }
  return members
}

export function namedType(type: string): Shape {
  return { form: { kind: 'named', type }, name: type }
}

export function enumShape(values: Iterable<Scalar>, name: string): Shape {
  return { form: { kind: 'enum', values: [...new Set(values)] }, name }
}

export function objectShape(properties: Property[], name: string): Shape {
  return { form: { kind: 'object', properties }, name }
}
