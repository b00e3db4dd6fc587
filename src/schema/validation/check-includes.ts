// Walks the include paths from the primary data, to see that each step was delivered.

import type { IncludeTree } from '../../codec/include-tree.js'
import { type Origin, originOf } from '../../codec/model/origin.js'
import { getOwn } from '../../spec/json.js'
import type { RelationshipField, ResourceTypes } from '../definition/resource-type.js'
import type { IssueLog } from './issue-log.js'
import { applyMissingPolicy } from './missing.js'
import type { RequestScope } from './request-scope.js'

function addOrigins(origins: Set<Origin>, value: unknown): Set<Origin> {
  for (const related of Array.isArray(value) ? value : [value]) {
    const origin = originOf(related)
    if (origin) origins.add(origin)
  }
  return origins
}

export function checkIncludes(types: ResourceTypes, data: unknown, scope: RequestScope, log: IssueLog): void {
  const checked = new Map<RelationshipField, Set<Origin>>()

  function checkOnce(origin: Origin, field: RelationshipField): void {
    const done = checked.get(field) ?? new Set()
    if (!done.has(origin)) applyMissingPolicy(origin, field, log)
    checked.set(field, done.add(origin))
  }

  if (scope.include.size === 0) return
  const levels: { paths: IncludeTree; owners: Set<Origin> }[] = [
    { paths: scope.include, owners: addOrigins(new Set(), data) },
  ]
  for (const { paths, owners } of levels) {
    for (const [name, below] of paths) {
      const reached = new Set<Origin>()
      for (const origin of owners) {
        const type = types.get(origin.resource.type)
        const field = type && scope.fieldOf(type, name)
        if (!field || field.kind === 'attribute') continue
        if (!scope.omits(type, field)) checkOnce(origin, field)
        if (below.size > 0) addOrigins(reached, getOwn(origin.model, field.key))
      }
      levels.push({ paths: below, owners: reached })
    }
  }
}
