import type { DialectContext, FilterNode, FilterValue, Parameter } from '../tree.js'
import { asOneTest, type Clause, conjuncts, toClause } from './clauses.js'
import { distinctParameters, type WrittenTest } from './distinct-parameters.js'
import { unsupported } from './unsupported.js'
import { isPadded, toText } from './value-text.js'
import { barePath } from './wire-path.js'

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

function writeClause(clause: Clause): WrittenTest {
  const test = asOneTest(clause)
  if (!test || (test.op !== 'eq' && test.values.length > 1)) {
    unsupported('django', 'say "or", except of equalities on one field')
  }
  const { op, path, values, negated } = test
  if (negated && op !== 'isNull') unsupported('django', `negate ${op}`, path)
  const texts = values.map(toText)
  if (texts.some(isPadded)) {
    unsupported('django', 'send a value that is empty or has white space at its edge', path)
  }
  if (texts.length > 1 && texts.some((text) => text.includes(','))) {
    unsupported('django', 'escape a comma in a list', path)
  }
  const lookup = op !== 'eq' ? `.${op.toLowerCase()}` : texts.length > 1 ? '.in' : ''
  const name = `filter[${toField(path)}${lookup}]`
  if (name === 'filter[search]')
    unsupported('django', 'compare a field named like its search parameter', path)
  return {
    // The server reads `firstName`, `first-name` and `first_name` as one.
    key: name.replace(/(?<=[a-z\d])(?=[A-Z])|-/g, '_').toLowerCase(),
    path,
    parameters: [[name, op === 'isNull' ? `${!negated}` : texts.join()]],
  }
}

/** django-rest-framework-json-api with django-filter: `filter[title]=Dune&filter[views.gt]=3`. */
export function django(filter: FilterNode<FilterValue>, context: DialectContext): Parameter[] {
  return distinctParameters('django', conjuncts(toClause('django', filter, context)).map(writeClause))
}
