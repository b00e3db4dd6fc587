// Infers a shape from the values that samples have.

import { isObject } from '../../../spec/json.js'
import type { Warn } from '../api.js'
import { addTo } from '../group-by.js'
import { byText } from '../words.js'
import { NULL, type Property, type Shape, UNKNOWN, unionOf } from './shape.js'

/** Everything that the samples have in one position. */
export interface Tally {
  /** Where the first of them is. */
  place: string
  values: unknown[]
}

const DATE_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:?\d\d)?$/
/** A member name that is data, such as a number, a date, a UUID or a URL. */
const DATA_KEY = /^\d[\d.:TZ-]*$|^[\da-f]{8}-[\da-f-]{27}$|:\/\//i

/** Groups the members of objects by name, in an order that does not depend on that of the samples. */
export function tallyMembers(objects: readonly object[]): [string, unknown[]][] {
  const members = new Map<string, unknown[]>()
  for (const [name, value] of objects.flatMap(Object.entries)) {
    addTo(members, name, value)
  }
  return [...members].sort(([left], [right]) => byText(left, right))
}

function inferObject(objects: object[], place: string, label: string, warn: Warn): Shape {
  const members = tallyMembers(objects)
  if (members.length > 0 && members.every(([name]) => DATA_KEY.test(name))) {
    const rest = inferShape({ place, values: members.flatMap(([, values]) => values) }, `${label}.*`, warn)
    return { form: { kind: 'object', properties: [], rest }, name: label }
  }
  if (members.length === 0) warn(place, `${label} is always an empty object, so its members are unknown`)
  const properties = members.flatMap(([name, values]): Property[] => {
    if (name in Object.prototype) {
      warn(place, `every object inherits ${name}, so ${label}.${name} is not checked`)
      return []
    }
    const shape = inferShape({ place, values }, `${label}.${name}`, warn)
    return [{ name, shape, optional: values.length < objects.length || shape === UNKNOWN }]
  })
  return { form: { kind: 'object', properties }, name: label }
}

/** A shape that fits all of the values. `label` is their path from the resource type. */
export function inferShape({ place, values }: Tally, label: string, warn: Warn): Shape {
  const members: Shape[] = []
  const add = (form: Shape['form']): number => members.push({ form, name: label })
  const strings = values.filter((value) => typeof value === 'string')
  const numbers = values.filter((value) => typeof value === 'number')
  const lists = values.filter(Array.isArray)
  const objects = values.filter(isObject)

  if (strings.length > 0)
    add({ kind: 'string', format: strings.every((text) => DATE_TIME.test(text)) ? 'date-time' : undefined })
  if (numbers.length > 0) add({ kind: 'number' })
  if (numbers.some((number) => Math.abs(number) > Number.MAX_SAFE_INTEGER))
    warn(place, `${label} has numbers beyond 2^53, which JSON.parse rounds`)
  if (values.some((value) => typeof value === 'boolean')) add({ kind: 'boolean' })
  if (objects.length > 0) members.push(inferObject(objects, place, label, warn))
  if (lists.length > 0) {
    const items = lists.flat()
    if (items.length === 0) warn(place, `${label} has only empty lists, so its items are unknown`)
    add({
      kind: 'array',
      items: items.length > 0 ? inferShape({ place, values: items }, `${label}[]`, warn) : UNKNOWN,
    })
  }
  if (members.length === 0) warn(place, `${label} is always null, so its type is unknown`)
  else if (values.includes(null)) members.push(NULL)
  return unionOf(members, label)
}
