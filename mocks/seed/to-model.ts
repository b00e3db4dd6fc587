// Checks one entry of a seed against the schema, and makes a model of it.

import type {
  AttributeField,
  Field,
  RelationshipField,
  ResourceType,
  ResourceTypes,
} from '../../src/schema/definition/resource-type.js'
import { pathOf } from '../../src/schema/definition/standard-schema.js'
import { readAttribute } from '../../src/server/attribute-value.js'
import { isObject, type JsonObject } from '../../src/spec/json.js'
import { toPointer } from '../../src/spec/pointer.js'
import type { Refuse, SeedEntry } from './entries.js'

/** Models by type, as `createStore` takes them. */
export type SeedModels = Map<string, JsonObject[]>

/** What a seed is read against, and where its faults go. */
export interface SeedReading {
  types: ResourceTypes
  refuse: Refuse
  warn(at: string, note: string): void
}

/** What differs between a seed of models and one of documents. */
export interface SeedForm extends SeedReading {
  /** The field that a name stands for, or nothing to pass it over. */
  fieldOf(type: ResourceType, name: string, at: string): Field | undefined
  toRelated(given: unknown, at: string, targets: readonly string[]): JsonObject
}

function typeOf(form: SeedForm, { type, at }: SeedEntry, allowed?: readonly string[]): ResourceType {
  const choices = allowed?.join(' or ')
  const name = type ?? (allowed?.length === 1 ? allowed[0] : undefined)
  if (typeof name !== 'string') form.refuse(at, choices ? `it needs a type: ${choices}` : 'it needs a type')
  if (allowed && !allowed.includes(name)) form.refuse(`${at}/type`, `the type must be ${choices}`)
  const found = form.types.get(name)
  if (!found) form.refuse(`${at}/type`, `the schema has no type ${JSON.stringify(name)}`)
  return found
}

function toId(form: SeedForm, { id, at }: SeedEntry): string {
  const isUsableText = typeof id === 'string' && id !== '' && id !== '.' && id !== '..'
  if (isUsableText || Number.isSafeInteger(id)) return `${id}`
  form.refuse(`${at}/id`, 'an id must be text that a URL can hold, or a whole number below 2^53')
}

function holdsRounded(value: unknown): boolean {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER
  return typeof value === 'object' && value !== null && Object.values(value).some(holdsRounded)
}

function toValue(form: SeedForm, field: AttributeField, value: unknown, at: string): unknown {
  const result = readAttribute(field, value)
  if (holdsRounded(value)) form.warn(at, 'a number beyond 2^53 may be rounded')
  if (!result.issues) return result.value
  const [issue = { message: 'it is not valid' }] = result.issues
  form.refuse(at + toPointer(...pathOf(issue)), issue.message)
}

function toLinkage(form: SeedForm, field: RelationshipField, value: unknown, at: string): unknown {
  if (field.kind === 'toMany') {
    if (!Array.isArray(value)) form.refuse(at, 'a to-many takes a list')
    return value.map((item, index) => form.toRelated(item, `${at}/${index}`, field.targets))
  }
  if (Array.isArray(value)) form.refuse(at, 'a to-one takes no list')
  if (value === null && !field.nullable) form.refuse(at, 'it cannot be empty')
  return value === null ? null : form.toRelated(value, at, field.targets)
}

/** `allowed` has the types that the entry's place leaves open. */
export function toModel(form: SeedForm, entry: SeedEntry, allowed?: readonly string[]): JsonObject {
  const type = typeOf(form, entry, allowed)
  const model: JsonObject = { type: type.name }
  if (entry.id !== undefined) model.id = toId(form, entry)
  if (isObject(entry.meta)) model['@meta'] = entry.meta
  for (const { name, value, at } of entry.fields) {
    const field = form.fieldOf(type, name, at)
    if (!field) continue
    if (Object.hasOwn(model, field.key)) form.refuse(at, `the field ${field.key} is given twice`)
    model[field.key] =
      field.kind === 'attribute' ? toValue(form, field, value, at) : toLinkage(form, field, value, at)
  }
  return model
}

export function refuseField(reading: SeedReading, type: ResourceType, name: string, at: string): never {
  reading.refuse(at, `${type.name} has no field ${JSON.stringify(name)}`)
}

/** One text for a resource's type and id. */
export function keyOf({ type, id }: JsonObject): string {
  return JSON.stringify([type, id])
}

export function groupByType(types: ResourceTypes, models: Iterable<JsonObject>): SeedModels {
  const groups: SeedModels = new Map([...types.keys()].map((type) => [type, []]))
  for (const model of models) groups.get(`${model.type}`)?.push(model)
  return groups
}

/** A response, or what `get` printed of one, often links to what it lacks. */
export function warnOfMadeUp(reading: SeedReading, links: readonly { at: string }[]): void {
  const count = links.length === 1 ? '1 resource' : `${links.length} resources`
  if (links[0]) reading.warn(links[0].at, `made up ${count} that the seed only links to`)
}
