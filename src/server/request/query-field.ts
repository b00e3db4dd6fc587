// Resolves the path of a sort key or a condition against the schema.

import { describeUnknown, walkPath } from '../../schema/definition/field-path.js'
import type { AttributeField, ResourceType } from '../../schema/definition/resource-type.js'
import { badRequest, quote } from '../http-error.js'
import { mayHaveMember } from './filter/value.js'
import type { QueryRules } from './query-rules.js'

/** What a query is read against. */
export interface QueryScope extends QueryRules {
  /** The types of the primary data: several for a polymorphic relationship. */
  roots: ResourceType[]
}

/** The end of a sort or filter path. */
export interface QueryField {
  /** In the models' names. A path to a relationship gets `id` added. */
  path: string[]
  wirePath: string[]
  /** The kind of each relationship on the way. */
  relationships: ('toOne' | 'toMany')[]
  /** Absent for an id. */
  attribute: AttributeField | undefined
  /** The steps into an attribute that holds an object, which only other servers' dialects take. */
  members: string[]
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
  const found: QueryField = { path: [], wirePath: [], relationships: [], attribute: undefined, members: [] }
  for (const [index, step] of steps.entries()) {
    const [field] = step.fields
    if (step.owners.length === 0) {
      found.members.push(step.text)
      continue
    }
    if (step.text === 'id' && index === steps.length - 1) break
    if (!field || step.fields.some((each) => each.kind === 'attribute' && each.writeOnly)) {
      throw badRequest(describeUnknown(step, 'field', 'name'), { parameter })
    }
    found.path.push(field.key)
    found.wirePath.push(field.name)
    if (field.kind === 'attribute') found.attribute = field
    else found.relationships.push(field.kind)
  }
  const { attribute, members } = found
  if (members.length > 0 && !(scope.filtering && attribute && mayHaveMember(attribute, members))) {
    throw badRequest(`${quote(text)} goes on past an attribute`, { parameter })
  }
  const end = attribute ? members : ['id']
  return { ...found, path: [...found.path, ...end], wirePath: [...found.wirePath, ...end] }
}
