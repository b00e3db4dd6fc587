// Prints code with a line for each member of an object.
import { isObject } from '../../../spec/json.js'
import type { Shape } from '../values/shape.js'
import { type Expression, json, list, record } from './expression.js'
import { docText, keyText, LINE_WIDTH, regExpText, stringText } from './source-text.js'

/** What stands for a shape where it is used: the code that names it, or else its own. */
export type Resolve = (shape: Shape) => Expression

function printJson(value: unknown, indent: string, resolve: Resolve): string {
  if (Array.isArray(value)) return printExpression(list(value.map(json)), indent, resolve)
  if (!isObject(value)) return typeof value === 'string' ? stringText(value) : String(value)
  const entries = Object.entries(value).map(
    ([key, member]) => `${keyText(key)}: ${printJson(member, indent, resolve)}`,
  )
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : printExpression(record([]), indent, resolve)
}

/** The room that a line leaves for the key and the calls around a value. */
function fitsLine(text: string, indent: string): boolean {
  return !text.includes('\n') && indent.length + text.length <= LINE_WIDTH - 45
}

export function printExpression(expression: Expression, indent: string, resolve: Resolve): string {
  const inner = `${indent}  `
  switch (expression.kind) {
    case 'json':
      return printJson(expression.value, indent, resolve)
    case 'regexp':
      return regExpText(expression.value)
    case 'name':
      return expression.name
    case 'shape':
      return printExpression(resolve(expression.shape), indent, resolve)
    case 'call': {
      const on = expression.on ? `${printExpression(expression.on, indent, resolve)}.` : ''
      const args = expression.args.map((arg) => printExpression(arg, indent, resolve))
      if (expression.method === 'optional' && on.endsWith('.nullable().'))
        return `${on.slice(0, -'nullable().'.length)}nullish()`
      return `${on}${expression.method}(${args.join(', ')})`
    }
    case 'list': {
      const items = expression.items.map((item) => printExpression(item, inner, resolve))
      const line = `[${items.join(', ')}]`
      return fitsLine(line, indent)
        ? line
        : `[\n${items.map((item) => `${inner}${item},\n`).join('')}${indent}]`
    }
    case 'record': {
      const lines = expression.entries.map(
        ({ key, value, doc }) =>
          `${docText(doc, inner)}${inner}${keyText(key)}: ${printExpression(value, inner, resolve)},\n`,
      )
      return lines.length > 0 ? `{\n${lines.join('')}${indent}}` : '{}'
    }
  }
}
