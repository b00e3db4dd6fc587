import type { Condition, FilterNode, SortKey, SourceQuery } from 'jsonapi-kit/server'
import { tableOf } from './tables.js'

/** A statement with its parameters. Values never become part of the text. */
export interface Statement {
  text: string
  values: unknown[]
}

type Bind = (value: unknown) => string

const COMPARISONS = { eq: '=', ne: 'is distinct from', lt: '<', lte: '<=', gt: '>', gte: '>=' }

function toTest(column: string, condition: Condition, bind: Bind): string {
  switch (condition.op) {
    case 'isNull':
      return `${column} is null`
    case 'oneOf':
      return condition.value.length > 0 ? `${column} = any(${bind(condition.value)})` : 'false'
    case 'contains':
      return `strpos(${column}, ${bind(condition.value)}) > 0`
    case 'startsWith':
      return `starts_with(${column}, ${bind(condition.value)})`
    case 'endsWith':
      return `starts_with(reverse(${column}), reverse(${bind(condition.value)}))`
    default:
      return `${column} ${COMPARISONS[condition.op]} ${bind(condition.value)}`
  }
}

/** The rows that a relationship of the row `t<depth>` leads to, as `t<depth + 1>`. */
function related(
  type: string,
  key: string,
  depth: number,
): { from: string; target: string; isMany: boolean } | undefined {
  const link = tableOf(type).links[key]
  if (!link) return undefined
  const [pair, row] = [`l${depth}`, `t${depth + 1}`]
  const from = `from ${link.table} ${pair} join ${link.target} ${row} on ${row}.id = ${pair}.${link.member}
    where ${pair}.${link.owner} = t${depth}.id`
  return { from, target: link.target, isMany: link.isMany }
}

function columnOf(type: string, key: string, depth: number): string {
  return `t${depth}.${tableOf(type).columns[key] ?? 'id'}`
}

function toCondition(type: string, condition: Condition, bind: Bind, depth = 0): string {
  const key = condition.path[depth] ?? 'id'
  const link = related(type, key, depth)
  // `is true` keeps the logic two-valued, so that `not` takes in the rows where a column is null.
  if (!link) return `(${toTest(columnOf(type, key, depth), condition, bind)}) is true`
  const inner = toCondition(link.target, condition, bind, depth + 1)
  const asksIfEmpty = condition.op === 'isNull' && condition.path[depth + 1] === 'id'
  const holdsIfEmpty = link.isMany ? asksIfEmpty : condition.op === 'isNull' || condition.op === 'ne'
  return holdsIfEmpty
    ? `not exists (select ${link.from} and not ${inner})`
    : `exists (select ${link.from} and ${inner})`
}

function toWhere(type: string, filter: FilterNode | undefined, bind: Bind): string {
  if (!filter) return 'true'
  if ('path' in filter) return `(${toCondition(type, filter, bind)})`
  if (filter.op === 'not') return `not ${toWhere(type, filter.filter, bind)}`
  const parts = filter.filters.map((part) => toWhere(type, part, bind))
  return `(${[filter.op === 'and', ...parts].join(` ${filter.op} `)})`
}

function toSortValue(type: string, path: SortKey['path'], depth = 0): string {
  const key = path[depth] ?? 'id'
  const link = related(type, key, depth)
  return link
    ? `(select ${toSortValue(link.target, path, depth + 1)} ${link.from})`
    : columnOf(type, key, depth)
}

function toSelectList(type: string, attributes: SourceQuery['attributes']): string {
  const { columns, links } = tableOf(type)
  const values = Object.entries(columns).filter(([key]) => attributes?.includes(key) ?? true)
  const linkage = Object.entries(links).map(([key, { isMany, table, owner, member }]) => {
    const identifier = `json_build_object('id', l.${member})`
    const value = isMany ? `coalesce(json_agg(${identifier} order by l.position), '[]')` : identifier
    return `(select ${value} from ${table} l where l.${owner} = t0.id and l.${member} is not null) as "${key}"`
  })
  return ['t0.id', ...values.map(([key, column]) => `t0.${column} as "${key}"`), ...linkage].join(', ')
}

function statement(write: (bind: Bind) => string): Statement {
  const values: unknown[] = []
  return { text: write((value) => `$${values.push(value)}`), values }
}

/** The page that a query asks for. PostgreSQL sorts nulls as the largest value, as a source must. */
export function selectRows(
  type: string,
  { filter, sort, page, attributes }: Omit<SourceQuery, 'params'>,
): Statement {
  const order = sort.map(
    ({ path, descending }) => `${toSortValue(type, path)} ${descending ? 'desc' : 'asc'}`,
  )
  return statement(
    (bind) => `select ${toSelectList(type, attributes)} from ${type} t0
      where ${toWhere(type, filter, bind)} and ${toWhere(type, page?.seek, bind)}
      order by ${[...order, 't0.position'].join(', ')}
      ${page ? `limit ${bind(page.limit)} offset ${bind(page.offset)}` : ''}`,
  )
}

export function countRows(type: string, { filter }: SourceQuery): Statement {
  return statement(
    (bind) => `select count(*)::int as total from ${type} t0 where ${toWhere(type, filter, bind)}`,
  )
}
