// The zod code of shapes.
import type { ReadOptions } from '../api.js'
import { fits } from '../values/fits.js'
import { FORMATS, WIDE_INTEGER } from '../values/formats.js'
import { toRegExp } from '../values/pattern.js'
import {
  membersOf,
  type NumberForm,
  type ObjectForm,
  type Property,
  type Scalar,
  type Shape,
  type StringForm,
} from '../values/shape.js'
import { call, type Expression, json, list, record, zod } from './expression.js'

export function use(shape: Shape): Expression {
  return { kind: 'shape', shape }
}

function withChecks(base: Expression, checks: Record<string, number | undefined>): Expression {
  return Object.entries(checks).reduce(
    (on, [method, bound]) => (bound === undefined ? on : call(on, method, json(bound))),
    base,
  )
}

function stringExpression({ format, isUrl, pattern, min, max }: StringForm): Expression {
  const value = pattern === undefined ? undefined : toRegExp(pattern)
  const regexp: Expression | undefined = value && { kind: 'regexp', value }
  if (format === undefined) {
    const text = withChecks(zod('string'), { min, max })
    return regexp ? call(text, 'regex', regexp) : text
  }
  if (regexp) return withChecks(zod('stringFormat', json(format), regexp), { min, max })
  if (isUrl) return withChecks(zod('url'), { min, max })
  const known = FORMATS.get(format)
  // z.uuid() also demands the version bits, which database keys often lack.
  if (known || format === 'uuid') return withChecks(known ? use(known) : zod('guid'), { min, max })
  return call(withChecks(zod('string'), { min, max }), 'meta', json({ format }))
}

function numberExpression({ integer, min, max, above, below, multipleOf }: NumberForm): Expression {
  const base = integer === 'wide' ? use(WIDE_INTEGER) : zod(integer ? 'int' : 'number')
  return withChecks(base, { min, max, gt: above, lt: below, multipleOf })
}

function enumExpression(values: Scalar[]): Expression {
  if (values.length === 1) return zod('literal', json(values[0]))
  return zod(values.every((value) => typeof value === 'string') ? 'enum' : 'literal', json(values))
}

/** The kinds of value that an enum has, of which a server may add more. */
export function kindsOf(values: Scalar[]): string[] {
  return [...new Set(values.map((value) => typeof value))]
}

function openEnumExpression(values: Scalar[]): Expression {
  return kindsOf(values).reduce((known, kind) => call(known, 'or', zod(kind)), enumExpression(values))
}

export function propertyExpression(
  { shape, optional, fallback }: Property,
  { lenient }: ReadOptions,
): Expression {
  const kinds = membersOf(shape).map(({ form }) => form.kind)
  const addsNull = lenient && !kinds.includes('null') && !kinds.includes('unknown')
  if (fallback !== undefined && fits(shape, fallback))
    return call(addsNull ? call(use(shape), 'nullable') : use(shape), 'default', json(fallback))
  return optional || lenient ? call(use(shape), addsNull ? 'nullish' : 'optional') : use(shape)
}

function objectExpression({ properties, rest }: ObjectForm, options: ReadOptions): Expression {
  if (properties.length === 0) return zod('record', zod('string'), rest ? use(rest) : zod('unknown'))
  const entries = properties.map((property) => ({
    key: property.name,
    value: propertyExpression(property, options),
    doc: property.doc,
  }))
  // z.object() would strip what the description does not list, and a write would then lose it.
  if (!rest || rest.form.kind === 'unknown') return zod('looseObject', record(entries))
  return call(zod('object', record(entries)), 'catchall', use(rest))
}

/** The members of a union. A named union stays whole, unless it leads back here with no object between. */
export function choicesOf(union: Shape): Shape[] {
  function leadsBack(inner: Shape): boolean {
    let found = false
    membersOf(inner, (one) => {
      found ||= one === union
      return !found
    })
    return found
  }
  return membersOf(union, (inner) => !inner.isNamed || leadsBack(inner))
}

function unionExpression(union: Shape): Expression {
  const all = choicesOf(union)
  if (all.length === 0 || all.some(({ form }) => form.kind === 'unknown')) return zod('unknown')
  const members = all.filter(({ form }) => form.kind !== 'null')
  const listed = members.flatMap(({ form }) => (form.kind === 'enum' ? [form.values] : []))
  if (!members[0]) return zod('null')
  let base = members.length === 1 ? use(members[0]) : zod('union', list(members.map(use)))
  if (members.length > 1 && listed.length === members.length)
    base = use({ form: { kind: 'enum', values: [...new Set(listed.flat())] }, name: union.name })
  return members.length < all.length ? call(base, 'nullable') : base
}

/** The zod code of one shape. Inner shapes stay references. */
export function shapeExpression(shape: Shape, options: ReadOptions): Expression {
  const { form } = shape
  if (shape === WIDE_INTEGER) {
    const check = call(
      zod('number'),
      'refine',
      { kind: 'name', name: 'Number.isInteger' },
      json('Expected an integer'),
    )
    return call(check, 'meta', json({ type: 'integer', format: 'int64' }))
  }
  switch (form.kind) {
    case 'string':
      return stringExpression(form)
    case 'number':
      return numberExpression(form)
    case 'enum':
      return options.lenient ? openEnumExpression(form.values) : enumExpression(form.values)
    case 'array':
      return withChecks(zod('array', use(form.items)), { min: form.min, max: form.max })
    case 'tuple':
      return zod('tuple', list(form.items.map(use)), ...(form.rest ? [use(form.rest)] : []))
    case 'object':
      return objectExpression(form, options)
    case 'union':
      return unionExpression(shape)
    default:
      return zod(form.kind)
  }
}
