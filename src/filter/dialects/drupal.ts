// The filter of Drupal's JSON:API module: each clause becomes the parameters of a labelled condition or group.

import type { DialectContext, FilterDialect, FilterNode, FilterValue, Parameter } from '../tree.js'
import { type Clause, isGroup, type Test } from './clauses.js'
import { toDrupalClauses } from './drupal-clauses.js'
import { unsupported } from './unsupported.js'
import { toText } from './value-text.js'

const OPERATORS = {
  lt: '<',
  lte: '<=',
  gt: '>',
  gte: '>=',
  contains: 'CONTAINS',
  startsWith: 'STARTS_WITH',
  endsWith: 'ENDS_WITH',
}

/** By default PHP ignores every parameter after the thousandth. This leaves room for the rest of the query. */
const MAX_PARAMETERS = 900

function toOperator({ op, path, values, negated }: Test): string {
  if (op === 'isNull') return negated ? 'IS NOT NULL' : 'IS NULL'
  if (op === 'eq' && values.length > 1) return negated ? 'NOT IN' : 'IN'
  if (op === 'eq') return negated ? '<>' : '='
  return negated ? unsupported('drupal', `negate ${op}`, path) : OPERATORS[op]
}

/** Drupal stores a boolean as a number, and hands the text to the database as it came. */
function toValue(value: FilterValue): string {
  return toText(typeof value === 'boolean' ? Number(value) : value)
}

/** Writes each clause under a label of its own, by which the members of a group name it. */
export function writeDrupalClauses(clauses: readonly Clause[], labelPrefix = ''): Parameter[] {
  const parameters: Parameter[] = []
  let labels = 0

  function add(clause: Clause, parent?: string): void {
    const label = `${labelPrefix}${isGroup(clause) ? 'g' : 'c'}${++labels}`
    const name = `filter[${label}][${isGroup(clause) ? 'group' : 'condition'}]`
    if (isGroup(clause)) parameters.push([`${name}[conjunction]`, clause.op.toUpperCase()])
    else {
      parameters.push([`${name}[path]`, clause.path.join('.')])
      parameters.push([`${name}[operator]`, toOperator(clause)])
      for (const [index, value] of clause.values.entries()) {
        parameters.push([`${name}[value]${clause.values.length > 1 ? `[${index}]` : ''}`, toValue(value)])
      }
    }
    if (parent) parameters.push([`${name}[memberOf]`, parent])
    if (isGroup(clause)) for (const member of clause.clauses) add(member, label)
  }

  for (const clause of clauses) add(clause)
  if (parameters.length > MAX_PARAMETERS) {
    unsupported('drupal', `send more than ${MAX_PARAMETERS} parameters, since PHP would drop some`)
  }
  return parameters
}

/** Drupal's JSON:API module: `filter[c1][condition][path]=title&…`, with groups joined by `memberOf`. */
export function drupal(filter: FilterNode<FilterValue>, context: DialectContext): Parameter[] {
  return writeDrupalClauses(toDrupalClauses(filter, context, []))
}

/** The dialect for a site that has these timestamp fields beside Drupal's own. */
export function createDrupalDialect(timestamps: readonly string[]): FilterDialect {
  return (filter, context) => writeDrupalClauses(toDrupalClauses(filter, context, timestamps))
}
