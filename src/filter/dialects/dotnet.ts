import type { Condition, DialectContext, FilterNode, FilterValue, Parameter } from '../tree.js'
import { toText } from './value-text.js'
import { barePath, relationshipsIn, withId } from './wire-path.js'

const FUNCTIONS = {
  eq: 'equals',
  lt: 'lessThan',
  lte: 'lessOrEqual',
  gt: 'greaterThan',
  gte: 'greaterOrEqual',
  contains: 'contains',
  startsWith: 'startsWith',
  endsWith: 'endsWith',
}

function toConstant(value: FilterValue): string {
  return `'${toText(value).replaceAll("'", "''")}'`
}

function writeTest(condition: Condition<FilterValue>, field: string): string {
  switch (condition.op) {
    case 'isNull':
      return `equals(${field},null)`
    case 'ne':
      return `not(equals(${field},${toConstant(condition.value)}))`
    case 'oneOf': {
      // The grammar's `any` takes two constants or more.
      const name = condition.value.length > 1 ? 'any' : 'equals'
      return `${name}(${field},${condition.value.map(toConstant).join()})`
    }
    default:
      return `${FUNCTIONS[condition.op]}(${field},${toConstant(condition.value)})`
  }
}

/** A chain of fields may cross only to-ones, so each to-many opens a `has`. */
function writeCondition(condition: Condition<FilterValue>, context: DialectContext): string {
  const path = condition.op === 'isNull' ? condition.path : withId(condition.path, context)
  const openings: string[] = []
  let start = 0
  for (const [index, kind] of relationshipsIn(condition.path, context).entries()) {
    if (kind === 'toOne') continue
    openings.push(`has(${barePath('dotnet', path.slice(start, index + 1))},`)
    start = index + 1
  }
  const test = writeTest(condition, barePath('dotnet', path.slice(start)))
  return openings.join('') + test + ')'.repeat(openings.length)
}

function write(filter: FilterNode<FilterValue>, context: DialectContext): string {
  switch (filter.op) {
    case 'not':
      return `not(${write(filter.filter, context)})`
    case 'and':
    case 'or':
      return `${filter.op}(${filter.filters.map((member) => write(member, context)).join()})`
    default:
      return writeCondition(filter, context)
  }
}

/** JsonApiDotNetCore: `filter=and(equals(title,'Dune'),greaterThan(views,'3'))`. */
export function dotnet(filter: FilterNode<FilterValue>, context: DialectContext): Parameter[] {
  // One parameter, because the server joins repeated ones with OR.
  return [['filter', write(filter, context)]]
}
