// Fetches the relationships of models that hold only identifiers or links.

import { toList } from '../codec/include-tree.js'
import { identityOf, isIdentifiable, isLoaded, isRelationship } from '../codec/model/identity.js'
import { linksOf } from '../codec/model/inspect.js'
import type { Model } from '../codec/model/model.js'
import { decodedField, originOf } from '../codec/model/origin.js'
import { copyFields } from '../codec/read/branches.js'
import type { RelationshipObject } from '../spec/document.js'
import { fail } from '../spec/json-api-error.js'
import { hrefOf } from '../spec/links.js'
import type { Call } from './call.js'
import { type ClientConfig, type LayeredOptions, layOver } from './config.js'
import { all } from './paging/all.js'
import { readByIds } from './paging/by-ids.js'
import { perform } from './perform.js'
import { unknownError } from './response/failure.js'
import { emptyBody } from './response/interpret.js'
import type { JsonApiResponse } from './response/response.js'
import { isCallError, unwrap } from './response/results.js'

function modelsIn(value: unknown): Model[] {
  return [value].flat().filter(isIdentifiable) as Model[]
}

/** Maps one model or a list, and leaves an empty to-one as it is. */
function mapModels(value: unknown, change: (model: Model) => Model): unknown {
  if (Array.isArray(value)) return value.map((item) => mapModels(item, change))
  return isIdentifiable(value) ? change(value as Model) : value
}

/** Gives copies of some models, one for each, so that the caller's stay as they are. */
function copier(copies: Map<Model, Model>): (model: Model) => Model {
  return (model) => {
    const origin = originOf(model)
    if (!copies.has(model))
      copies.set(model, (origin ? copyFields(model, { ...origin }) : { ...model }) as Model)
    return copies.get(model) as Model
  }
}

/** Lets a copy's origin know the whole of a relationship, where it had links or a page. */
function noteLinkage(owner: Model, key: string): void {
  const origin = originOf(owner)
  if (!origin) return
  const { resource } = origin
  const name = decodedField(origin, key)?.name ?? key
  const { links: { self, related } = {}, meta } = resource.relationships?.[name] ?? {}
  const data = mapModels(owner[key], ({ type, id }) => ({ type, id }))
  const whole = { data, meta, links: { self, related } } as RelationshipObject
  origin.resource = { ...resource, relationships: { ...resource.relationships, [name]: whole } }
}

async function readRelated(config: ClientConfig, owner: Model, key: string): Promise<unknown> {
  const link = hrefOf(linksOf<object, string>(owner, key)?.related)
  const { type, id } = owner
  if (!link && !config.options.schema) fail('unexpected-data', `Found no way to load ${key} of ${type} ${id}`)
  const call: Call = {
    method: 'GET',
    target: link ? { link } : { endpoint: { kind: 'related', type, id, key } },
  }
  const first = Array.isArray(owner[key]) ? undefined : await perform(config, call)
  const isWhole = first && !(first.ok && first.body.links?.next)
  return unwrap(isWhole ? first : await all(config, call))
}

/** Fills in one relationship: by the ids of its owners or of its members where the server allows, else one by one. */
async function loadField(config: ClientConfig, owners: Model[], key: string, below: string[]): Promise<void> {
  const isUnlinked = (owner: Model): boolean =>
    owner[key] === undefined || !!linksOf<object, string>(owner, key)?.next
  const unlinked = owners.filter(isUnlinked)
  const reread = await readByIds(config, unlinked, [key, ...below.map((path) => `${key}.${path}`)])
  for (const owner of unlinked) {
    const again = reread.get(identityOf(owner))
    owner[key] = again && !isUnlinked(again) ? again[key] : await readRelated(config, owner, key)
    noteLinkage(owner, key)
  }

  const missingIn = (owner: Model): Model[] => modelsIn(owner[key]).filter((model) => !isLoaded(model))
  const found = await readByIds(config, owners.flatMap(missingIn), below)
  for (const owner of owners) {
    owner[key] = mapModels(owner[key], (model) => found.get(identityOf(model)) ?? model)
    if (missingIn(owner).length === 0) continue
    owner[key] = await readRelated(config, owner, key)
    for (const model of modelsIn(owner[key])) found.set(identityOf(model), model)
  }
}

async function loadPaths(config: ClientConfig, models: Model[], paths: readonly string[]): Promise<void> {
  const schema = config.options.schema?.bind(config.options.keyCase)
  for (const key of new Set(paths.map((path) => path.split('.')[0] as string))) {
    const below = paths.filter((path) => path.startsWith(`${key}.`)).map((path) => path.slice(key.length + 1))
    // In a polymorphic list, only some types have the relationship.
    const owners = models.filter((model) => {
      const declared = schema?.wireField(model.type, key)
      return declared ? declared.member === 'relationships' : isRelationship(model, key)
    })
    if (models.length > 0 && owners.length === 0)
      fail('invalid-query', `No model has the relationship ${key}`)
    await loadField(config, owners, key, below)
    if (below.length === 0) continue
    const copies = new Map<Model, Model>()
    for (const owner of owners) owner[key] = mapModels(owner[key], copier(copies))
    await loadPaths(config, [...copies.values()], below)
  }
}

export async function load(
  config: ClientConfig,
  models: unknown,
  include: string | readonly string[],
  options?: LayeredOptions,
): Promise<JsonApiResponse<unknown>> {
  try {
    const copies = new Map<Model, Model>()
    const data = mapModels(models, copier(copies))
    const layered = layOver(config.options, { ...options, models: 'tree' })
    await loadPaths({ ...config, options: layered }, [...copies.values()], toList(include))
    const body = { ...emptyBody(''), data }
    return {
      kind: 'Success',
      ok: true,
      status: 200,
      headers: new Headers(),
      data,
      body,
      location: null,
      contentLocation: null,
    }
  } catch (error) {
    if (isCallError(error)) return error.response
    const rethrow = options?.rethrow ?? config.options.rethrow
    return unknownError({ method: 'GET', path: `${include}`, secrets: [], rethrow }, error)
  }
}
