// Data is dehydrated as the text of a document, so that hydrating gives just what a fetch would.
import type { ClientConfig } from '../../src/client/config.js'
import { restoreResponse } from '../../src/client/response/restore.js'
import { identityOf, isIdentifiable } from '../../src/codec/model/identity.js'
import { resourceOf } from '../../src/codec/model/inspect.js'
import type { BoundSchema } from '../../src/schema/definition/bind-schema.js'
import type { ResourceObject } from '../../src/spec/document.js'
import { isPlainObject, type JsonObject } from '../../src/spec/json.js'
import type { Fetched } from './fetch.js'
import { objectsIn } from './objects-in.js'
import { pack, type Table, unpack } from './packing.js'
import { currentData, isInfiniteData, type Source, sourceOf } from './query-data.js'
import { succeed } from './reads.js'

interface Recipe extends Omit<Fetched, 'success'> {
  text: string
}

const MARK = 'jsonapi-kit'

/** The reply with the resources as the cache now has them. A tree with gaps would not decode, so it keeps the old. */
function textOf({ success, target, watch, tree }: Source, config: ClientConfig): string {
  const { json = JSON } = config.options
  const { raw } = success.body
  if (!watch || !tree) return raw
  const toResource = (model: unknown): ResourceObject =>
    resourceOf(model as object) ?? (model as ResourceObject)
  const all = objectsIn(tree).flatMap((model) => resourceOf(model) ?? [])
  if (all.some(({ id }) => id === undefined)) return raw
  const included = new Map(all.map((resource) => [identityOf({ ...resource }), resource]))
  for (const model of [tree].flat()) included.delete(identityOf(model as JsonObject))
  const data = Array.isArray(tree) ? tree.map(toResource) : toResource(tree)
  const text =
    json.stringify({ ...(json.parse(raw) as object), data, included: [...included.values()] }) ?? raw
  return !watch.isStale() || restoreResponse(config, target, text).ok ? text : raw
}

/** Whether data is a model, a list of them or a page. That of the app's other queries is left alone. */
function holdsModels(data: unknown): data is object {
  const isPage = isPlainObject(data) && 'next' in data && Array.isArray(data.data)
  const models = [isPage ? data.data : data].flat()
  return models.length > 0 && models.every(isIdentifiable)
}

function schemaOf({ options }: ClientConfig): BoundSchema | undefined {
  return options.schema?.bind(options.keyCase)
}

export function serializeData(data: unknown, config: ClientConfig): unknown {
  if (isInfiniteData(data)) return { ...data, pages: data.pages.map((page) => serializeData(page, config)) }
  const source = sourceOf(data)
  if (!source) return holdsModels(data) ? { [MARK]: { table: pack(data, schemaOf(config)) } } : data
  const { target, next } = source
  const recipe: Recipe = { text: textOf(source, config), target, ...(next !== undefined && { next }) }
  return { [MARK]: recipe }
}

export function deserializeData(data: unknown, config: ClientConfig): unknown {
  if (isInfiniteData(data)) return { ...data, pages: data.pages.map((page) => deserializeData(page, config)) }
  if (!isPlainObject(data) || !data[MARK]) return data
  const stored = data[MARK] as Recipe | { table: Table }
  if ('table' in stored) return unpack(stored.table, schemaOf(config))
  const { text, target, next } = stored
  return currentData({ success: succeed(restoreResponse(config, target, text)), target, next })
}
