import type { FieldShape } from '../../codec/filter-field.js'
import type { DialectContext, FilterNode, FilterValue, Parameter } from '../tree.js'
import { asOneTest, type Clause, conjuncts, toClause } from './clauses.js'
import { unsupported } from './unsupported.js'
import { isTimestamp, toText } from './value-text.js'
import { barePath } from './wire-path.js'

const OPERATORS = {
  eq: 'equals',
  lt: 'less-than',
  lte: 'less-or-equal',
  gt: 'greater-than',
  gte: 'greater-or-equal',
  contains: 'contains',
  startsWith: 'starts-with',
  endsWith: 'ends-with',
}

/** The server refuses a datetime in quotes, and a schema's codec has already made text of a date. */
function toLiteral(value: FilterValue, shape: FieldShape | undefined): string {
  if (typeof value !== 'string') return toText(value)
  return shape?.isTimestamp && isTimestamp(value) ? value : JSON.stringify(value)
}

function writeClause(clause: Clause, context: DialectContext): string {
  const test = asOneTest(clause)
  if (!test || (test.op !== 'eq' && test.values.length > 1)) {
    unsupported('klaviyo', 'say "or", except of equalities on one field')
  }
  const { op, path, values, negated } = test
  const field = barePath('klaviyo', path)
  if (op === 'isNull' && negated) return `has(${field})`
  if (op === 'isNull') unsupported('klaviyo', 'ask for null', path)
  if (negated) unsupported('klaviyo', `negate ${op}`, path)
  const shape = context.shapeOf?.(path)
  const list = values.map((value) => toLiteral(value, shape)).join()
  return values.length > 1 ? `any(${field},[${list}])` : `${OPERATORS[op]}(${field},${list})`
}

/** Klaviyo: `filter=equals(title,"Dune"),greater-than(views,3)`. */
export function klaviyo(filter: FilterNode<FilterValue>, context: DialectContext): Parameter[] {
  const clauses = conjuncts(toClause('klaviyo', filter, context))
  return [['filter', clauses.map((clause) => writeClause(clause, context)).join()]]
}
