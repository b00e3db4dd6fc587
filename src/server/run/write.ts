import type { Identifier } from '../../codec/model/model.js'
import type { RelationshipField, ResourceType } from '../../schema/definition/resource-type.js'
import { getOwn, type JsonObject } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'
import { type Entry, type Exchange, givenLinkage, toEntry } from '../exchange.js'
import { forbidden, notFound, quote } from '../http-error.js'
import { type LocalIds, readLinkage, readResourceInput, refuseReadOnly } from '../request/input.js'
import { Answer, type AnswerDetails } from '../source.js'
import { canFind, loadAll } from './load.js'
import { requireOne } from './read.js'

// Each function here serves both a route and the matching atomic operation. `holder` is what has the `data`.

export type WriteResult = AnswerDetails<Entry>

type Linked = Identifier | Identifier[] | null

function toResult(type: ResourceType, result: unknown): WriteResult {
  const details = (result instanceof Answer ? result.details : { data: result }) as AnswerDetails<JsonObject>
  return { ...details, data: details.data ? toEntry(type, details.data) : undefined }
}

function unsupported(what: string, pointer = '/data'): never {
  throw forbidden(`This server does not ${what}`, { pointer })
}

/** The resource to change, where its source can find one. */
async function findOwner(exchange: Exchange, type: ResourceType, id: string): Promise<Entry | undefined> {
  if (canFind(exchange, type.name)) return (await requireOne(exchange, type, id)).data
  if (await exchange.ruleOf(type.name))
    throw new Error(`A rule hides some ${type.name}, so their source needs findOne or findMany`)
  return undefined
}

/** Refuses linkage to a resource that is missing or hidden. */
async function checkTargets(
  exchange: Exchange,
  values: readonly (readonly [Linked, pointer: string])[],
): Promise<void> {
  const targets = values
    .flatMap(([value, pointer]) =>
      Array.isArray(value)
        ? value.map((item, index) => ({ ...item, pointer: `${pointer}/${index}` }))
        : value
          ? [{ ...value, pointer }]
          : [],
    )
    .filter(({ type }) => canFind(exchange, type))
  const loaded = await loadAll(exchange, targets)
  const missing = targets.find(({ type, id }) => !loaded.get(type)?.get(id))
  if (missing)
    throw notFound(`There is no ${missing.type} ${quote(missing.id)}`, { pointer: missing.pointer })
}

function linkedIn(model: JsonObject, type: ResourceType): [Linked, string][] {
  return type.relationships.map((field) => [
    getOwn(model, field.key) as Linked,
    toPointer('data', 'relationships', field.name, 'data'),
  ])
}

/** Those of these resources that a rule hides, or that do not exist and so must look the same. */
async function hiddenAmong(exchange: Exchange, identifiers: readonly Identifier[]): Promise<Identifier[]> {
  const guarded: Identifier[] = []
  for (const identifier of identifiers) if (await exchange.ruleOf(identifier.type)) guarded.push(identifier)
  const loaded = await loadAll(exchange, guarded)
  return guarded.filter(({ type, id }) => !loaded.get(type)?.get(id))
}

/** A caller replaces only the members that it can see, and the null that a hidden to-one reads as changes nothing. */
async function keepHidden(
  exchange: Exchange,
  owner: Entry | undefined,
  field: RelationshipField,
  value: Linked,
): Promise<Linked> {
  const hidden = owner ? await hiddenAmong(exchange, givenLinkage(owner, field) ?? []) : []
  return Array.isArray(value) ? [...value, ...hidden] : (value ?? hidden[0] ?? null)
}

export async function create(
  exchange: Exchange,
  type: ResourceType,
  holder: JsonObject,
  localIds?: LocalIds,
): Promise<WriteResult> {
  const source = exchange.sourceOf(type.name)
  if (!source.create) unsupported(`create ${type.name}`)
  const model = readResourceInput(holder, type, undefined, localIds)
  await checkTargets(exchange, linkedIn(model, type))
  const result = toResult(type, await source.create({ ...exchange.call, model }))
  if (!result.data && model.id === undefined && result.status !== 202) {
    throw new Error(
      `create of ${type.name} must give the resource, or answer 202, since the client made no id`,
    )
  }
  return result
}

export async function update(
  exchange: Exchange,
  type: ResourceType,
  id: string,
  holder: JsonObject,
  localIds?: LocalIds,
): Promise<WriteResult> {
  const source = exchange.sourceOf(type.name)
  if (!source.update) unsupported(`update ${type.name}`)
  const changes = readResourceInput(holder, type, id, localIds)
  const owner = await findOwner(exchange, type, id)
  await checkTargets(exchange, linkedIn(changes, type))
  for (const field of type.relationships) {
    if (Object.hasOwn(changes, field.key))
      changes[field.key] = await keepHidden(exchange, owner, field, changes[field.key] as Linked)
  }
  return toResult(type, await source.update({ ...exchange.call, id, changes }))
}

export async function remove(exchange: Exchange, type: ResourceType, id: string): Promise<WriteResult> {
  const source = exchange.sourceOf(type.name)
  if (!source.delete) unsupported(`delete ${type.name}`, '')
  await findOwner(exchange, type, id)
  return { ...toResult(type, await source.delete({ ...exchange.call, id })), data: undefined }
}

export type RelationshipMethod = 'setRelationship' | 'addToRelationship' | 'removeFromRelationship'

export async function editRelationship(
  exchange: Exchange,
  { type, id, field }: { type: ResourceType; id: string; field: RelationshipField },
  method: RelationshipMethod,
  holder: JsonObject,
  localIds?: LocalIds,
): Promise<WriteResult> {
  const source = exchange.sourceOf(type.name)
  if (!source[method]) unsupported(`edit ${quote(field.name)} in this way`)
  refuseReadOnly(field, '/data')
  let value = readLinkage(holder, field, '', localIds)
  const owner = await findOwner(exchange, type, id)
  if (method === 'removeFromRelationship' && Array.isArray(value)) {
    const hidden = new Set(await hiddenAmong(exchange, value))
    value = value.filter((identifier) => !hidden.has(identifier))
  } else await checkTargets(exchange, [[value, '/data']])
  if (method === 'setRelationship') value = await keepHidden(exchange, owner, field, value)
  // Only a to-many, whose linkage is a list, is routed to the methods that take one.
  const result = await source[method]({
    ...exchange.call,
    id,
    relationship: field.key,
    value: value as Identifier[],
  })
  return { ...toResult(type, result), data: undefined }
}
