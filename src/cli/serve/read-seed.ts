// Reads a seed file of models, and leaves one of documents to the reader that the mocks use.

import { isDeepStrictEqual } from 'node:util'
import { fromModel, type SeedEntry } from '../../../mocks/seed/entries.js'
import { isRecordings, readRecordings } from '../../../mocks/seed/recordings.js'
import {
  groupByType,
  keyOf,
  refuseField,
  type SeedForm,
  type SeedModels,
  type SeedReading,
  toModel,
  warnOfMadeUp,
} from '../../../mocks/seed/to-model.js'
import type { Field, ResourceType, ResourceTypes } from '../../schema/definition/resource-type.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'
import { CliError } from '../output/cli-error.js'
import { printWarning } from '../output/terminal.js'

interface Resource {
  model: JsonObject
  /** The first place that names it. */
  at: string
  /** Where a list has it. One that is only nested or linked to has no such place. */
  statedAt?: string
}

/** An entry of one of the seed's lists, with the type that its list is for. */
interface Listed {
  entry: SeedEntry
  allowed?: string[]
}

function listEntries(seed: unknown, reading: SeedReading): Listed[] {
  const { types, refuse } = reading
  if (Array.isArray(seed))
    return seed.map((model, index) => ({ entry: fromModel(model, `/${index}`, refuse) }))
  if (!isObject(seed)) {
    reading.refuse('', 'a seed is lists of models by type, a list of models, or JSON:API documents')
  }
  return Object.entries(seed).flatMap(([type, list]) => {
    const at = toPointer(type)
    if (!types.has(type)) reading.refuse(at, `the schema has no type ${JSON.stringify(type)}`)
    if (!Array.isArray(list)) reading.refuse(at, 'it must be a list of models')
    return list.map((model, index) => ({
      entry: fromModel(model, `${at}/${index}`, refuse),
      allowed: [type],
    }))
  })
}

function requireField(reading: SeedReading, type: ResourceType, name: string, at: string): Field {
  const field = type.byKey.get(name) ?? type.byName.get(name)
  if (!field) refuseField(reading, type, name, at)
  return field
}

function readModels(seed: unknown, reading: SeedReading): SeedModels {
  const known = new Map<string, Resource>()

  /** A nested model may stand in several places. Its copies add up, and must agree. */
  function admit(model: JsonObject, at: string): Resource {
    if (model.id === undefined) return { at, model }
    const first = known.get(keyOf(model)) ?? { at, model }
    known.set(keyOf(model), first)
    for (const [field, value] of Object.entries(model)) {
      if (Object.hasOwn(first.model, field) && !isDeepStrictEqual(first.model[field], value)) {
        reading.refuse(at, `another copy of this resource has a different ${field}`)
      }
      first.model[field] = value
    }
    return first
  }

  const form: SeedForm = {
    ...reading,
    fieldOf: (type, name, at) => requireField(reading, type, name, at),
    toRelated(given, at, targets): JsonObject {
      const isId = typeof given === 'string' || typeof given === 'number'
      const model = toModel(form, fromModel(isId ? { id: given } : given, at, reading.refuse), targets)
      if (model.id === undefined) return model
      // Beside an identity alone, meta is that of the link.
      const { '@meta': meta, ...resource } = model
      const isLink = !hasFields(resource)
      admit(isLink ? resource : model, at)
      return isLink ? model : { type: model.type, id: model.id }
    },
  }

  const stated = listEntries(seed, reading).map(({ entry, allowed }) => {
    const resource = admit(toModel(form, entry, allowed), entry.at)
    if (resource.statedAt) reading.refuse(entry.at, `this resource is also at ${resource.statedAt}`)
    resource.statedAt = entry.at
    return resource
  })
  const nested = [...known.values()].filter(({ statedAt }) => !statedAt)
  const bare = nested.filter(({ model }) => !hasFields(model))
  // In lists by type, a link to nothing is a slip.
  if (bare[0] && !Array.isArray(seed)) {
    reading.refuse(bare[0].at, `the seed has no ${bare[0].model.type} ${JSON.stringify(bare[0].model.id)}`)
  }
  warnOfMadeUp(reading, bare)
  return groupByType(
    reading.types,
    [...stated, ...nested].map(({ model }) => model),
  )
}

function hasFields({ type, id, ...fields }: JsonObject): boolean {
  return Object.keys(fields).length > 0
}

/** Turns a parsed seed file, whose values are those of the wire, into models. `name` is for messages. */
export function readSeed(seed: unknown, name: string, types: ResourceTypes): SeedModels {
  const placed = (at: string, text: string): string => (at ? `${name}#${at}: ${text}` : `${name}: ${text}`)
  const reading: SeedReading = {
    types,
    refuse(at, cause): never {
      throw new CliError(placed(at, cause))
    },
    warn: (at, note) => printWarning(placed(at, note)),
  }
  return isRecordings(seed, types)
    ? readRecordings(seed, { ...reading, unknown: 'refuse' })
    : readModels(seed, reading)
}
