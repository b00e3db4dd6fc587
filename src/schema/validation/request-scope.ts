import type { IncludeTree } from '../../codec/include-tree.js'
import type { Origin, Reading } from '../../codec/model/origin.js'
import { fieldsetsOf, includeOf } from '../../codec/read/selection.js'
import type { Expectation } from '../../codec/schema-binding.js'
import { matchRelationshipUrl } from '../../spec/relationship.js'
import type { Field, ResourceType, ResourceTypes } from '../definition/resource-type.js'

/** What a request asked for, whether that is known in the models' names or from its URL. */
export interface RequestScope {
  include: IncludeTree
  identifiers: boolean
  /** Whether the document asks to create this resource. */
  isNew(origin: Origin): boolean
  /** The field that a name in `include` stands for. */
  fieldOf(type: ResourceType, name: string): Field | undefined
  /** Whether a sparse fieldset leaves the field out. */
  omits(type: ResourceType, field: Field): boolean
}

/** Whether a path is a relationship's own URL. A collection may be called `relationships` too. */
function isLinkagePath(types: ResourceTypes, path: string): boolean {
  const name = matchRelationshipUrl(path)?.name
  if (!name) return false
  const all = [...types.values()]
  if (all.some((type) => type.relationships.some((field) => field.name === name))) return true
  return !all.some((type) => type.path.split('/').includes('relationships'))
}

export function toRequestScope(
  types: ResourceTypes,
  { document }: Reading,
  expectation: Expectation,
): RequestScope {
  const { request } = expectation
  const fieldsets = fieldsetsOf(expectation)
  return {
    include: includeOf(expectation) ?? new Map(),
    identifiers: expectation.identifiers ?? isLinkagePath(types, request?.path ?? ''),
    isNew: ({ resource }) => !!expectation.isNew && (resource === document.data || resource.id == null),
    fieldOf: (type, name) => (request ? type.byName : type.byKey).get(name),
    omits: (type, field) => fieldsets.get(type.name)?.has(request ? field.name : field.key) === false,
  }
}
