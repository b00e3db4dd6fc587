// Which resources are below an owner, as the projects of `/orgs/7/projects` are below one organisation.

import type { Schema } from '../../src/schema/definition/define-schema.js'
import type { RelationshipField, ResourceType } from '../../src/schema/definition/resource-type.js'
import type { Store } from '../../src/server/store/store.js'
import type { JsonObject } from '../../src/spec/json.js'
import type { Owner } from './call.js'

/** The relationship that ties resources to their owner: a to-one of theirs, or else a to-many of the owner's. */
export interface Ownership {
  owner: Owner
  type: ResourceType
  field: RelationshipField
}

function onlyOne(
  type: ResourceType,
  kind: RelationshipField['kind'],
  target: ResourceType,
): RelationshipField | undefined {
  const fields = type.relationships.filter(
    (field) => field.kind === kind && field.targets.includes(target.name),
  )
  return fields.length === 1 ? fields[0] : undefined
}

/** Nothing where the schema has no such relationship, or several. Then the owner narrows nothing. */
export function ownershipOf(type: ResourceType, owner: Owner | undefined): Ownership | undefined {
  const field = owner && (onlyOne(type, 'toOne', owner.type) ?? onlyOne(owner.type, 'toMany', type))
  return field && { owner, type, field }
}

export function idsBelow(store: Store<Schema, true>, { owner, type, field }: Ownership): string[] {
  if (field.kind === 'toMany') {
    const members = (store.get(owner.type.name, owner.id)?.[field.key] ?? []) as JsonObject[]
    return members.filter((member) => member.type === type.name).map(({ id }) => `${id}`)
  }
  const isOwner = (linked: JsonObject | undefined): boolean =>
    linked?.type === owner.type.name && linked.id === owner.id
  return store
    .list(type.name)
    .flatMap((model) => (isOwner(model[field.key] as JsonObject) ? `${model.id}` : []))
}

/** Puts a new resource below its owner, unless its own to-one says otherwise. */
export function adopt(store: Store<Schema, true>, { owner, type, field }: Ownership, id: string): void {
  const held = store.get(owner.type.name, owner.id)
  if (!held) return
  if (field.kind === 'toMany') {
    store.update(owner.type.name, owner.id, {
      [field.key]: [...(held[field.key] as object[]), { type: type.name, id }],
    })
  } else if (field.readOnly) {
    store.update(type.name, id, { [field.key]: { type: owner.type.name, id: owner.id } })
  }
}
