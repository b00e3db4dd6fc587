// Turns a tree into the clauses that Drupal answers rightly, on each of its databases.

import type { DialectContext, FilterNode, FilterValue } from '../tree.js'
import { type Clause, conjuncts, isGroup, type Test, toClause } from './clauses.js'
import { TIMESTAMP_FIELDS, withStoredTimes } from './drupal-time.js'
import { unsupported } from './unsupported.js'
import { inWholeNumbers } from './whole-numbers.js'
import { withId } from './wire-path.js'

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

/** PostgreSQL fails on a fraction that is compared with an integer. No integer equals one, as no `id` is null. */
function withoutFractions(test: Test, context: DialectContext): Test {
  const { op, path, values, negated } = test
  const isInteger = context.shapeOf?.(path)?.format === 'integer'
  const hasOnlyFractions = values.every((value) => typeof value === 'number' && !Number.isInteger(value))
  if (op !== 'eq' || !isInteger || !hasOnlyFractions) return inWholeNumbers('drupal', test, context)
  return { op: 'isNull', path: negated ? path : ['id'], values: [], negated }
}

/**
 * On PostgreSQL, Drupal binds the items of a list by the field's name and their place, so a second list of one field
 * overwrites the first. That one is spelled out as a group.
 */
function withOneListEach(clauses: readonly Clause[], listed = new Set<string>()): Clause[] {
  return clauses.map((clause) => {
    if (isGroup(clause)) return { ...clause, clauses: withOneListEach(clause.clauses, listed) }
    if (clause.values.length < 2) return clause
    const field = clause.path.join('.')
    if (listed.has(field)) {
      const singles = clause.values.map((value) => ({ ...clause, values: [value] }))
      return { op: clause.negated ? 'and' : 'or', clauses: singles }
    }
    listed.add(field)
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
    const timed = withStoredTimes(withoutFractions(clause, context), context, [
      ...TIMESTAMP_FIELDS,
      ...timestamps,
    ])
    return withStoredPath(timed, context)
  }
  const clauses = withOwnJoins(conjuncts(toClause('drupal', filter, context)), context)
  return withOneListEach(clauses.map(toStored))
}
