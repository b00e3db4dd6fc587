// Answers a query from the tables of the memory store.

import type { FilterNode } from '../../filter/tree.js'
import type { ResourceType } from '../../schema/definition/resource-type.js'
import type { JsonObject } from '../../spec/json.js'
import { inverseOf } from '../inverse.js'
import type { Found, SourceQuery } from '../source.js'
import { applyQuery, type Resolve, sortResources, takePage } from './apply-query.js'
import { type Row, type Tables, toResource } from './tables.js'

const CACHED_SORTS = 16

/** The rows that an id or a related id in the filter narrows the search to, if there is such a condition. */
function candidatesOf(tables: Tables, type: ResourceType, filter: FilterNode): Row[] | undefined {
  for (const node of filter.op === 'and' ? filter.filters : [filter]) {
    if ((node.op !== 'eq' && node.op !== 'oneOf') || node.path.at(-1) !== 'id') continue
    const rowsOf = (name: string): Row[] =>
      [...new Set([node.value].flat())].flatMap((id) => tables.table(name).byId.get(`${id}`) ?? [])
    if (node.path.length === 1) return rowsOf(type.name)
    const field =
      node.path.length === 2 ? type.relationships.find(({ key }) => key === node.path[0]) : undefined
    if (!field) continue
    const owners = field.targets.flatMap(rowsOf).flatMap((target) => {
      const back = inverseOf({ type, field }, target.type)
      return [...((back ? target.links.get(back) : target.referrers.get(field)) ?? [])]
    })
    return [...new Set(owners)].filter((row) => row.type === type).sort((a, b) => a.position - b.position)
  }
  return undefined
}

/** Makes the `findMany` of a store. An unfiltered page costs the same however many rows there are. */
export function createFinder(tables: Tables): (type: ResourceType, query: SourceQuery) => Found<JsonObject> {
  const sorts = new Map<string, JsonObject[]>()
  let sortedAt = tables.version
  const resolve: Resolve = ({ type, id }) => {
    const row = tables.table(`${type}`).byId.get(`${id}`)
    return row && toResource(row)
  }

  /** A sort is done once and kept until the next write. */
  function sorted(type: ResourceType, { sort }: SourceQuery): JsonObject[] {
    const key = JSON.stringify([type.name, sort])
    if (sortedAt !== tables.version || (!sorts.has(key) && sorts.size >= CACHED_SORTS)) sorts.clear()
    sortedAt = tables.version
    const resources =
      sorts.get(key) ?? sortResources(tables.table(type.name).rows.map(toResource), sort, resolve)
    sorts.set(key, resources)
    return resources
  }

  return (type, query) => {
    const { rows } = tables.table(type.name)
    const candidates = query.filter && candidatesOf(tables, type, query.filter)
    if (candidates) return applyQuery(candidates.map(toResource), query, resolve)
    if (query.sort.length > 0) return applyQuery(sorted(type, query), { ...query, sort: [] }, resolve)
    if (query.filter) return applyQuery(rows.map(toResource), query, resolve)
    return { data: takePage(rows, query.page, toResource).map(toResource), total: rows.length }
  }
}
