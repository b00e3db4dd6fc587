// Writes filters as the lookups of django-filter, in the form of django-rest-framework-json-api.

import type { DialectContext, FilterNode, FilterValue, Parameter } from '../tree.js'
import { asOneTest, type Clause, conjuncts, type Test, toClause } from './clauses.js'
import { distinctParameters, type WrittenTest } from './distinct-parameters.js'
import { unsupported } from './unsupported.js'
import { isPadded, toText } from './value-text.js'
import { inWholeNumbers } from './whole-numbers.js'
import { barePath, relationshipsIn } from './wire-path.js'

/** What follows the field in a parameter's name, and the value of each such parameter. */
interface Lookup {
  suffix: string
  texts: string[]
}

const LOOKUP = /^(i?(exact|contains|startswith|endswith|regex)|in|[gl]te?|range|isnull|search)$/i

/** The server turns "." into "__" and "-" into "_", and cannot tell a field from a lookup of the same name. */
function toField(path: readonly string[]): string {
  if (path.some((step) => /^[-_]|[-_]{2}|[-_]$/.test(step))) {
    unsupported('django', 'write a field name with a doubled or an outer "_" or "-"', path)
  }
  if (path.slice(1).some((step) => LOOKUP.test(step))) {
    unsupported('django', 'write a field that has the name of a lookup', path)
  }
  return barePath('django', path)
}

function toTest(clause: Clause, context: DialectContext): Test {
  const test = asOneTest(clause)
  if (!test || (test.op !== 'eq' && test.values.length > 1)) {
    unsupported('django', 'say "or", except of equalities on one field')
  }
  return inWholeNumbers('django', test, context)
}

/** The server ignores `.in` on a boolean. */
function toBooleanLookup({ path, values, negated }: Test): Lookup {
  const wanted = [true, false].filter((value) => values.includes(value) !== negated)
  if (wanted.length === 0) unsupported('django', 'exclude both booleans', path)
  if (wanted.length === 2) return { suffix: '.isnull', texts: ['false'] }
  return { suffix: '', texts: wanted.map(toText) }
}

function toListLookup(path: readonly string[], texts: string[], context: DialectContext): Lookup {
  // The filter of a to-many takes its parameter several times, and has no `.in` that works.
  if (relationshipsIn(path, context)[path.length - 1] === 'toMany') return { suffix: '', texts }
  if (texts.some((text) => text.includes(','))) unsupported('django', 'escape a comma in a list', path)
  return { suffix: '.in', texts: [texts.join()] }
}

function toLookup(test: Test, context: DialectContext): Lookup {
  const { op, path, values, negated } = test
  if (op === 'isNull') return { suffix: '.isnull', texts: [`${!negated}`] }
  if (op === 'eq' && values.every((value) => typeof value === 'boolean')) return toBooleanLookup(test)
  if (negated) unsupported('django', `negate ${op}`, path)
  const texts = [...new Set(values.map(toText))]
  if (texts.some(isPadded)) {
    unsupported('django', 'send a value that is empty or has white space at its edge', path)
  }
  if (texts.length > 1) return toListLookup(path, texts, context)
  return { suffix: op === 'eq' ? '' : `.${op.toLowerCase()}`, texts }
}

function writeTest(test: Test, context: DialectContext): WrittenTest {
  const { path } = test
  const { suffix, texts } = toLookup(test, context)
  const name = `filter[${toField(path)}${suffix}]`
  if (name === 'filter[search]')
    unsupported('django', 'compare a field named like its search parameter', path)
  // The server reads `firstName`, `first-name` and `first_name` as one.
  const key = name.replace(/(?<=[a-z\d])(?=[A-Z])|-/g, '_').toLowerCase()
  return { key, path, parameters: texts.map((text) => [name, text]) }
}

/** django-rest-framework-json-api with django-filter: `filter[title]=Dune&filter[views.gt]=3`. */
export function django(filter: FilterNode<FilterValue>, context: DialectContext): Parameter[] {
  const tests = conjuncts(toClause('django', filter, context)).map((clause) => toTest(clause, context))
  return distinctParameters(
    'django',
    tests.map((test) => writeTest(test, context)),
  )
}
