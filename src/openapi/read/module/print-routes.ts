// Writes the table of routes, and the types that its entries share.

import { isObject } from '../../../spec/json.js'
import type { RouteDraft } from '../api.js'
import { objectShape, type Shape } from '../values/shape.js'
import { json, record } from './expression.js'
import { printExpression } from './print-expression.js'
import { printType, type TypeContext } from './print-type.js'
import { choicesOf, use } from './shape-expression.js'
import { nameShapes } from './shape-names.js'
import { docText, keyText, LINE_WIDTH } from './source-text.js'

const INDENT = '    '

function innerShapesOf(shape: Shape): Shape[] {
  const { form } = shape
  switch (form.kind) {
    case 'array':
      return [form.items]
    case 'tuple':
      return [...form.items, ...(form.rest ? [form.rest] : [])]
    case 'object':
      return [...form.properties.map((property) => property.shape), ...(form.rest ? [form.rest] : [])]
    case 'union':
      return choicesOf(shape)
    default:
      return []
  }
}

/** The shapes that deserve a name. Every cycle has a shape that is used twice, so none is printed inside itself. */
function findShared(roots: Shape[]): Shape[] {
  const uses = new Map(roots.map((root) => [root, 1]))
  for (const shape of uses.keys()) {
    for (const inner of innerShapesOf(shape)) uses.set(inner, (uses.get(inner) ?? 0) + 1)
  }
  const isCompound = (shape: Shape): boolean =>
    shape.form.kind === 'enum' ? shape.form.values.length > 3 : innerShapesOf(shape).length > 0
  return [...uses.keys()].filter((shape) => isCompound(shape) && (shape.isNamed || uses.get(shape) !== 1))
}

/** An object that is too long for a line gets one for each member. */
function printValue(value: unknown): string {
  const line = printExpression(json(value), INDENT, use)
  if (line.length < LINE_WIDTH - 20 || !isObject(value)) return line
  const entries = Object.entries(value).map(([key, member]) => ({ key, value: json(member) }))
  return printExpression(record(entries), INDENT, use)
}

function printRoute({ key, doc, route }: RouteDraft, typed: Shape, context: TypeContext): string {
  const members = Object.entries(route).map(([name, value]) => {
    // The compiler need not remember each literal of an example.
    const cast = name === 'example' ? ' as unknown' : ''
    return `${name}: ${printValue(value)}${cast}`
  })
  if (innerShapesOf(typed).length > 0) members.push(`typed: {} as ${printType(typed, INDENT, context)}`)
  const lines = members.map((member) => `${INDENT}${member},\n`).join('')
  return `${docText(doc, '  ')}  ${keyText(key)}: {${lines && `\n${lines}  `}},\n`
}

/** The blocks of a module that export `routes`. `taken` has the names that the module uses for other types. */
export function printRoutes(routes: readonly RouteDraft[], taken: Set<string>): string[] {
  if (routes.length === 0) return []
  const typed = routes.map((route) => objectShape(route.typed, route.key))
  const names = nameShapes(findShared(typed), taken)
  const context = { nameOf: (shape: Shape) => names.get(shape), lenient: false, isClosed: true }
  const aliases = [...names].map(
    ([shape, name]) => `${docText(shape.doc, '')}export type ${name} = ${printType(shape, '', context)}`,
  )
  const entries = routes.map((route, index) => printRoute(route, typed[index] as Shape, context))
  return [...aliases, `export const routes = {\n${entries.join('')}} as const`]
}
