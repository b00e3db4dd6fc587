// Prints a shape as a TypeScript type.
import type { ObjectForm, Scalar, Shape } from '../values/shape.js'
import { choicesOf, kindsOf } from './shape-expression.js'
import { docText, keyText, LINE_WIDTH, stringText } from './source-text.js'

export interface TypeContext {
  /** The type of a shape that has a constant. */
  nameOf(shape: Shape): string | undefined
  lenient: boolean
  /** Whether an object has only the members that it lists, so that the compiler catches a misspelt one. */
  isClosed?: boolean
}

function typeOf(shape: Shape, indent: string, context: TypeContext): string {
  return context.nameOf(shape) ?? printType(shape, indent, context)
}

function objectType({ properties, rest }: ObjectForm, indent: string, context: TypeContext): string {
  const inner = `${indent}  `
  if (properties.length === 0) return `{ [key: string]: ${rest ? typeOf(rest, indent, context) : 'unknown'} }`
  const lines = properties.map(({ name, shape, optional, fallback, doc }) => {
    const type = typeOf(shape, inner, context)
    const absent = `${context.lenient ? ' | null' : ''} | undefined`
    const isOptional = optional || context.lenient || fallback !== undefined
    return `${docText(doc, inner)}${inner}${keyText(name)}${isOptional ? `?: ${type}${absent}` : `: ${type}`}\n`
  })
  const others = context.isClosed && !rest ? '' : `${inner}[key: string]: unknown\n`
  return `{\n${lines.join('')}${others}${indent}}`
}

function enumType(values: Scalar[], indent: string): string {
  const members = values.map((value) => (typeof value === 'string' ? stringText(value) : value))
  const line = members.join(' | ')
  return line.length < LINE_WIDTH - 20 ? line : members.join(`\n${indent}  | `)
}

/** The TypeScript type of a shape, for a constant whose type the compiler cannot infer. */
export function printType(shape: Shape, indent: string, context: TypeContext): string {
  const { form } = shape
  const listOf = (items: Shape): string => {
    const type = typeOf(items, indent, context)
    return type.includes(' | ') || type.startsWith('readonly ') ? `(${type})[]` : `${type}[]`
  }
  switch (form.kind) {
    case 'enum':
      if (context.lenient) return kindsOf(form.values).join(' | ')
      return enumType(form.values, indent)
    case 'array':
      return `${form.isReadonly ? 'readonly ' : ''}${listOf(form.items)}`
    case 'tuple': {
      const items = form.items.map((item) => typeOf(item, indent, context))
      return `[${[...items, ...(form.rest ? [`...${listOf(form.rest)}`] : [])].join(', ')}]`
    }
    case 'object':
      return objectType(form, indent, context)
    case 'union': {
      const members = choicesOf(shape)
      if (members.length === 0 || members.some((member) => member.form.kind === 'unknown')) return 'unknown'
      return [...new Set(members.map((member) => typeOf(member, indent, context)))].join(' | ')
    }
    case 'named':
      return form.type
    default:
      return form.kind
  }
}
