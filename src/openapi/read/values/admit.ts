// Widens a shape just enough for it to take a value that it refuses.
import { getOwn, isObject, type JsonObject } from '../../../spec/json.js'
import { fits } from './fits.js'
import { FORMATS } from './formats.js'
import { inferShape } from './infer-shape.js'
import { toRegExp } from './pattern.js'
import {
  type Form,
  membersOf,
  NULL,
  type NumberForm,
  type ObjectForm,
  type Shape,
  type StringForm,
  unionOf,
} from './shape.js'

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i

function isWithin(
  size: number,
  { min = -Infinity, max = Infinity }: Pick<NumberForm, 'min' | 'max'>,
): boolean {
  return size >= min && size <= max
}

function patternOf({ pattern, format = '' }: StringForm): RegExp | undefined {
  if (pattern !== undefined) return toRegExp(pattern)
  const known = FORMATS.get(format)?.form
  if (known?.kind === 'string') return patternOf(known)
  return format === 'uuid' ? UUID : undefined
}

function keepsNumberLimits(form: NumberForm, value: number): boolean {
  const { integer, above = -Infinity, below = Infinity, multipleOf } = form
  if (integer === 'safe' && !Number.isSafeInteger(value)) return false
  if (integer === 'wide' && !Number.isInteger(value)) return false
  if (multipleOf && !Number.isInteger(value / multipleOf)) return false
  return isWithin(value, form) && value > above && value < below
}

function keepsLimits(form: Form, value: unknown): boolean {
  if (form.kind === 'string' && typeof value === 'string')
    return isWithin(value.length, form) && patternOf(form)?.test(value) !== false
  if (form.kind === 'number' && typeof value === 'number') return keepsNumberLimits(form, value)
  return form.kind === 'array' && Array.isArray(value) ? isWithin(value.length, form) : true
}

function admitMembers(form: ObjectForm, value: JsonObject): Form {
  const properties = form.properties.map((property) => {
    const member = getOwn(value, property.name)
    return member === undefined
      ? { ...property, optional: true }
      : { ...property, shape: admit(property.shape, member) }
  })
  return { kind: 'object', properties, rest: form.rest && Object.values(value).reduce(admit, form.rest) }
}

/** The form made to take the value, or `undefined` if the value is of another kind. */
function loosened(form: Form, value: unknown): Form | undefined {
  if (form.kind === 'object') return isObject(value) ? admitMembers(form, value) : undefined
  if (form.kind === 'array' && Array.isArray(value))
    return { kind: 'array', items: value.reduce(admit, form.items) }
  if (form.kind === 'enum' && typeof value === 'string')
    return { kind: 'enum', values: [...form.values, value] }
  if (form.kind === 'string' && typeof value === 'string') return { kind: 'string' }
  return form.kind === 'number' && typeof value === 'number' ? { kind: 'number' } : undefined
}

/** The shape itself if it takes the value, or else a wider one. */
export function admit(shape: Shape, value: unknown): Shape {
  if (fits(shape, value, keepsLimits)) return shape
  const { name } = shape
  if (value === null) return unionOf([shape, NULL], name)
  const members = membersOf(shape)
  // Of several objects, nothing says which one the value was meant to be.
  const isAmbiguous = isObject(value) && members.filter(({ form }) => form.kind === 'object').length > 1
  for (const [index, member] of isAmbiguous ? [] : members.entries()) {
    const form = loosened(member.form, value)
    if (form) return unionOf(members.with(index, { form, name: member.name }), name)
  }
  return unionOf([shape, inferShape({ place: '', values: [value] }, name, () => undefined)], name)
}
