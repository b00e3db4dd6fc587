// The two ends of a relationship, as the write rules, the store and SQL all see them.

import { typesNamed } from '../schema/definition/field-path.js'
import type { RelationshipField, ResourceType, ResourceTypes } from '../schema/definition/resource-type.js'
import { conflict, type HttpError, quote } from './http-error.js'

/** One end of a relationship: a field, and the type that has it. */
export interface End {
  type: ResourceType
  field: RelationshipField
}

/** The relationship of `target` that points back. Either end may be the one that names the other. */
export function inverseOf({ type, field }: End, target: ResourceType): RelationshipField | undefined {
  return target.relationships.find(
    (back) => back.targets.includes(type.name) && (back.key === field.inverse || back.inverse === field.key),
  )
}

/** The ends that point back, one for each target that has an inverse. */
export function farEndsOf(types: ResourceTypes, end: End): End[] {
  return typesNamed(types, end.field.targets).flatMap((type) => {
    const field = inverseOf(end, type)
    return field ? [{ type, field }] : []
  })
}

/** Every relationship that can link to a resource of this type. */
export function endsPointingAt(types: ResourceTypes, target: ResourceType): End[] {
  return [...types.values()].flatMap((type) =>
    type.relationships
      .filter(({ targets }) => targets.includes(target.name))
      .map((field) => ({ type, field })),
  )
}

/** Refuses a write that would empty a required to-one. It names no id, since a rule may hide that resource. */
export function bereftRefusal({ type, field }: End): HttpError {
  const detail = `This would leave a resource of the type ${type.name} without its ${quote(field.name)}`
  return conflict(detail, { pointer: '/data' })
}
