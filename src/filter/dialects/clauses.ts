// A filter in the form that servers without `not` can take: groups of tests, each of one field.

import type { Condition, DialectContext, DialectName, FilterNode, FilterValue, TextMatch } from '../tree.js'
import { unsupported } from './unsupported.js'

/** A test of one field, which holds if it does for any of the values; `negated`, if for none. */
export interface Test {
  op: 'eq' | 'lt' | 'lte' | 'gt' | 'gte' | TextMatch | 'isNull'
  path: readonly string[]
  values: readonly FilterValue[]
  /** Never set on `lt`, `lte`, `gt` and `gte`, which have opposites. */
  negated: boolean
}

/** Two or more clauses, none of them a group of the same kind. */
export interface Group {
  op: 'and' | 'or'
  clauses: readonly Clause[]
}

/** A filter without `not`, for the servers that have none. */
export type Clause = Test | Group

/** What a filter under an even number of `not`s must do, and one under an odd number. */
type Sense = 'holds' | 'fails'

const OPPOSITES = {
  lt: 'gte',
  lte: 'gt',
  gt: 'lte',
  gte: 'lt',
  and: 'or',
  or: 'and',
  holds: 'fails',
  fails: 'holds',
} as const

export function isGroup(clause: Clause): clause is Group {
  return clause.op === 'and' || clause.op === 'or'
}

/** The clauses that must all hold. */
export function conjuncts(clause: Clause): readonly Clause[] {
  return clause.op === 'and' ? clause.clauses : [clause]
}

/** Over several values, "none is equal" is not "one differs", so there a condition has no opposite. */
function checkHasOpposite(dialect: DialectName, { op, path }: Condition, context: DialectContext): void {
  const shape = context.shapeOf?.(path)
  if (shape?.isMany) unsupported(dialect, 'negate a condition on a to-many or an array', path)
  // `not(isNull(path))` is the only way to ask for a value, so there is no other spelling to point to.
  if (!shape && path.length > 1 && op !== 'isNull') {
    unsupported(
      dialect,
      'negate a condition on a path that may cross a to-many; give a schema, or write the opposite condition',
      path,
    )
  }
}

function toTest(condition: Condition<FilterValue>): Test {
  const { path } = condition
  switch (condition.op) {
    case 'isNull':
      return { op: 'isNull', path, values: [], negated: false }
    case 'oneOf':
      return { op: 'eq', path, values: condition.value, negated: false }
    case 'ne':
      return { op: 'eq', path, values: [condition.value], negated: true }
    default:
      return { op: condition.op, path, values: [condition.value], negated: false }
  }
}

function toOpposite(test: Test): Test {
  const { op } = test
  if (op === 'lt' || op === 'lte' || op === 'gt' || op === 'gte') return { ...test, op: OPPOSITES[op] }
  return { ...test, negated: !test.negated }
}

/** Moves every `not` down to a field by De Morgan's laws, which hold in SQL's logic of nulls too. */
export function toClause(
  dialect: DialectName,
  root: FilterNode<FilterValue>,
  context: DialectContext,
): Clause {
  function convert(filter: FilterNode<FilterValue>, sense: Sense): Clause {
    if (filter.op === 'not') return convert(filter.filter, OPPOSITES[sense])
    if ('filters' in filter) {
      const op = sense === 'holds' ? filter.op : OPPOSITES[filter.op]
      const members = filter.filters.map((member) => convert(member, sense))
      return {
        op,
        clauses: members.flatMap((clause) => (isGroup(clause) && clause.op === op ? clause.clauses : clause)),
      }
    }
    if (sense === 'holds') return toTest(filter)
    checkHasOpposite(dialect, filter, context)
    return toOpposite(toTest(filter))
  }
  return convert(root, 'holds')
}

/** A clause as one test, if it is one, or is an `or` of the same test of the same field. */
export function asOneTest(clause: Clause): Test | undefined {
  if (!isGroup(clause)) return clause
  const [first] = clause.clauses
  if (clause.op === 'and' || !first || isGroup(first)) return undefined
  const field = first.path.join('.')
  const isAlike = (other: Clause): other is Test =>
    !isGroup(other) && other.op === first.op && !other.negated && other.path.join('.') === field
  if (!clause.clauses.every(isAlike)) return undefined
  return { ...first, values: clause.clauses.flatMap((test) => test.values) }
}

/** Joins the negated tests that differ only in their values: "not this and not that" is "none of these". */
export function joinExclusions(tests: readonly Test[]): Test[] {
  const joined = new Map<string | number, Test & { values: FilterValue[] }>()
  for (const [index, test] of tests.entries()) {
    const key = test.negated ? `${test.op} ${test.path.join('.')}` : index
    const entry = joined.get(key) ?? { ...test, values: [] }
    for (const value of test.values) entry.values.push(value)
    joined.set(key, entry)
  }
  return [...joined.values()]
}
