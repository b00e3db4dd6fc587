// The query parameters of an operation, each under the name that it has in a URL.
import { isObject, type JsonObject } from '../../../spec/json.js'
import { shapeOf } from '../description/json-schema/value-shapes.js'
import { viewOf } from '../description/json-schema/view.js'
import type { Operation } from '../description/operations.js'
import { objectAt } from '../description/source.js'
import {
  type Form,
  membersOf,
  namedType,
  type ObjectForm,
  type Property,
  type Shape,
  UNKNOWN,
  unionOf,
} from '../values/shape.js'

export interface QueryParameter extends Property {
  /** How a list is written: once for each item, or with this text between them. Absent if it takes no list. */
  separator?: 'repeat' | ',' | ' ' | '|' | undefined
}

/** Stands for the parameters of an object whose members are not listed. */
export const ANY_NAME = '*'

const MAX_DOC_LENGTH = 300
const MAX_NESTING = 4
const SCALAR = namedType('string | number | boolean')
const NESTED = namedType('object')
const TIME = namedType('string | Date')

/** The first paragraph, since a long text would be repeated for every route that shares it. */
export function briefly(text: unknown): string | undefined {
  if (typeof text !== 'string') return undefined
  const [paragraph = ''] = text.trim().split(/\n\s*\n|<br\s*\/?>/)
  return paragraph.length > MAX_DOC_LENGTH
    ? `${[...paragraph].slice(0, MAX_DOC_LENGTH).join('')}…`
    : paragraph
}

function toScalar(shape: Shape): Shape {
  const members = membersOf(shape).filter(({ form }) => form.kind !== 'null')
  const scalars = members.map((member) => {
    const { form } = member
    if (form.kind === 'string' && form.format === 'date-time') return TIME
    if (form.kind === 'object') return NESTED
    return /^(string|number|boolean|enum)$/.test(form.kind) ? member : SCALAR
  })
  return scalars.length > 0 ? unionOf(scalars, shape.name) : SCALAR
}

/** What a call may give for a parameter. A list may be given as its one item. */
function toGiven(shape: Shape): Shape {
  const lists = membersOf(shape).flatMap(({ form }) => (form.kind === 'array' ? [form.items] : []))
  if (lists.length === 0) return toScalar(shape)
  const items = toScalar(unionOf(lists, shape.name))
  const list: Form = { kind: 'array', items, isReadonly: true }
  const others = membersOf(shape).filter(({ form }) => form.kind !== 'array' && form.kind !== 'null')
  return unionOf([items, ...others.map(toScalar), { form: list, name: shape.name }], shape.name)
}

function separatorOf({ style, explode }: JsonObject): QueryParameter['separator'] {
  if (style === 'deepObject') return ','
  if (explode === true || (explode === undefined && (style ?? 'form') === 'form')) return 'repeat'
  if (style === 'spaceDelimited') return ' '
  return style === 'pipeDelimited' ? '|' : ','
}

function objectFormOf(shape: Shape): ObjectForm | undefined {
  const [only, other] = membersOf(shape).filter(({ form }) => form.kind !== 'null')
  return !other && only?.form.kind === 'object' ? only.form : undefined
}

/** The members of an object nest into brackets below `name`, or stand by themselves if that is empty. */
function expand(parameter: Property, node: JsonObject, depth = 0): QueryParameter[] {
  const { name, shape, optional } = parameter
  const form = depth < MAX_NESTING ? objectFormOf(shape) : undefined
  if (!form) {
    const isList = membersOf(shape).some((member) => member.form.kind === 'array')
    return [{ ...parameter, shape: toGiven(shape), separator: isList ? separatorOf(node) : undefined }]
  }
  const below = (key: string): string => (name ? `${name}[${key}]` : key)
  const listed = form.properties.flatMap((member) => {
    const inner = { name: below(member.name), shape: member.shape, doc: briefly(member.doc) }
    return expand({ ...inner, optional: optional || member.optional }, node, depth + 1)
  })
  const isOpen = form.rest || form.properties.length === 0
  return isOpen ? [...listed, { name: below(ANY_NAME), shape: UNKNOWN, optional: true }] : listed
}

export function shapeOfParameter({ source }: Operation, node: JsonObject): Shape {
  return isObject(node.schema) ? shapeOf(viewOf(source, [node.schema]), `${node.name}`) : UNKNOWN
}

export function queryParametersOf(operation: Operation): QueryParameter[] {
  return operation.parameters
    .filter((node) => node.in === 'query')
    .flatMap((node) => {
      const name = `${node.name}`
      const shape = shapeOfParameter(operation, node)
      // An exploded object has no name in a URL. Authors who call it filter or page still mean brackets.
      const isSpread =
        objectFormOf(shape) && separatorOf(node) === 'repeat' && !/^(filter|page|fields)\b/.test(name)
      const doc = briefly(node.description ?? objectAt(node, 'schema').description)
      return expand({ name: isSpread ? '' : name, shape, optional: node.required !== true, doc }, node)
    })
}
