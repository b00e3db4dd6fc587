// The list of changes that a write becomes: one entry for each resource that it reaches.

import type { Identifier } from '../../../codec/model/model.js'
import type { RelationshipField, ResourceType } from '../../../schema/definition/resource-type.js'
import { keyOf } from '../../handling.js'
import type { End } from '../../inverse.js'

/** Stands for the id that a source has yet to make. No resource has it. */
export const NEW_ID = ''

/** How a write changes one relationship of one resource. */
export interface LinkChange {
  added: Map<string, Identifier>
  removed: Map<string, Identifier>
  /** The relationship at the other end, if there is one. */
  opposite: RelationshipField | undefined
}

export interface PlannedChange {
  action: 'create' | 'update' | 'delete'
  type: ResourceType
  id: string
  links: Map<RelationshipField, LinkChange>
}

/** By `keyOf`, the resource that the request names first. */
export type ChangeList = Map<string, PlannedChange>

/** The entry of a resource, which starts as an update. */
export function changeTo(list: ChangeList, type: ResourceType, id: string): PlannedChange {
  const key = keyOf({ type: type.name, id })
  const change = list.get(key) ?? { action: 'update', type, id, links: new Map() }
  list.set(key, change)
  return change
}

/** Notes that the relationship at `end` of the resource `id` gains or loses a member. */
export function noteLink(
  list: ChangeList,
  { type, field, id }: End & { id: string },
  how: 'added' | 'removed',
  member: Identifier,
  opposite?: RelationshipField,
): void {
  const { links } = changeTo(list, type, id)
  const change = links.get(field) ?? { added: new Map(), removed: new Map(), opposite }
  change[how].set(keyOf(member), member)
  links.set(field, change)
}
