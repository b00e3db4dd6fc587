// Makes a seed of recorded responses: one JSON:API document, or a list of them.

import { toUnderscored } from '../../src/filter/read/spelling.js'
import type { Field, ResourceType, ResourceTypes } from '../../src/schema/definition/resource-type.js'
import { isObject, type JsonObject } from '../../src/spec/json.js'
import { fromDocument, fromIdentifier, type SeedEntry } from './entries.js'
import { dropStaleLinks } from './latest-links.js'
import {
  groupByType,
  keyOf,
  refuseField,
  type SeedForm,
  type SeedModels,
  type SeedReading,
  toModel,
  warnOfMadeUp,
} from './to-model.js'

interface RecordedBody {
  data?: unknown
  errors?: unknown
  meta?: unknown
}

/** The body of a response, or those of several. */
export type Recordings = (RecordedBody & { data: unknown }) | readonly RecordedBody[]

export interface RecordingsReading extends SeedReading {
  /** What to do with a type or a field that the schema does not have. */
  unknown: 'refuse' | 'skip'
}

/** The primary data and the included resources of one document. */
interface Recorded {
  data: SeedEntry[]
  included: SeedEntry[]
}

function isDocument(value: unknown): value is JsonObject {
  return isObject(value) && !('type' in value) && ('data' in value || 'errors' in value || 'meta' in value)
}

export function isRecordings(seed: unknown, types: ResourceTypes): boolean {
  if (Array.isArray(seed)) return seed.some(isDocument)
  return isObject(seed) && 'data' in seed && !types.has('data')
}

function toRecorded(document: unknown, at: string, reading: RecordingsReading): Recorded {
  if (!isDocument(document)) reading.refuse(at, 'a recorded response is a JSON:API document, with data')
  const isKept = ({ type }: SeedEntry): boolean =>
    reading.unknown === 'refuse' || reading.types.has(`${type}`)
  return {
    data: fromDocument(document, 'data', at, reading.refuse),
    included: fromDocument(document, 'included', at, reading.refuse).filter(isKept),
  }
}

/** A name that is only spelt otherwise is never skipped, or its value would be replaced by a made-up one. */
function fieldOf(
  reading: RecordingsReading,
  type: ResourceType,
  name: string,
  at: string,
): Field | undefined {
  const field = type.byName.get(name)
  if (field) return field
  if (reading.unknown === 'refuse') refuseField(reading, type, name, at)
  const near = [...type.byName.keys()].find((known) => toUnderscored(known) === toUnderscored(name))
  if (near !== undefined)
    reading.refuse(at, `the schema spells this field ${near}; is keyCase or preset missing?`)
  return undefined
}

/** Where copies of a resource differ, the later one wins. Lists keep the order in which they were recorded. */
export function readRecordings(seed: unknown, reading: RecordingsReading): SeedModels {
  const resources = new Map<string | SeedEntry, JsonObject>()
  const linked = new Map<string, { at: string; model: JsonObject }>()
  const form: SeedForm = {
    ...reading,
    fieldOf: (type, name, at) => fieldOf(reading, type, name, at),
    toRelated(given, at, targets): JsonObject {
      const identifier = toModel(form, fromIdentifier(given, at, reading.refuse), targets)
      const model = { type: identifier.type, id: identifier.id }
      if (!linked.has(keyOf(model))) linked.set(keyOf(model), { at, model })
      return identifier
    },
  }
  const placeOf = (entry: SeedEntry): string | SeedEntry =>
    entry.id === undefined ? entry : keyOf({ type: entry.type, id: `${entry.id}` })

  const documents = Array.isArray(seed)
    ? seed.map((document, index) => toRecorded(document, `/${index}`, reading))
    : [toRecorded(seed, '', reading)]
  for (const entry of documents.flatMap(({ data }) => data)) resources.set(placeOf(entry), {})
  const copies: JsonObject[] = []
  for (const entry of documents.flatMap(({ data, included }) => [...data, ...included])) {
    const copy = toModel(form, entry)
    copies.push(copy)
    resources.set(placeOf(entry), { ...resources.get(placeOf(entry)), ...copy })
  }
  // One document shows one moment, so there a contradiction is a fault, which the store reports.
  if (documents.length > 1) dropStaleLinks(reading.types, copies, [...resources.values()])

  const missing = [...linked].filter(([key]) => !resources.has(key)).map(([, link]) => link)
  warnOfMadeUp(reading, missing)
  return groupByType(reading.types, [...resources.values(), ...missing.map(({ model }) => model)])
}
