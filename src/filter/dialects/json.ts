// Writes the JSON filters of flask-rest-jsonapi. The text is put together by hand, because `JSON.stringify` cannot
// print a bigint.

import type { Condition, DialectContext, FilterNode, FilterValue, Parameter, TextMatch } from '../tree.js'
import { unsupported } from './unsupported.js'
import { relationshipsIn, withId } from './wire-path.js'

interface Operation {
  op: string
  /** As JSON text. */
  val: string
}

type Path = readonly string[]
type Kinds = readonly ('toOne' | 'toMany')[]

const COMPARISONS = { eq: 'eq', ne: 'ne', lt: 'lt', lte: 'le', gt: 'gt', gte: 'ge' }

function toJson(value: FilterValue): string {
  return typeof value === 'bigint' ? `${value}` : JSON.stringify(value)
}

/** SQLAlchemy puts the text of a search into a LIKE pattern unescaped. */
function toSearch(op: TextMatch, text: string): Operation {
  const escaped = text.replace(/[%_\\]/g, '\\$&')
  if (escaped === text) return { op: op.toLowerCase(), val: toJson(text) }
  const patterns = { contains: `%${escaped}%`, startsWith: `${escaped}%`, endsWith: `%${escaped}` }
  return { op: 'like', val: toJson(patterns[op]) }
}

function toOperation(condition: Exclude<Condition<FilterValue>, { op: 'isNull' }>): Operation {
  switch (condition.op) {
    case 'oneOf':
      return { op: 'in_', val: `[${condition.value.map(toJson).join()}]` }
    case 'contains':
    case 'startsWith':
    case 'endsWith':
      return toSearch(condition.op, condition.value)
    default:
      return { op: COMPARISONS[condition.op], val: toJson(condition.value) }
  }
}

function toEntry(steps: Path, { op, val }: Operation): string {
  const ambiguous = steps.length > 1 ? /^_|__|_$/ : /__/
  if (steps.some((step) => ambiguous.test(step))) {
    unsupported('json', 'write a field name that would be split at "__"', steps)
  }
  return `{"name":${toJson(steps.join('__'))},"op":"${op}","val":${val}}`
}

/** An operation on the end of a path, inside `has` or `any` for each of the relationships that it starts with. */
function through(kinds: Kinds, path: Path, operation: Operation): string {
  const [kind, ...rest] = kinds
  if (!kind) return toEntry(path, operation)
  return toEntry(path.slice(0, 1), {
    op: kind === 'toOne' ? 'has' : 'any',
    val: through(rest, path.slice(1), operation),
  })
}

/** `has` needs a related row, so each to-one on the way is also asked whether it is empty. */
function writeNullTest(kinds: Kinds, path: Path): string {
  // SQLAlchemy has no `is_` for a relationship.
  const entries = kinds.flatMap((kind, index) =>
    kind === 'toOne'
      ? through(kinds.slice(0, index), path.slice(0, index + 1), { op: 'eq', val: 'null' })
      : [],
  )
  const isIdOfToOne = kinds.at(-1) === 'toOne' && path.slice(kinds.length).join() === 'id'
  if (!isIdOfToOne) entries.push(through(kinds, path, { op: 'is_', val: 'null' }))
  return entries.length === 1 ? entries.join() : `{"or":[${entries.join()}]}`
}

function writeCondition(condition: Condition<FilterValue>, context: DialectContext): string {
  const kinds = relationshipsIn(condition.path, context)
  const path = withId(condition.path, context)
  return condition.op === 'isNull' ? writeNullTest(kinds, path) : through(kinds, path, toOperation(condition))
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
