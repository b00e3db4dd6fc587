// What a write does to the table: as it was sent, and as the server confirmed it.

import type { RelationshipObject, ResourceIdentifier, ResourceObject } from '../../spec/document.js'
import { getOwn } from '../../spec/json.js'
import { CREATION, LINKAGE, noteChange } from '../store/change-times.js'
import { identifiersIn, UNKNOWN } from '../store/entry.js'
import { followStatements } from '../store/inverses.js'
import { appendToLists } from '../store/lists.js'
import { merge, NO_FIELDS } from '../store/merge.js'
import { type Pass, PENDING, replaceState, touch } from '../store/pass.js'
import { editRelation } from '../store/relation.js'
import { removeResource } from '../store/remove.js'
import { entryOf } from '../store/table.js'
import type { Operation } from './operations.js'
import { mergeLinkage } from './read.js'
import { hasId, mergeShown, type Reply, toIdentifier, toLinkage } from './reply.js'

/** A password is sent but never shown. A whole resource in the reply says which fields are like that. */
function readable(
  { types }: Pass,
  resource: ResourceObject,
  shown: ResourceObject | undefined,
): ResourceObject {
  const isReadable = ([name]: [string, unknown]): boolean => {
    const field = types.get(resource.type)?.byName.get(name)
    if (field) return field.kind === 'attribute' && !field.writeOnly
    return !shown?.attributes || getOwn(shown.attributes, name) !== undefined
  }
  return {
    ...resource,
    attributes: Object.fromEntries(Object.entries(resource.attributes ?? {}).filter(isReadable)),
  }
}

/** Nothing links to a new resource yet, and a tree that includes its relationships needs values for them. */
function withEmptyLinkage({ types }: Pass, resource: ResourceObject): ResourceObject {
  const relationships: Record<string, RelationshipObject> = {}
  for (const { name, kind, nullable } of types.get(resource.type)?.relationships ?? []) {
    if (kind === 'toMany' || nullable)
      relationships[name] = { data: nullable && kind === 'toOne' ? null : [] }
  }
  return { ...resource, relationships: { ...relationships, ...resource.relationships } }
}

function editLinkage(pass: Pass, { kind, resource, name, data }: Extract<Operation, { name: string }>): void {
  const owner = touch(pass, resource)
  const members = identifiersIn(data).map((identifier) => touch(pass, identifier))
  const [linked, unlinked] = kind === 'link' ? [members, []] : [[], members]
  const added = kind === 'link' ? identifiersIn(data) : []
  editRelation(pass, { owner, name, added, removed: unlinked, isSent: true })
  for (const subject of [name, LINKAGE]) noteChange(pass, resource.type, subject)
  followStatements(pass, [{ owner, name, linked, unlinked }], { isSent: true, states: () => false })
}

function mergeSent(pass: Pass, resource: ResourceObject): void {
  merge(pass, { resources: [resource], isSent: true, askedOf: () => NO_FIELDS })
}

/** `shown` is the resource of the reply, where that has all its fields. */
export function applyOperation(pass: Pass, operation: Operation, shown?: ResourceObject): void {
  const { resource } = operation
  if (operation.kind === 'delete') removeResource(pass, resource)
  else if (operation.kind === 'update') mergeSent(pass, readable(pass, resource, shown))
  else if (operation.kind === 'create') {
    // A `lid` holds only within its request, so it may have named another resource before.
    if (!hasId(resource)) replaceState(pass, entryOf(pass.table, resource), UNKNOWN)
    const created = readable(pass, pass.from === PENDING ? withEmptyLinkage(pass, resource) : resource, shown)
    merge(pass, { resources: [created], isSent: true, askedOf: () => 'all' })
    noteChange(pass, resource.type, CREATION)
    appendToLists(pass, operation.path, touch(pass, resource))
  } else if (operation.kind !== 'relink') editLinkage(pass, operation)
  else
    mergeSent(pass, {
      ...toReference(resource),
      relationships: { [operation.name]: { data: operation.data } },
    })
}

function toReference({ type, id, lid }: ResourceIdentifier): ResourceIdentifier {
  return id == null ? { type, lid: `${lid}` } : { type, id }
}

/** Leads from the `lid` of a new resource to its id, for watches and for the operations after it. */
function succeed(pass: Pass, { type, lid }: ResourceIdentifier, created: ResourceIdentifier): void {
  if (lid === undefined) return
  const local = entryOf(pass.table, { type, lid })
  local.arrivedAt = pass.now
  replaceState(pass, local, { ...UNKNOWN, successor: touch(pass, created) })
}

/** At a relationship's URL the reply is linkage. Some servers answer with the owner instead. */
function applyLinkageReply(
  pass: Pass,
  { resource, name }: Extract<Operation, { name: string }>,
  reply: Reply,
): void {
  const owners = reply.primary.filter((shown) => shown?.attributes ?? shown?.relationships)
  mergeShown(pass, reply, [...owners, ...reply.included])
  const isWhole = reply.hasData && !reply.isPage && owners.length === 0
  if (isWhole)
    mergeLinkage(
      pass,
      { owner: resource, name },
      toLinkage(reply, (each) => each),
    )
}

/** Each operation has its result at its own position. */
export function applyConfirmed(pass: Pass, operations: readonly Operation[], reply: Reply): void {
  for (const [index, operation] of operations.entries()) {
    const shown = reply.primary[index]
    const isNew = operation.kind === 'create' && hasId(shown)
    if (isNew) succeed(pass, operation.resource, shown)
    const resource = isNew ? { ...operation.resource, ...toIdentifier(shown) } : operation.resource
    applyOperation(pass, { ...operation, resource }, reply.fields.has(resource.type) ? undefined : shown)
    if (!('name' in operation)) mergeShown(pass, reply, [shown])
    else if (!reply.isAtomic && operations.length === 1) applyLinkageReply(pass, operation, reply)
  }
  mergeShown(pass, reply, reply.included)
}
