import { type IncludeTree, toIncludeTree, toList } from '../../codec/include-tree.js'
import type { Expectation } from '../../codec/schema-binding.js'
import type { Field, ResourceType, ResourceTypes } from '../definition/resource-type.js'

/** What a request asked for, whether that is known in the models' names or from its URL. */
export interface RequestScope {
  include: IncludeTree
  identifiers: boolean
  /** The field that a name in `include` stands for. */
  fieldOf(type: ResourceType, name: string): Field | undefined
  /** Whether a sparse fieldset leaves the field out. */
  omits(type: ResourceType, field: Field): boolean
}

export function toRequestScope(types: ResourceTypes, expectation: Expectation): RequestScope {
  const { url } = expectation
  const fieldOf: RequestScope['fieldOf'] = (type, name) => (url ? type.byName : type.byKey).get(name)
  const fieldsets = new Map<string, Set<Field | undefined>>()
  const lists = url
    ? [...url.searchParams].map(
        ([name, list]) => [/^fields\[([^\]]+)\]/.exec(name)?.[1] ?? '', list] as const,
      )
    : Object.entries(expectation.fields ?? {})
  for (const [name, list] of lists) {
    const type = types.get(name)
    if (!type || list === undefined) continue
    fieldsets.set(
      name,
      new Set([...(fieldsets.get(name) ?? []), ...toList(list).map((item) => fieldOf(type, item))]),
    )
  }
  return {
    include: toIncludeTree(url ? url.searchParams.getAll('include').join() : expectation.include),
    identifiers: expectation.identifiers ?? /\/relationships\/[^/]+\/?$/.test(url?.pathname ?? ''),
    fieldOf,
    omits: (type, field) => fieldsets.get(type.name)?.has(field) === false,
  }
}
