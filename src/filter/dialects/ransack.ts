// Writes filters as Ransack's predicates, in the form that jsonapi.rb lets through.

import type { DialectContext, FilterNode, FilterValue, Parameter } from '../tree.js'
import {
  asOneTest,
  type Clause,
  conjuncts,
  type Group,
  isGroup,
  joinExclusions,
  type Test,
  toClause,
} from './clauses.js'
import { distinctParameters, type WrittenTest } from './distinct-parameters.js'
import { PREDICATE, toSearchName } from './ransack-names.js'
import { checkJoinsDiffer } from './shared-joins.js'
import { unsupported } from './unsupported.js'
import { isPadded, toText } from './value-text.js'
import { inWholeNumbers } from './whole-numbers.js'
import { barePath, withId } from './wire-path.js'

const PREDICATES = {
  eq: 'eq',
  lt: 'lt',
  lte: 'lteq',
  gt: 'gt',
  gte: 'gteq',
  contains: 'cont',
  startsWith: 'start',
  endsWith: 'end',
  isNull: 'null',
}

/** A name that ends like this changes the predicate after it. */
const MODIFIER_END = /_(not|i)$/

/** A test with the attribute, or the `_or_` chain of attributes, that it is about. */
interface Search extends Test {
  attribute: string
  /** Whether the test must hold for every value, and not for any. */
  needsAll?: boolean
}

function toAttribute({ path, negated }: Test, context: DialectContext): string {
  if (negated && context.shapeOf?.(path)?.isMany) {
    unsupported('ransack', 'say that one of many differs, which the server reads as "none is equal"', path)
  }
  // No column has a dash in its name, and the server would drop the condition.
  const name = barePath('ransack', withId(path, context)).replace(/[-.]/g, '_')
  if (/_(and|or)_/.test(`_${name}_`) || PREDICATE.test(name) || MODIFIER_END.test(name)) {
    unsupported('ransack', 'write a field name that holds "and" or "or", or ends like a predicate', path)
  }
  return name
}

/** The same for two tests that differ only in their field. */
function describeTest({ op, negated, values }: Test): string {
  return JSON.stringify([op, negated, values.map(toText)])
}

/** The same test of several fields, such as a search of the title or the body. */
function acrossFields({ clauses }: Group, context: DialectContext): Search {
  const tests = clauses.flatMap((clause) =>
    isGroup(clause) ? [] : inWholeNumbers('ransack', clause, context),
  )
  const [first] = tests
  if (!first || tests.length < clauses.length || new Set(tests.map(describeTest)).size > 1) {
    unsupported('ransack', 'say "or", except of one test on one field, or of one test and value on several')
  }
  return { ...first, attribute: tests.map((test) => toAttribute(test, context)).join('_or_') }
}

function toSearches(clauses: readonly Clause[], context: DialectContext): Search[] {
  const tests: Test[] = []
  const acrossSeveral: Search[] = []
  for (const clause of clauses) {
    const test = asOneTest(clause)
    if (test) tests.push(inWholeNumbers('ransack', test, context))
    else if (isGroup(clause)) acrossSeveral.push(acrossFields(clause, context))
  }
  const ofOneField = joinExclusions(tests).map((test) => ({ ...test, attribute: toAttribute(test, context) }))
  return [...ofOneField, ...acrossSeveral]
}

/** Where there may be several rows or fields, `_all` would ask one of them to meet every test. */
function isJoinable({ path, values, negated, attribute }: Search, context: DialectContext): boolean {
  const isOneField = withId(path, context).length === 1 && !attribute.includes('_or_')
  return isOneField && values.length === 1 && !negated
}

/** Joins the tests of one value each that would share a parameter, such as two words that a title must hold. */
function joinRequirements(searches: readonly Search[], context: DialectContext): Search[] {
  const joined = new Map<string | number, Search & { values: FilterValue[] }>()
  for (const [index, search] of searches.entries()) {
    const key = isJoinable(search, context) ? `${search.op} ${search.attribute}` : index
    const earlier = joined.get(key)
    if (earlier) {
      earlier.values.push(...search.values)
      earlier.needsAll = true
    } else {
      joined.set(key, { ...search, values: [...search.values] })
    }
  }
  return [...joined.values()]
}

function toSinglePredicate({ op, negated }: Search): string {
  return (negated ? 'not_' : '') + PREDICATES[op]
}

function toArrayPredicate(search: Search): string {
  const { op, negated, needsAll } = search
  if (op === 'eq' && !needsAll) return negated ? 'not_in' : 'in'
  return `${toSinglePredicate(search)}_${negated || needsAll ? 'all' : 'any'}`
}

function writeSearch(search: Search): WrittenTest {
  const { op, path, values, attribute } = search
  const texts = op === 'isNull' ? ['true'] : values.map(toText)
  if (texts.some((text) => /^[\s\0\x85]*$/.test(text))) {
    unsupported('ransack', 'send a blank value, which the server drops', path)
  }
  // The server strips a single value and splits a list at commas, but leaves the items of an array alone.
  const isArray = texts.length > 1 || texts.some(isPadded)
  const key = toSearchName(attribute, isArray ? toArrayPredicate(search) : toSinglePredicate(search))
  const name = isArray ? `${key}[]` : key
  return { key, path, parameters: texts.map((text) => [name, text]) }
}

/** Ransack as jsonapi.rb passes it on: `filter[title_eq]=Dune&filter[views_gt]=3`. */
export function ransack(filter: FilterNode<FilterValue>, context: DialectContext): Parameter[] {
  const searches = toSearches(conjuncts(toClause('ransack', filter, context)), context)
  checkJoinsDiffer('ransack', searches, context)
  return distinctParameters('ransack', joinRequirements(searches, context).map(writeSearch))
}
