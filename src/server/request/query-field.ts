import { describeUnknown, walkPath } from '../../schema/definition/field-path.js'
import type { AttributeField, ResourceType, ResourceTypes } from '../../schema/definition/resource-type.js'
import { badRequest, quote } from '../http-error.js'
import type { Limits } from '../limits.js'

/** What a query is read against. */
export interface QueryScope {
  types: ResourceTypes
  /** The types of the primary data: several for a polymorphic relationship. */
  roots: ResourceType[]
  limits: Limits
}

/** The end of a sort or filter path. */
export interface QueryField {
  /** In the models' names. A path to a relationship gets `id` added. */
  path: string[]
  wirePath: string[]
  /** Absent for an id. */
  attribute: AttributeField | undefined
  /** Whether the path passes through a to-many. */
  isMany: boolean
}

/** Resolves a dotted path of wire names, or refuses it. A `writeOnly` attribute is as good as unknown. */
export function resolveField(
  scope: QueryScope,
  text: string,
  parameter: string,
  by: 'byName' | 'byKey' = 'byName',
): QueryField {
  const { maxIncludeDepth } = scope.limits
  if (text.split('.', maxIncludeDepth + 2).length > maxIncludeDepth + 1) {
    throw badRequest(`A path may pass through at most ${maxIncludeDepth} relationships`, { parameter })
  }
  const steps = walkPath(scope.types, scope.roots, text, by)
  const found: QueryField = { path: [], wirePath: [], attribute: undefined, isMany: false }
  for (const [index, step] of steps.entries()) {
    const [field] = step.fields
    if (step.owners.length === 0) throw badRequest(`${quote(text)} goes on past an attribute`, { parameter })
    if (step.text === 'id' && index === steps.length - 1) break
    if (!field || step.fields.some((each) => each.kind === 'attribute' && each.writeOnly)) {
      throw badRequest(describeUnknown(step, 'field', 'name'), { parameter })
    }
    found.path.push(field.key)
    found.wirePath.push(field.name)
    found.isMany ||= field.kind === 'toMany'
    if (field.kind === 'attribute') found.attribute = field
  }
  return found.attribute
    ? found
    : { ...found, path: [...found.path, 'id'], wirePath: [...found.wirePath, 'id'] }
}
