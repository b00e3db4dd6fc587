import { isDeepStrictEqual } from 'node:util'
import type {
  AttributeField,
  RelationshipField,
  ResourceType,
  ResourceTypes,
} from '../../schema/definition/resource-type.js'
import { pathOf } from '../../schema/definition/standard-schema.js'
import { readAttribute } from '../../server/attribute-value.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'
import { CliError } from '../output/cli-error.js'
import { counted } from '../output/counted.js'
import { printWarning } from '../output/terminal.js'
import { fromDocument, fromModel, type Refuse, type SeedEntry } from './seed-entries.js'

/** Models by type, as `createStore` takes them. */
export type SeedModels = Map<string, JsonObject[]>

interface Resource {
  model: JsonObject
  /** The first place that names it. */
  at: string
  /** Where a list has it. One that is only nested or linked to has no such place. */
  statedAt?: string
}

function hasFields({ type, id, ...fields }: JsonObject): boolean {
  return Object.keys(fields).length > 0
}

function holdsRounded(value: unknown): boolean {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER
  return typeof value === 'object' && !!value && Object.values(value).some(holdsRounded)
}

/** The entries of a list of models or of lists by type, each with the types that it may have. */
function entriesOf(seed: unknown, types: ResourceTypes, refuse: Refuse): [SeedEntry, string[]?][] {
  if (Array.isArray(seed)) return seed.map((model, index) => [fromModel(model, `/${index}`, refuse)])
  if (!isObject(seed))
    return refuse('', 'a seed is lists of models by type, a list of models, or a JSON:API document')
  return Object.entries(seed).flatMap(([type, list]) => {
    const at = toPointer(type)
    if (!types.has(type)) refuse(at, `the schema has no type ${JSON.stringify(type)}`)
    if (!Array.isArray(list)) return refuse(at, 'it must be a list of models')
    return list.map((model, index): [SeedEntry, string[]] => [
      fromModel(model, `${at}/${index}`, refuse),
      [type],
    ])
  })
}

/** Turns a parsed seed file, whose values are those of the wire, into models. `name` is for messages. */
export function readSeed(seed: unknown, name: string, types: ResourceTypes): SeedModels {
  const refuse: Refuse = (at, cause) => {
    throw new CliError(`${name}${at && '#'}${at}: ${cause}`)
  }
  const models: SeedModels = new Map([...types.keys()].map((type) => [type, []]))
  const known = new Map<string, Resource>()

  /** A nested model may stand in several places. Its copies add up, and must agree. */
  function admit(model: JsonObject, at: string): Resource {
    const key = JSON.stringify([model.type, model.id])
    const first = known.get(key) ?? { at, model }
    known.set(key, first)
    for (const [field, value] of Object.entries(model)) {
      if (Object.hasOwn(first.model, field) && !isDeepStrictEqual(first.model[field], value))
        refuse(at, `another copy of this resource has a different ${field}`)
      first.model[field] = value
    }
    return first
  }

  function typeOf({ type: given, at }: SeedEntry, allowed?: readonly string[]): ResourceType {
    const wanted = given ?? (allowed?.length === 1 ? allowed[0] : undefined)
    if (typeof wanted !== 'string')
      return refuse(at, `it needs a type${allowed ? `: ${allowed.join(' or ')}` : ''}`)
    if (allowed && !allowed.includes(wanted)) refuse(`${at}/type`, `the type must be ${allowed.join(' or ')}`)
    return types.get(wanted) ?? refuse(`${at}/type`, `the schema has no type ${JSON.stringify(wanted)}`)
  }

  function idOf({ id, at }: SeedEntry): JsonObject {
    if (id === undefined) return {}
    if (Number.isSafeInteger(id) || (typeof id === 'string' && !/^\.{0,2}$/.test(id))) return { id: `${id}` }
    return refuse(`${at}/id`, 'an id must be text that a URL can hold, or a whole number below 2^53')
  }

  function toValue(field: AttributeField, value: unknown, at: string): unknown {
    const result = readAttribute(field, value)
    if (holdsRounded(value)) printWarning(`${name}#${at}: a number beyond 2^53 may be rounded`)
    if (!result.issues) return result.value
    const [issue = { message: 'it is not valid' }] = result.issues
    return refuse(at + toPointer(...pathOf(issue)), issue.message)
  }

  function toRelated(field: RelationshipField, given: unknown, at: string): JsonObject {
    const isId = typeof given === 'string' || typeof given === 'number'
    const entry = fromModel(isId ? { id: given } : given, at, refuse)
    // An identifier may have meta, which a store has no place for.
    const model = toModel(isDocument ? { ...entry, fields: [] } : entry, field.targets)
    if (model.id === undefined) return isDocument ? refuse(at, 'it needs an id') : model
    admit(model, at)
    return { type: model.type, id: model.id }
  }

  function toLinkage(field: RelationshipField, value: unknown, at: string): unknown {
    if (Array.isArray(value) !== (field.kind === 'toMany'))
      refuse(at, field.kind === 'toMany' ? 'a to-many takes a list' : 'a to-one takes no list')
    if (Array.isArray(value)) return value.map((item, index) => toRelated(field, item, `${at}/${index}`))
    if (value === null) return field.nullable ? null : refuse(at, 'it cannot be empty')
    return toRelated(field, value, at)
  }

  function toModel(entry: SeedEntry, allowed?: readonly string[]): JsonObject {
    const type = typeOf(entry, allowed)
    const model: JsonObject = { type: type.name, ...idOf(entry) }
    for (const [given, value, at] of entry.fields) {
      const field = (isDocument ? undefined : type.byKey.get(given)) ?? type.byName.get(given)
      if (!field) return refuse(at, `${type.name} has no field ${JSON.stringify(given)}`)
      if (Object.hasOwn(model, field.key)) refuse(at, `the field ${field.key} is given twice`)
      model[field.key] = field.kind === 'attribute' ? toValue(field, value, at) : toLinkage(field, value, at)
    }
    return model
  }

  const isDocument = isObject(seed) && 'data' in seed && !types.has('data')
  const entries = isDocument
    ? fromDocument(seed, refuse).map((entry): [SeedEntry] => [entry])
    : entriesOf(seed, types, refuse)
  for (const [entry, allowed] of entries) {
    const model = toModel(entry, allowed)
    const resource: Resource = model.id === undefined ? { at: entry.at, model } : admit(model, entry.at)
    if (resource.statedAt) refuse(entry.at, `this resource is also at ${resource.statedAt}`)
    resource.statedAt = entry.at
    models.get(model.type as string)?.push(resource.model)
  }

  const nested = [...known.values()].filter(({ statedAt }) => !statedAt)
  for (const { model } of nested) models.get(model.type as string)?.push(model)
  const bare = nested.filter(({ model }) => !hasFields(model))
  if (!bare[0]) return models
  const { at, model } = bare[0]
  // A response, or what `get` printed of one, often links to what it lacks. In lists by type that is a slip.
  if (!isDocument && !Array.isArray(seed))
    refuse(at, `the seed has no ${model.type} ${JSON.stringify(model.id)}`)
  printWarning(`${name}#${at}: made up ${counted(bare.length, 'resource')} that the seed only links to`)
  return models
}
