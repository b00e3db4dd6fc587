// Writes the resources of a reply as a document.

import type { Identifier } from '../../codec/model/model.js'
import { toWireValue } from '../../codec/write/wire-value.js'
import type {
  AttributeField,
  RelationshipField,
  ResourceType,
} from '../../schema/definition/resource-type.js'
import type {
  JsonApiDocument,
  Linkage,
  Links,
  Meta,
  RelationshipObject,
  ResourceObject,
} from '../../spec/document.js'
import { getOwn, isObject, type JsonObject, setOwn } from '../../spec/json.js'
import { writeAttribute } from '../attribute-value.js'
import { type Entry, type Exchange, givenLinkage, toLinked, urlOf } from '../exchange.js'
import { loadIncluded } from '../run/includes.js'
import { type Loaded, loadAll, ofType } from '../run/load.js'
import { type LinkedIdentifier, META } from '../source.js'

/** The fields that are sent for a type. */
interface Fieldset {
  attributes: AttributeField[]
  relationships: { field: RelationshipField; segment: string; isWanted: boolean; isGuarded: boolean }[]
}

async function toFieldset(exchange: Exchange, type: ResourceType): Promise<Fieldset> {
  const asked = getOwn(exchange.query.fields, type.name)
  const relationships: Fieldset['relationships'] = []
  for (const field of type.relationships) {
    if (asked && !asked.includes(field.key)) continue
    const rules = await Promise.all(field.targets.map(exchange.ruleOf))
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
  exchange: Exchange,
  entry: Entry,
  field: RelationshipField,
  isWanted: boolean,
): readonly LinkedIdentifier[] | undefined {
  const loaded = entry.linkage?.get(field)
  if (loaded) return loaded
  const given = entry.resource[field.key]
  return !isWanted && Array.isArray(given) && given.length > exchange.limits.maxLinkage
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

function toAttributes(
  exchange: Exchange,
  entry: Entry,
  fields: readonly AttributeField[],
): JsonObject | undefined {
  let attributes: JsonObject | undefined
  for (const field of fields) {
    let value = getOwn(entry.resource, field.key)
    if (value === undefined) continue
    if (typeof value !== field.validator.passes || (typeof value === 'number' && !Number.isFinite(value))) {
      const result = writeAttribute(field, value)
      // A database has null where an optional attribute has no value.
      if (result.issues && value === null && !field.validator.read(undefined).issues) continue
      if (result.issues) {
        throw new Error(
          `The source of ${entry.type.name} gave ${entry.id} a bad ${field.key}: ${result.issues[0]?.message}`,
        )
      }
      value = toWireValue(result.value, [entry.type.name, entry.id, field.key], exchange.json)
    }
    attributes ??= {}
    setOwn(attributes, field.name, value)
  }
  return attributes
}

function toResource(exchange: Exchange, entry: Entry, fieldset: Fieldset, loaded: Loaded): ResourceObject {
  const self = entry.type.hasPath ? urlOf(exchange, entry) : undefined
  const resource: ResourceObject = { type: entry.type.name, id: entry.id }
  const attributes = toAttributes(exchange, entry, fieldset.attributes)
  if (attributes) resource.attributes = attributes
  for (const { field, segment, isWanted, isGuarded } of fieldset.relationships) {
    const relationship: RelationshipObject = self ? { links: relationshipLinks(self, segment) } : {}
    const all = linkageToSend(exchange, entry, field, isWanted)
    const visible = isGuarded
      ? all?.filter(({ type, id }) => !loaded.get(type)?.has(id) || loaded.get(type)?.get(id))
      : all
    // A hidden to-one that cannot be null has no linkage, which a client's `missing` policy can deal with.
    if (visible && (visible.length > 0 || field.kind === 'toMany' || field.nullable))
      relationship.data = toLinkage(field, visible)
    if (!self && relationship.data === undefined) continue
    resource.relationships ??= {}
    setOwn(resource.relationships, field.name, relationship)
  }
  if (self) resource.links = { self }
  const meta = entry.resource[META]
  if (isObject(meta))
    resource.meta = toWireValue(meta, [resource.type, entry.id, 'meta'], exchange.json) as Meta
  return resource
}

/** Writes resources, with no linkage to those that a rule hides. */
export async function toResources(
  exchange: Exchange,
  entries: readonly Entry[],
  loaded: Loaded,
): Promise<ResourceObject[]> {
  const fieldsets = new Map<ResourceType, Fieldset>()
  const guarded: Identifier[] = []
  for (const entry of entries) {
    const fieldset = fieldsets.get(entry.type) ?? (await toFieldset(exchange, entry.type))
    fieldsets.set(entry.type, fieldset)
    for (const { field, isWanted, isGuarded } of fieldset.relationships) {
      if (!isGuarded) continue
      for (const identifier of linkageToSend(exchange, entry, field, isWanted) ?? []) {
        if (await exchange.ruleOf(identifier.type)) guarded.push(identifier)
      }
    }
  }
  await loadAll(exchange, guarded, loaded)
  return entries.map((entry) => toResource(exchange, entry, fieldsets.get(entry.type) as Fieldset, loaded))
}

export function toLoaded(entries: readonly Entry[]): Loaded {
  const loaded: Loaded = new Map()
  for (const entry of entries) ofType(loaded, entry.type.name).set(entry.id, entry)
  return loaded
}

/** The `data` and `included` of a document. */
export async function toDocument(
  exchange: Exchange,
  data: Entry | readonly Entry[] | null,
): Promise<JsonApiDocument> {
  const primary = data === null ? [] : [data].flat()
  const loaded = toLoaded(primary)
  const isPrimary = new Set(primary)
  const included = (await loadIncluded(exchange, primary, loaded)).filter((entry) => !isPrimary.has(entry))
  const resources = await toResources(exchange, [...primary, ...included], loaded)
  const written = resources.slice(0, primary.length)
  return {
    data: Array.isArray(data) ? written : (written[0] ?? null),
    ...(exchange.query.include && { included: resources.slice(primary.length) }),
  }
}
