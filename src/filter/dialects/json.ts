import type { Condition, DialectContext, FilterNode, FilterValue, Parameter } from '../tree.js'
import { unsupported } from './unsupported.js'
import { relationshipsIn, withId } from './wire-path.js'

// The text is put together by hand, because `JSON.stringify` cannot print a bigint.

type Operation = [op: string, val: string]

const COMPARISONS = { eq: 'eq', ne: 'ne', lt: 'lt', lte: 'le', gt: 'gt', gte: 'ge' }

function toJson(value: FilterValue): string {
  return typeof value === 'bigint' ? `${value}` : JSON.stringify(value)
}

function toOperation(condition: Condition<FilterValue>): Operation {
  switch (condition.op) {
    case 'isNull':
      return ['is_', 'null']
    case 'oneOf':
      return ['in_', `[${condition.value.map(toJson).join()}]`]
    case 'contains':
    case 'startsWith':
    case 'endsWith': {
      const { op, value } = condition
      // SQLAlchemy puts the text of these three into a LIKE pattern unescaped.
      const escaped = value.replace(/[%_\\]/g, '\\$&')
      if (escaped === value) return [op.toLowerCase(), toJson(value)]
      return ['like', toJson(`${op === 'startsWith' ? '' : '%'}${escaped}${op === 'endsWith' ? '' : '%'}`)]
    }
    default:
      return [COMPARISONS[condition.op], toJson(condition.value)]
  }
}

function toEntry(steps: readonly string[], [op, val]: Operation): string {
  if (steps.some((step) => (steps.length > 1 ? /^_|__|_$/ : /__/).test(step))) {
    unsupported('json', 'write a field name that would be split at "__"', steps)
  }
  return `{"name":${toJson(steps.join('__'))},"op":"${op}","val":${val}}`
}

/** Wraps an entry in `has` or `any` for each of the relationships that the path starts with. */
function through(path: readonly string[], kinds: readonly string[], entry: string): string {
  return kinds.reduceRight(
    (inner, kind, index) => toEntry(path.slice(index, index + 1), [kind === 'toOne' ? 'has' : 'any', inner]),
    entry,
  )
}

function writeCondition(condition: Condition<FilterValue>, context: DialectContext): string {
  const kinds = relationshipsIn(condition.path, context)
  const path = withId(condition.path, context)
  const field = path.slice(kinds.length)
  if (condition.op === 'isNull' && kinds.at(-1) === 'toOne' && field.join() === 'id') {
    // An empty to-one has no row in which an id could be null, and SQLAlchemy has no `is_` for a relationship.
    return through(path, kinds.slice(0, -1), toEntry(path.slice(-2, -1), ['eq', 'null']))
  }
  return through(path, kinds, toEntry(field, toOperation(condition)))
}

function write(filter: FilterNode<FilterValue>, context: DialectContext): string {
  switch (filter.op) {
    case 'and':
    case 'or':
      return `{"${filter.op}":[${filter.filters.map((member) => write(member, context)).join()}]}`
    case 'not':
      return `{"not":${write(filter.filter, context)}}`
    default:
      return writeCondition(filter, context)
  }
}

/** flask-rest-jsonapi, and `jsonapi-kit/server`: `filter=[{"name":"title","op":"eq","val":"Dune"}]`. */
export function json(filter: FilterNode<FilterValue>, context: DialectContext): Parameter[] {
  const members = filter.op === 'and' ? filter.filters : [filter]
  return [['filter', `[${members.map((member) => write(member, context)).join()}]`]]
}
