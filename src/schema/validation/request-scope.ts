import type { IncludeTree } from '../../codec/include-tree.js'
import { fieldsetsOf, includeOf } from '../../codec/read/selection.js'
import type { Expectation } from '../../codec/schema-binding.js'
import type { Field, ResourceType } from '../definition/resource-type.js'

/** What a request asked for, whether that is known in the models' names or from its URL. */
export interface RequestScope {
  include: IncludeTree
  identifiers: boolean
  /** The field that a name in `include` stands for. */
  fieldOf(type: ResourceType, name: string): Field | undefined
  /** Whether a sparse fieldset leaves the field out. */
  omits(type: ResourceType, field: Field): boolean
}

export function toRequestScope(expectation: Expectation): RequestScope {
  const { request } = expectation
  const fieldsets = fieldsetsOf(expectation)
  return {
    include: includeOf(expectation) ?? new Map(),
    identifiers: expectation.identifiers ?? /\/relationships\/[^/]+\/?$/.test(request?.path ?? ''),
    fieldOf: (type, name) => (request ? type.byName : type.byKey).get(name),
    omits: (type, field) => fieldsets.get(type.name)?.has(request ? field.name : field.key) === false,
  }
}
