// Merges resource objects into the table, field by field.

import type { ResourceObject } from '../../spec/document.js'
import { asObject, getOwn, type JsonObject, setOwn } from '../../spec/json.js'
import { LINKAGE, noteChange } from './change-times.js'
import { type Claim, confirmFields, guardField, prevails } from './doubt.js'
import { type Asked, type Entry, EXISTENCE, LIST, type Relation, type State } from './entry.js'
import { followStatements, hasFollowers, type Statement } from './inverses.js'
import { isDeletedFor, type Pass, replaceState, touch } from './pass.js'
import { mergeRelation } from './relation.js'
import { findEntry } from './table.js'
import { copyWireValue, isSameValue } from './wire-value.js'

/** Resources that arrive together. */
export interface Delivery {
  resources: readonly ResourceObject[]
  /** Whether they are what a write sent, and not what the server showed. */
  isSent: boolean
  /** The fields that each was asked for. */
  askedOf(resource: ResourceObject, held: State): Asked
  resolveLinks?: State['resolveLinks']
}

export const NO_FIELDS: Asked = new Set()

/** Whether a field takes the given value. It leaves the marks that lists and overlapping requests go by. */
function takes(pass: Pass, entry: Entry, claim: Claim): boolean {
  const { name, held, given, isSent } = claim
  const isDifferent = !isSameValue(held, given) && prevails(pass, entry, claim)
  const { type } = entry.identifier
  // Another's write may have changed the server's value, so one that is sent counts even if it is held already.
  if (type !== LIST && (isSent || (isDifferent && held !== undefined))) {
    noteChange(pass, type, name)
    guardField(pass, entry, name, held)
  }
  return isDifferent
}

function mergeAttributes(pass: Pass, entry: Entry, given: JsonObject, { isSent }: Delivery): JsonObject {
  const held = entry.state.attributes
  if (!entry.state.asked && !entry.state.guards && !isSent) return copyWireValue(given)
  let merged = held
  for (const name in given) {
    if (!takes(pass, entry, { name, held: getOwn(held, name), given: given[name], isSent })) continue
    if (merged === held) merged = { ...held }
    setOwn(merged, name, copyWireValue(given[name]))
  }
  return merged
}

function withNewLinksAndMeta(held: Relation | undefined, merged: Relation): Relation {
  if (!held) return merged
  const { links, meta, isPage } = merged
  return isSameValue(held.links, links) && isSameValue(held.meta, meta)
    ? held
    : { ...held, links, meta, isPage }
}

/** The relations of a resource once it has arrived. Each whose linkage changed is added to `statements`. */
function mergeRelations(
  pass: Pass,
  owner: Entry,
  given: ResourceObject['relationships'],
  { isSent, statements, wasDoubted }: Merging,
): State['relations'] {
  const { relations } = owner.state
  let merged: Map<string, Relation> | undefined
  for (const name in given) {
    const wire = given[name]
    if (!wire || name[0] === '@') continue
    const held = relations.get(name)
    let relation = mergeRelation(pass, owner, name, wire)
    const isTaken = takes(pass, owner, { name, held: held?.data, given: relation.data, isSent })
    // Linkage that was in doubt may be out of step with its inverse, even where it stays the same.
    const isNews =
      isTaken || (wasDoubted && wire.data !== undefined && isSameValue(held?.data, relation.data))
    if (isNews && hasFollowers(pass, owner, name)) {
      const { members: linked, isPage } = relation
      statements.push(isPage ? { owner, name, linked, unlinked: [] } : { owner, name, linked })
    }
    if (!isTaken) relation = withNewLinksAndMeta(held, relation)
    if (relation === held) continue
    const { type } = owner.identifier
    if (type !== LIST && (isSent || held?.data !== undefined) && relation.data !== held?.data)
      noteChange(pass, type, LINKAGE)
    merged ??= relations.size > 0 ? new Map(relations) : new Map()
    merged.set(name, relation)
  }
  return merged ?? relations
}

function unite(held: Asked | undefined, given: Asked): Asked {
  if (!held || given === 'all') return given
  if (held === 'all' || [...given].every((name) => held.has(name))) return held
  return new Set([...held, ...given])
}

function mergeMember<Value>(held: Value | undefined, given: Value | undefined): Value | undefined {
  return !asObject(given) || isSameValue(held, given) ? held : given
}

function delivers({ attributes, relationships }: ResourceObject, name: string): boolean {
  return (
    name === EXISTENCE ||
    getOwn(attributes, name) !== undefined ||
    getOwn(relationships, name)?.data !== undefined
  )
}

interface Merging extends Delivery {
  statements: Statement[]
  /** Whether the resource that is being merged had a field in doubt. */
  wasDoubted: boolean
}

function mergeResource(pass: Pass, resource: ResourceObject, merging: Merging): void {
  const entry = touch(pass, resource)
  if (isDeletedFor(pass, entry)) return
  entry.arrivedAt = pass.now
  merging.wasDoubted = !!entry.state.doubts
  if (merging.wasDoubted) confirmFields(pass, entry, (name) => delivers(resource, name))
  const attributes = mergeAttributes(pass, entry, asObject(resource.attributes) ?? {}, merging)
  const relations = mergeRelations(pass, entry, asObject(resource.relationships), merging)
  const { state } = entry
  const asked = unite(state.asked, merging.askedOf(resource, state))
  const links = mergeMember(state.links, resource.links)
  const meta = mergeMember(state.meta, copyWireValue(resource.meta))
  const hasSameFields = attributes === state.attributes && relations === state.relations
  if (hasSameFields && asked === state.asked && links === state.links && meta === state.meta) return
  const resolveLinks = merging.resolveLinks ?? state.resolveLinks
  replaceState(pass, entry, {
    ...state,
    asked,
    attributes,
    relations,
    links,
    meta,
    resolveLinks,
    deletedAt: undefined,
  })
}

export function merge(pass: Pass, delivery: Delivery): void {
  const { resources, isSent } = delivery
  const merging: Merging = { ...delivery, statements: [], wasDoubted: false }
  for (const resource of resources) mergeResource(pass, resource, merging)

  let delivered: Map<Entry | undefined, ResourceObject> | undefined
  function states(owner: Entry, name: string): boolean {
    delivered ??= new Map(resources.map((resource) => [findEntry(pass.table, resource), resource]))
    const resource = delivered.get(owner)
    // What it gives for a guarded field may have been turned down.
    const isGuarded = (owner.state.guards?.get(name)?.until ?? 0) > pass.from
    return !!resource && delivers(resource, name) && !isGuarded
  }
  followStatements(pass, merging.statements, { isSent, states })
}
