import type { DialectContext, FilterNode, FilterValue, Parameter, TextMatch } from '../tree.js'
import { type Clause, isGroup, type Test, toClause } from './clauses.js'
import { unsupported } from './unsupported.js'
import { toText } from './value-text.js'
import { barePath, withId } from './wire-path.js'

const ORDERINGS = { lt: '=lt=', lte: '=le=', gt: '=gt=', gte: '=ge=' }

function toArgument(value: FilterValue): string {
  const isBare = typeof value !== 'string' && !(value instanceof Date)
  return isBare ? `${value}` : `'${toText(value).replace(/['\\]/g, '\\$&')}'`
}

function toPattern(op: TextMatch, text: string): string {
  if (op === 'startsWith') return `${text}*`
  return op === 'endsWith' ? `*${text}` : `*${text}*`
}

function writeTest({ op, path, values, negated }: Test, context: DialectContext): string {
  if (op === 'isNull') return `${barePath('rsql', path)}=isnull=${!negated}`
  const selector = barePath('rsql', withId(path, context))
  const list = values.map(toArgument).join()
  if (op === 'lt' || op === 'lte' || op === 'gt' || op === 'gte') return selector + ORDERINGS[op] + list
  // Elide looks for the wildcard after unquoting, and in `=in=` too.
  if (values.some((value) => /^\*|\*$/.test(toText(value)))) {
    unsupported('rsql', 'escape a "*" at the start or end of a value', path)
  }
  if (values.length > 1) return `${selector}${negated ? '=out=' : '=in='}(${list})`
  const comparison = selector + (negated ? '!=' : '==')
  if (op === 'eq') return comparison + list
  if (values[0] === '') unsupported('rsql', 'search for empty text', path)
  return comparison + toArgument(toPattern(op, `${values[0]}`))
}

function writeClause(clause: Clause, context: DialectContext): string {
  if (!isGroup(clause)) return writeTest(clause, context)
  return clause.clauses
    .map((member) => (isGroup(member) ? `(${writeClause(member, context)})` : writeTest(member, context)))
    .join(clause.op === 'and' ? ';' : ',')
}

/** RSQL as Elide reads it: `filter=title=='Dune';views=gt=3`. */
export function rsql(filter: FilterNode<FilterValue>, context: DialectContext): Parameter[] {
  return [['filter', writeClause(toClause('rsql', filter, context), context)]]
}
