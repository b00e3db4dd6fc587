import type { DialectContext, FilterNode, FilterValue, Parameter } from '../tree.js'
import { asOneTest, type Clause, conjuncts, isGroup, joinExclusions, type Test, toClause } from './clauses.js'
import { distinctParameters, type WrittenTest } from './distinct-parameters.js'
import { unsupported } from './unsupported.js'
import { isPadded, toText } from './value-text.js'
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

/** A name that ends like this changes the predicate after it, or has its end cut off and is then unknown. */
const PREDICATE_END =
  /_(not|i|(eq|matches|does_not_match|[lg]t|[lg]teq|in|cont|start|end)(_any|_all)?|true|false|present|blank|null)$/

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
  if (/_(and|or)_/.test(`_${name}_`) || PREDICATE_END.test(name)) {
    unsupported('ransack', 'write a field name that holds "and" or "or", or ends like a predicate', path)
  }
  return name
}

function isSameTest(one: Test, other: Clause): other is Test {
  const textOf = (test: Test): string => JSON.stringify([test.op, test.negated, test.values.map(toText)])
  return !isGroup(other) && textOf(one) === textOf(other)
}

/** The same test of several fields, such as a search of the title or the body. */
function acrossFields(clause: Clause, context: DialectContext): Search {
  const members = isGroup(clause) ? clause.clauses : []
  const [first] = members
  if (!first || isGroup(first) || !members.every((member) => isSameTest(first, member))) {
    unsupported('ransack', 'say "or", except of one test on one field, or of one test and value on several')
  }
  return { ...first, attribute: members.map((test) => toAttribute(test, context)).join('_or_') }
}

/** Joins the tests of one value each that would share a parameter, such as two words that a title must hold. */
function joinRequirements(searches: readonly Search[], context: DialectContext): Search[] {
  const joined = new Map<string | number, Search>()
  for (const [index, search] of searches.entries()) {
    const { op, path, values, negated, attribute } = search
    // Where there may be several rows or fields, `_all` would ask one of them to meet every test.
    const isOneField = withId(path, context).length === 1 && !attribute.includes('_or_')
    const key = isOneField && values.length === 1 && !negated ? `${op} ${attribute}` : index
    const earlier = joined.get(key)
    joined.set(key, earlier ? { ...earlier, values: [...earlier.values, ...values], needsAll: true } : search)
  }
  return [...joined.values()]
}

function toPredicate({ op, negated, needsAll }: Search, isArray: boolean): string {
  const predicate = (negated ? 'not_' : '') + PREDICATES[op]
  if (!isArray) return predicate
  if (op === 'eq' && !needsAll) return negated ? 'not_in' : 'in'
  return `${predicate}_${negated || needsAll ? 'all' : 'any'}`
}

function writeSearch(search: Search): WrittenTest {
  const { op, path, values, attribute } = search
  const texts = op === 'isNull' ? ['true'] : values.map(toText)
  if (texts.some((text) => /^[\s\0\x85]*$/.test(text))) {
    unsupported('ransack', 'send a blank value, which the server drops', path)
  }
  // The server strips a single value and splits a list at commas, but leaves the items of an array alone.
  const isArray = texts.length > 1 || texts.some(isPadded)
  const name = `filter[${attribute}_${toPredicate(search, isArray)}]`
  return { key: name, path, parameters: texts.map((text) => [isArray ? `${name}[]` : name, text]) }
}

/** Ransack as jsonapi.rb passes it on: `filter[title_eq]=Dune&filter[views_gt]=3`. */
export function ransack(filter: FilterNode<FilterValue>, context: DialectContext): Parameter[] {
  const clauses = conjuncts(toClause('ransack', filter, context))
  const searches = [
    ...joinExclusions(clauses.flatMap((clause) => asOneTest(clause) ?? [])).map((test) => ({
      ...test,
      attribute: toAttribute(test, context),
    })),
    ...clauses.filter((clause) => !asOneTest(clause)).map((clause) => acrossFields(clause, context)),
  ]
  return distinctParameters('ransack', joinRequirements(searches, context).map(writeSearch))
}
