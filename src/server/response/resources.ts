// Writes what sources gave as resource objects.

import type { Identifier } from '../../codec/model/model.js'
import { toWireValue } from '../../codec/write/wire-value.js'
import {
  type AttributeField,
  type Field,
  isRequiredToOne,
  type RelationshipField,
  type ResourceType,
} from '../../schema/definition/resource-type.js'
import type { Linkage, Links, Meta, RelationshipObject, ResourceObject } from '../../spec/document.js'
import { getOwn, isObject, type JsonObject, setOwn } from '../../spec/json.js'
import { writeAttribute } from '../attribute-value.js'
import { type Entry, givenLinkage, type Handling, toLinked, urlOf } from '../handling.js'
import { type Loaded, loadAll } from '../run/load.js'
import { type LinkedIdentifier, META } from '../source.js'

interface SentRelationship {
  field: RelationshipField
  /** Its name in a URL. */
  segment: string
  /** Whether its linkage is sent however long it is. */
  isWanted: boolean
  /** Whether a rule may hide some of its members. */
  isGuarded: boolean
}

/** The fields that are sent for a type. */
interface Fieldset {
  attributes: AttributeField[]
  relationships: SentRelationship[]
}

async function toFieldset(handling: Handling, type: ResourceType): Promise<Fieldset> {
  const asked = getOwn(handling.query.fields, type.name)
  const relationships: SentRelationship[] = []
  for (const field of type.relationships) {
    if (asked && !asked.includes(field.key)) continue
    const rules = await Promise.all(field.targets.map(handling.ruleOf))
    const isWanted = !!asked || field.requiresLinkage || !type.hasPath
    relationships.push({
      field,
      segment: encodeURIComponent(field.name),
      isWanted,
      isGuarded: rules.some(Boolean),
    })
  }
  return {
    attributes: type.attributes.filter((field) => !field.writeOnly && (asked?.includes(field.key) ?? true)),
    relationships,
  }
}

/** The linkage to send, before hidden resources are taken out. A long list that nobody asked for is not sent. */
function linkageToSend(
  handling: Handling,
  entry: Entry,
  { field, isWanted }: SentRelationship,
): readonly LinkedIdentifier[] | undefined {
  const loaded = entry.linkage?.get(field)
  if (loaded) return loaded
  const given = entry.resource[field.key]
  return !isWanted && Array.isArray(given) && given.length > handling.limits.maxLinkage
    ? undefined
    : givenLinkage(entry, field)
}

export function toLinkage(field: RelationshipField, members: readonly LinkedIdentifier[]): Linkage {
  return toLinked(
    field,
    members.map(({ type, id, [META]: meta }) => (meta ? { type, id, meta } : { type, id })),
  )
}

export function relationshipLinks(self: string, segment: string): Links {
  return { self: `${self}/relationships/${segment}`, related: `${self}/${segment}` }
}

/** The wire value of an attribute, or `undefined` if it has none. */
function toAttribute({ json }: Handling, { type, id, resource }: Entry, field: AttributeField): unknown {
  const value = getOwn(resource, field.key)
  const isAsItIs =
    typeof value === field.validator.passes && (typeof value !== 'number' || Number.isFinite(value))
  if (value === undefined || isAsItIs) return value
  const result = writeAttribute(field, value)
  if (!result.issues) return toWireValue(result.value, [type.name, id, field.key], json)
  // A database has null where an optional attribute has no value.
  if (value === null && !field.validator.read(undefined).issues) return undefined
  throw new Error(`The source of ${type.name} gave ${id} a bad ${field.key}: ${result.issues[0]?.message}`)
}

function toVisibleLinkage(
  handling: Handling,
  entry: Entry,
  sent: SentRelationship,
  loaded: Loaded,
): Linkage | undefined {
  const { field, isGuarded } = sent
  const all = linkageToSend(handling, entry, sent)
  const visible = isGuarded
    ? all?.filter(({ type, id }) => !loaded.get(type)?.has(id) || loaded.get(type)?.get(id))
    : all
  // A hidden to-one that cannot be null has no linkage, which a client's `missing` policy can deal with.
  if (!visible || (visible.length === 0 && isRequiredToOne(field))) return undefined
  return toLinkage(field, visible)
}

/** `self` is the URL of its resource, if that has one. */
function toRelationship(
  self: string | undefined,
  segment: string,
  data: Linkage | undefined,
): RelationshipObject | undefined {
  if (self === undefined) return data === undefined ? undefined : { data }
  const links = relationshipLinks(self, segment)
  return data === undefined ? { links } : { links, data }
}

function addField(resource: ResourceObject, { place, name }: Field, value: unknown): void {
  if (value === undefined) return
  resource[place.member] ??= {}
  setOwn(resource[place.member] as JsonObject, name, value)
}

function toResource(handling: Handling, entry: Entry, fieldset: Fieldset, loaded: Loaded): ResourceObject {
  const self = entry.type.hasPath ? urlOf(handling, entry) : undefined
  const resource: ResourceObject = { type: entry.type.name, id: entry.id }
  for (const field of fieldset.attributes) addField(resource, field, toAttribute(handling, entry, field))
  for (const sent of fieldset.relationships) {
    const data = toVisibleLinkage(handling, entry, sent, loaded)
    addField(resource, sent.field, toRelationship(self, sent.segment, data))
  }
  if (self) resource.links = { self }
  const meta = entry.resource[META]
  if (isObject(meta))
    resource.meta = toWireValue(meta, [resource.type, entry.id, 'meta'], handling.json) as Meta
  return resource
}

/** Writes resources, with no linkage to those that a rule hides. */
export async function toResources(
  handling: Handling,
  entries: readonly Entry[],
  loaded: Loaded,
): Promise<ResourceObject[]> {
  const fieldsets = new Map<ResourceType, Fieldset>()
  const guarded: Identifier[] = []
  for (const entry of entries) {
    const fieldset = fieldsets.get(entry.type) ?? (await toFieldset(handling, entry.type))
    fieldsets.set(entry.type, fieldset)
    for (const sent of fieldset.relationships) {
      if (!sent.isGuarded) continue
      for (const identifier of linkageToSend(handling, entry, sent) ?? []) {
        if (await handling.ruleOf(identifier.type)) guarded.push(identifier)
      }
    }
  }
  await loadAll(handling, guarded, loaded)
  return entries.map((entry) => toResource(handling, entry, fieldsets.get(entry.type) as Fieldset, loaded))
}
