// What a client remembers of its replies, for writing a copy that has kept no trace of its model.

import type { RelationshipObject, ResourceObject } from '../../spec/document.js'
import { asObject, type JsonObject } from '../../spec/json.js'
import { isPage } from '../../spec/relationship.js'
import { identityOf } from './identity.js'
import { isSparse } from './knowledge.js'
import type { Body } from './model.js'
import { Origin, originOf } from './origin.js'

export interface Seen {
  /** The wire names of each type's relationships. In a copy, `null` and `[]` do not show that they are. */
  relationships: Map<string, Set<string>>
  /** The resources that came with a sparse fieldset or a page of linkage, by identity. */
  partial: Map<string, PartialRead>
}

interface PartialRead {
  /** The model's keys, by which a copy of it is told from a model made by hand. */
  keys: string[]
  /** Stands in for the model's origin, which would keep its whole document alive. */
  origin: Origin
}

const MAX_PARTIAL_READS = 10_000

export function createSeen(): Seen {
  return { relationships: new Map(), partial: new Map() }
}

function notePartial({ partial }: Seen, { model, resource, reading }: Origin, pages: JsonObject): void {
  const { keyCase, rename, schema, fieldsets } = reading
  const origin = new Origin({}, { type: resource.type, relationships: pages } as ResourceObject, {
    document: {},
    at: '',
    keyCase,
    rename,
    schema,
    ...(fieldsets && { fieldsets }),
  })
  const identity = identityOf(model)
  partial.delete(identity)
  partial.set(identity, { keys: Object.keys(model), origin })
  if (partial.size > MAX_PARTIAL_READS) partial.delete(partial.keys().next().value as string)
}

function noteResource(seen: Seen, origin: Origin): void {
  const { type } = origin.resource
  const relationships = asObject(origin.resource.relationships)
  const names = seen.relationships.get(type) ?? new Set()
  if (names.size === 0) seen.relationships.set(type, names)
  let pages: JsonObject | undefined
  for (const name in relationships) {
    const relationship = (relationships[name] ?? {}) as RelationshipObject
    names.add(name)
    if (isPage(relationship)) pages = { ...pages, [name]: relationship }
  }
  // What was withheld depends on who asked, so the schema refuses a copy of such a model.
  if ((pages || isSparse(origin)) && !origin.withheld) notePartial(seen, origin, pages ?? {})
}

export function noteReply(seen: Seen, { data, included }: Body<unknown>): void {
  for (const models of [Array.isArray(data) ? data : [data], included]) {
    for (const model of models) {
      const origin = originOf(model)
      if (origin) noteResource(seen, origin)
    }
  }
}

/** The origin of a partial read whose model had just the keys that this one has. */
export function recallOrigin(seen: Seen | undefined, model: JsonObject): Origin | undefined {
  const read = seen?.partial.get(identityOf(model))
  const isCopy = read?.keys.length === Object.keys(model).length && read.keys.every((key) => key in model)
  return isCopy ? read.origin : undefined
}
