// What a document was asked to hold: in wire names if the request is known, and else in the models' names.

import { type IncludeTree, toIncludeTree, toList } from '../include-tree.js'
import type { Expectation } from '../schema-binding.js'

/** The include paths, or nothing if the choice was left to the server. */
export function includeOf({ request, include }: Expectation): IncludeTree | undefined {
  if (!request) return include == null ? undefined : toIncludeTree(include)
  const lists = request.parameters.filter(([name]) => name === 'include').map(([, list]) => list)
  return lists.length > 0 ? toIncludeTree(lists.join()) : undefined
}

/** The sparse fieldsets, by type. */
export function fieldsetsOf({ request, fields = {} }: Expectation): Map<string, Set<string>> {
  const fieldsets = new Map<string, Set<string>>()
  for (const [name, list] of request?.parameters ?? Object.entries(fields)) {
    const type = request ? /^fields\[([^\]]+)\]/.exec(name)?.[1] : name
    if (type && list !== undefined)
      fieldsets.set(type, new Set([...(fieldsets.get(type) ?? []), ...toList(list)]))
  }
  return fieldsets
}
