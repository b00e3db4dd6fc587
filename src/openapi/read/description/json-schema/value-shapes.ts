// Turns JSON Schema into shapes.

import { isObject } from '../../../../spec/json.js'
import { cached } from '../../cached.js'
import { type Form, NULL, type Property, type Shape, UNKNOWN, unionOf } from '../../values/shape.js'
import { listOf, type Source } from '../source.js'
import { branchesOf, openChoiceOf } from './choices.js'
import { tagOf } from './discriminators.js'
import { warnOfKeywords } from './keyword-faults.js'
import { boundOf, enumForm, numberForm, stringForm } from './scalar-forms.js'
import {
  docOf,
  enumOf,
  hasFlag,
  isLimiting,
  isNullable,
  itemsOf,
  namesOf,
  propertiesOf,
  requiredOf,
  signatureOf,
  textOf,
  typesOf,
  type View,
  valuesOf,
  viewOf,
} from './view.js'

/** How many different values the `allOf` and `oneOf` below one attribute may combine to. */
const MAX_SHAPES = 20_000

/** Gives the shape of an inner value. Its form is filled in later, which is what lets it be recursive. */
type Request = (view: View, name: string) => Shape

const IMPLIED_TYPES = {
  object: ['properties', 'additionalProperties', 'required'],
  array: ['items', 'prefixItems'],
  string: ['pattern', 'minLength', 'maxLength'],
  number: ['minimum', 'maximum'],
}

function objectForm(view: View, name: string, request: Request): Form {
  const { source } = view
  const required = requiredOf(view)
  const tag = tagOf(view)
  const properties = [...propertiesOf(view)].map(([key, inner]): Property => {
    const isTag = tag?.property === key && (tag.isMapped ? enumOf(inner)?.length !== 1 : !enumOf(inner))
    return {
      name: key,
      shape: isTag ? { form: { kind: 'enum', values: tag.values }, name: key } : request(inner, key),
      // One shape serves both directions, and such a member is absent in one of them.
      optional: !required.has(key) || hasFlag(inner, 'readOnly') || hasFlag(inner, 'writeOnly'),
      // zod demands a member with a default on a write, which only our own schemas can have meant.
      fallback: source.isOwn ? valuesOf(inner, 'default')[0] : undefined,
      doc: docOf(inner),
    }
  })
  const rest =
    valuesOf(view, 'patternProperties').length > 0
      ? []
      : valuesOf(view, 'additionalProperties').filter(isObject)
  return {
    kind: 'object',
    properties: properties.filter(({ name: key }) => {
      const isInherited = key in Object.prototype
      if (isInherited)
        source.warn(view.parts[0], `every object inherits ${key}, so that member is not checked`)
      return !isInherited
    }),
    rest: rest.length > 0 ? request(viewOf(source, rest), `${name} value`) : undefined,
  }
}

function arrayForm(view: View, name: string, request: Request): Form {
  const item = (schema: unknown): Shape => request(viewOf(view.source, [schema]), `${name} item`)
  const [prefix] = [...valuesOf(view, 'prefixItems'), ...valuesOf(view, 'items')].filter(Array.isArray)
  const items = request(itemsOf(view), `${name} item`)
  const min = boundOf(view, 'minItems', Math.max) || undefined
  const max = boundOf(view, 'maxItems', Math.min)
  if (!prefix?.length) return { kind: 'array', items, min, max }
  const isClosed = itemsOf(view).isForbidden || max === prefix.length
  return { kind: 'tuple', items: listOf(prefix).map(item), rest: isClosed ? undefined : items }
}

function typedForm(type: string, view: View, name: string, request: Request): Form {
  if (type === 'string') return stringForm(view)
  if (type === 'number' || type === 'integer') return numberForm(view, type)
  if (type === 'boolean' || type === 'null') return { kind: type }
  if (type === 'object') return objectForm(view, name, request)
  if (type === 'array') return arrayForm(view, name, request)
  view.source.warn(
    view.parts[0],
    `${JSON.stringify(type)} is not a JSON Schema type, so the value is unknown`,
  )
  return UNKNOWN.form
}

/** Where a choice is all that a view says, its branches stand alone, and so keep their names. */
function membersOfChoice(view: View): View[] {
  const choice = openChoiceOf(view)
  const [only, ...others] = view.parts.filter(isLimiting)
  const isAlone = only && others.length === 0 && !(only.oneOf && only.anyOf)
  if (
    !choice ||
    !isAlone ||
    isLimiting(Object.fromEntries(Object.entries(only).filter(([key]) => !/^(one|any)Of$/.test(key))))
  )
    return branchesOf(view)
  const [type] = valuesOf(view, 'type')
  return choice.map((branch) => {
    const alone = viewOf(view.source, [branch])
    return type === undefined || typesOf(alone) ? alone : viewOf(view.source, [branch, { type }])
  })
}

function formOf(view: View, name: string, request: Request): Form {
  if (view.isBroken) return UNKNOWN.form
  warnOfKeywords(view)
  const members = membersOfChoice(view)
  if (members.length > 0) return { kind: 'union', members: members.map((member) => request(member, name)) }
  const stated = typesOf(view)?.filter((type, _, all) => type !== 'null' || all.length === 1)
  const values = enumOf(view)
  const listed = values && enumForm(view, values, stated)
  if (listed) return listed
  const implied = Object.entries(IMPLIED_TYPES).filter(([, keywords]) =>
    keywords.some((key) => valuesOf(view, key).length),
  )
  const isText = /^(date|date-time|email|uri|uuid)$/.test(textOf(view, 'format') ?? '')
  const types = stated ?? (isText ? ['string'] : implied.map(([type]) => type))
  if (stated?.length === 0)
    view.source.warn(view.parts[0], 'its types exclude each other, so the value is unknown')
  else if (types.length === 0 && view.parts.some((part) => part.$ref && view.source.follow(part).$ref))
    view.source.warn(view.parts[0], 'its references only lead to each other, so the value is unknown')
  return unionOf(
    types.map((type) => ({ form: typedForm(type, view, name, request), name })),
    name,
  ).form
}

const shapesIn = cached((_: Source) => new Map<string, Shape>())

/** The shape of the values that a view allows. Equal views of a description share one. */
export function shapeOf(start: View, startName: string): Shape {
  const known = shapesIn(start.source)
  const pending: [View, Shape][] = []

  function request(view: View, name: string): Shape {
    const signature = signatureOf(view)
    let shape = known.get(signature)
    if (!shape && pending.length >= MAX_SHAPES) {
      start.source.warn(start.parts[0], `it combines to over ${MAX_SHAPES} values; the rest are unknown`)
      return UNKNOWN
    }
    if (!shape) {
      // A constant for a bare type would only hide it.
      const [given] = view.parts.some(isLimiting) ? namesOf(view) : []
      const doc = given === undefined ? undefined : docOf({ ...view, parts: view.chain.slice(-1) })
      shape = { form: UNKNOWN.form, name: given ?? name, isNamed: given !== undefined, doc }
      if (view.parts.some(isLimiting)) known.set(signature, shape)
      pending.push([view, shape])
    }
    return isNullable(view) ? unionOf([shape, NULL], name) : shape
  }

  const result = request(start, startName)
  for (const [view, shape] of pending) shape.form = formOf(view, shape.name, request)
  return result
}
