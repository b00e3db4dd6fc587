import type { IncludeTree } from '../../codec/include-tree.js'
import { originOf } from '../../codec/model/origin.js'
import { getOwn, isObject, type JsonObject } from '../../spec/json.js'
import type { RelationshipField, ResourceTypes } from '../definition/resource-type.js'
import type { IssueLog } from './issue-log.js'
import type { RequestScope } from './request-scope.js'

function applyPolicy(model: JsonObject, field: RelationshipField, log: IssueLog): void {
  const value = getOwn(model, field.key)
  const isMissing = (related: unknown): boolean => isObject(related) && !originOf(related)
  if (field.missing === 'identifier' || (value !== undefined && ![value].flat().some(isMissing))) return

  if (field.missing === 'error') {
    const issues = [{ message: `The request included "${field.key}", but the server did not deliver it` }]
    if (value === undefined) log.add(issues, originOf(model), field)
    else if (!Array.isArray(value)) log.add(issues, originOf(model), field, 'data')
    else
      for (const [index, item] of value.entries())
        if (isMissing(item)) log.add(issues, originOf(model), field, 'data', index)
    return
  }
  const origin = originOf(model)
  const withheld = [...[value].flat().entries()].filter(([, item]) => isMissing(item))
  if (origin) origin.withheld = (origin.withheld ?? new Map()).set(field.key, withheld)
  if (field.kind === 'toOne') {
    if (field.missing === 'null') model[field.key] = null
    else delete model[field.key]
  } else {
    const list = ((value ?? []) as unknown[]).map((item) => (isMissing(item) ? null : item))
    model[field.key] = field.missing === 'null' ? list : list.filter(Boolean)
  }
}

/** Walks the include paths from the primary data, and applies each relationship's `missing` policy. */
export function checkIncludes(types: ResourceTypes, data: unknown, scope: RequestScope, log: IssueLog): void {
  const checked = new Map<RelationshipField, Set<JsonObject>>()
  const levels: [IncludeTree, Iterable<unknown>][] = [[scope.include, Array.isArray(data) ? data : [data]]]
  for (const [tree, models] of levels) {
    for (const [name, below] of tree) {
      const reached = new Set<unknown>()
      for (const model of models) {
        const type = isObject(model) ? types.get(model.type as string) : undefined
        const field = type && scope.fieldOf(type, name)
        if (!isObject(model) || !field || field.kind === 'attribute') continue
        const done = checked.get(field) ?? new Set()
        if (!done.has(model) && !scope.omits(type, field)) applyPolicy(model, field, log)
        checked.set(field, done.add(model))
        if (below.size === 0) continue
        for (const related of [getOwn(model, field.key)].flat()) if (originOf(related)) reached.add(related)
      }
      levels.push([below, reached])
    }
  }
}
