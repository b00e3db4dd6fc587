// Reads from a query string what decides a reply's shape and a list's members. All names are the wire's.

import { type IncludeTree, toIncludeTree, toList } from '../../codec/include-tree.js'
import { type Parameter, readParameters } from '../../spec/query-string.js'

export interface Query {
  /** Absent where the request left it to the server. */
  include: IncludeTree | undefined
  fields: Map<string, Set<string>>
  /** Sort, filters, and any parameter of the server's own. */
  criteria: Parameter[]
  isPaged: boolean
}

const PAGING = /^(page\b|(per_page|limit|offset|cursor)$)/

/** `shared` is the base URL's query, which every request has and so says nothing of this one. */
export function readQuery(text: string, shared = ''): Query {
  const query: Query = { include: undefined, fields: new Map(), criteria: [], isPaged: false }
  const common = new Map(readParameters(shared))
  const includes: string[] = []
  for (const [name, value] of readParameters(text)) {
    const type = /^fields\[([^\]]+)]/.exec(name)?.[1]
    if (type) query.fields.set(type, new Set([...(query.fields.get(type) ?? []), ...toList(value)]))
    else if (/^include\b/.test(name)) includes.push(value)
    else if (PAGING.test(name)) query.isPaged = true
    else if (common.get(name) !== value || /^(filter|sort)\b/.test(name)) query.criteria.push([name, value])
  }
  if (includes.length > 0) query.include = toIncludeTree(includes.join())
  return query
}
