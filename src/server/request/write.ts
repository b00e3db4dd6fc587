// The checked command that every write becomes, whatever its route.

import type {
  AttributeField,
  Field,
  RelationshipField,
  ResourceType,
} from '../../schema/definition/resource-type.js'
import type { Meta } from '../../spec/document.js'
import type { JsonObject } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'
import { forbidden, type HttpError, quote } from '../http-error.js'
import type { LinkedIdentifier } from '../source.js'

export type RelationshipMethod = 'setRelationship' | 'addToRelationship' | 'removeFromRelationship'

/** The members that a write names for one relationship. A to-one has at most one. */
export interface LinkWrite {
  field: RelationshipField
  members: LinkedIdentifier[]
  /** Where its `data` is in the request. */
  pointer: string
}

/** What one request or operation asks of one resource. */
export interface Write {
  /** The method of the source that carries it out. */
  method: 'create' | 'update' | 'delete' | RelationshipMethod
  type: ResourceType
  /** Absent for a create that leaves the id to the server. */
  id: string | undefined
  /** By key, in the model's form. */
  attributes: JsonObject
  links: LinkWrite[]
  meta?: Meta | undefined
  /** The `readOnly` attributes of an update, as they were sent. They pass only if they change nothing. */
  echoes?: { field: AttributeField; value: unknown }[]
}

export function pointerTo(field: Field): string {
  return toPointer('data', field.place.member, field.name)
}

export function readOnlyRefusal(field: Field, pointer = pointerTo(field)): HttpError {
  return forbidden(`${quote(field.name)} is read-only`, { pointer })
}
