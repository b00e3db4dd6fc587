// Reads Graphiti's filters: `filter[title]=Dune,{{Dune, again}}&filter[views][gt]=3&filter[author_id]=9`.

import { quote } from '../../spec/quote.js'
import { allOf } from '../conditions.js'
import { type Bracketed, readBrackets } from '../read/brackets.js'
import { type Operator, requireOperator, toNode } from '../read/operation.js'
import type { ReaderContext } from '../read/reader.js'
import { findUnderscoredPath } from '../read/spelling.js'
import type { FilterNode, Parameter } from '../tree.js'

const OPERATORS: Record<string, Operator> = {
  eq: { op: 'eq', ignoreCase: true },
  not_eq: { op: 'eq', ignoreCase: true, isNegated: true },
  eql: { op: 'eq' },
  not_eql: { op: 'eq', isNegated: true },
  match: { op: 'contains' },
  not_match: { op: 'contains', isNegated: true },
  prefix: { op: 'startsWith' },
  not_prefix: { op: 'startsWith', isNegated: true },
  suffix: { op: 'endsWith' },
  not_suffix: { op: 'endsWith', isNegated: true },
  lt: { op: 'lt' },
  lte: { op: 'lte' },
  gt: { op: 'gt' },
  gte: { op: 'gte' },
}

/** A filter is on an attribute, or on the key of a to-one. Any other name would be about included resources. */
function readPath(context: ReaderContext, name: string, parameter: string): string {
  const path = findUnderscoredPath(context, name) ?? name
  const { kind, toManyCount } = context.requireField(path, parameter)
  const isOwnAttribute = (kind === 'attribute' || kind === 'id') && !path.includes('.')
  const isKey = !name.includes('.') && /^[^.]+\.id$/.test(path) && toManyCount === 0
  if (isOwnAttribute || isKey) return path
  context.refuse(parameter, `${quote(name)} is not an attribute, nor the key of a to-one such as author_id`)
}

function parseList(text: string): string[] | undefined {
  try {
    const list: unknown = JSON.parse(text)
    return Array.isArray(list) && list.every((item) => typeof item !== 'object')
      ? list.map(String)
      : undefined
  } catch {
    return undefined
  }
}

/** Commas part the items, except inside double braces. Empty items are dropped. */
function splitItems(text: string): string[] {
  const braced: string[] = []
  let bare = ''
  let position = 0
  for (;;) {
    const opening = text.indexOf('{{', position)
    const closing = opening < 0 ? -1 : text.indexOf('}}', opening + 2)
    if (closing < 0) break
    bare += text.slice(position, opening)
    braced.push(text.slice(opening + 2, closing))
    position = closing + 2
  }
  return [...(bare + text.slice(position)).split(','), ...braced].filter((item) => item !== '')
}

function readValues({ values, isItemised }: Bracketed): string[] {
  if (isItemised) return values
  const [text] = values
  return (text.startsWith('[') && parseList(text)) || splitItems(text)
}

function readGroup(context: ReaderContext, group: Bracketed): FilterNode {
  const { parameter } = group
  const [name, ...rest] = group.keys
  const path = readPath(context, name, parameter)
  const operatorName = rest.join('][').replace(/^!|^not-/, 'not_') || 'eq'
  const operator = requireOperator(context, OPERATORS, operatorName, parameter)
  return toNode(context, { ...operator, parameter, path, values: readValues(group), form: 'textOrNull' })
}

export function readGraphiti(
  parameters: readonly Parameter[],
  context: ReaderContext,
): FilterNode | undefined {
  const groups = readBrackets(context, parameters, 'filter[attribute][operator]')
  return allOf(groups.map((group) => readGroup(context, group)))
}
