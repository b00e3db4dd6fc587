// Writes the filters of JSONAPI::Resources, which has only equality with any value of a line of CSV.

import type { DialectContext, FilterNode, FilterValue, Parameter } from '../tree.js'
import { asOneTest, type Clause, conjuncts, type Test, toClause } from './clauses.js'
import { distinctParameters, type WrittenTest } from './distinct-parameters.js'
import { checkJoinsDiffer } from './shared-joins.js'
import { unsupported } from './unsupported.js'
import { isPadded, toText } from './value-text.js'
import { inWholeNumbers } from './whole-numbers.js'
import { barePath } from './wire-path.js'

const DIALECT = 'jsonapiResources'

function toCell(value: FilterValue): string {
  const text = toText(value)
  return /[",\r\n]/.test(text) || isPadded(text) ? `"${text.replaceAll('"', '""')}"` : text
}

function toTest(clause: Clause, context: DialectContext): Test {
  const test = asOneTest(clause)
  if (!test) unsupported(DIALECT, 'say "or", except of equalities on one field')
  if (test.op !== 'eq' || test.negated) unsupported(DIALECT, 'test anything but equality', test.path)
  return inWholeNumbers(DIALECT, test, context)
}

/** A relationship is compared under its own name. */
function toField(path: readonly string[], context: DialectContext): string {
  const isInsideAttribute = context.shapeOf?.(path)?.relationships.length === path.length - 2
  const isRelatedId = path.length > 1 && path.at(-1) === 'id' && !isInsideAttribute
  return barePath(DIALECT, isRelatedId ? path.slice(0, -1) : path)
}

function writeTest({ path, values }: Test, context: DialectContext): WrittenTest {
  const name = `filter[${toField(path, context)}]`
  return { key: name, path, parameters: [[name, values.map(toCell).join()]] }
}

/** JSONAPI::Resources: `filter[title]=Dune,"Dune, again"&filter[author]=9`. */
export function jsonapiResources(filter: FilterNode<FilterValue>, context: DialectContext): Parameter[] {
  const tests = conjuncts(toClause(DIALECT, filter, context)).map((clause) => toTest(clause, context))
  checkJoinsDiffer(DIALECT, tests, context)
  return distinctParameters(
    DIALECT,
    tests.map((test) => writeTest(test, context)),
  )
}
