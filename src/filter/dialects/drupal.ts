// The filter of Drupal's JSON:API module: a tree becomes the clauses that Drupal answers rightly, then parameters.

import type { DialectContext, FilterDialect, FilterNode, FilterValue, Parameter } from '../tree.js'
import { type Clause, conjuncts, isGroup, type Test, toClause } from './clauses.js'
import { TIMESTAMP_FIELDS, withStoredTimes } from './drupal-time.js'
import { unsupported } from './unsupported.js'
import { toText } from './value-text.js'
import { withId } from './wire-path.js'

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

/**
 * A path that ends in `id` joins the related entity, and finds nothing where there is none. So null is tested on the
 * reference itself, and so is the `virtual` parent of a root term, which is stored as 0.
 */
function withStoredPath(test: Test, context: DialectContext): Test {
  const asksForRoots = test.path.at(-1) === 'parent' && test.values.includes('virtual')
  const path = asksForRoots ? [...test.path, 'id'] : withId(test.path, context)
  if (path.length === 1 || path.at(-1) !== 'id') return test
  const reference = path.slice(0, -1)
  if (test.op === 'isNull') return { ...test, path: reference }
  if (test.op !== 'eq' || !test.values.includes('virtual')) return { ...test, path }
  if (test.values.length > 1) unsupported('drupal', 'list the id "virtual" beside others', test.path)
  return { ...test, path: [...reference, 'meta', 'drupal_internal__target_id'], values: [0] }
}

/** The names whose tables a test joins, where it matters. Of an unknown field, any added one may be a list. */
function joinedNames({ path }: Test, context: DialectContext): readonly string[] {
  const shape = context.shapeOf?.(path)
  const mayJoin = shape
    ? shape.isMany || shape.relationships.length > 0
    : path.length > 1 || path[0]?.startsWith('field_')
  return mayJoin ? path.filter((step) => step !== 'id') : []
}

/**
 * Within one group Drupal joins a field's table once, whichever path leads to it. Two tags would have to be the same
 * tag, and the editor's birthday would be the author's. A group of its own gives a test its own joins.
 */
function withOwnJoins(clauses: readonly Clause[], context: DialectContext): Clause[] {
  const joined = new Set<string>()
  return clauses.map((clause) => {
    if (isGroup(clause)) return { ...clause, clauses: withOwnJoins(clause.clauses, context) }
    const names = joinedNames(clause, context)
    if (names.some((name) => joined.has(name))) return { op: 'and', clauses: [clause] }
    for (const name of names) joined.add(name)
    return clause
  })
}

/** The clauses that must all hold, with the paths and values that Drupal stores. `timestamps` adds to its own. */
export function toDrupalClauses(
  filter: FilterNode<FilterValue>,
  context: DialectContext,
  timestamps: readonly string[],
): Clause[] {
  function toStored(clause: Clause): Clause {
    if (isGroup(clause)) return { ...clause, clauses: clause.clauses.map(toStored) }
    const timed = withStoredTimes(clause, context, [...TIMESTAMP_FIELDS, ...timestamps])
    return withStoredPath(timed, context)
  }
  return withOwnJoins(conjuncts(toClause('drupal', filter, context)), context).map(toStored)
}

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
