import type { ClientConfig } from '../../src/client/config.js'
import type { Success } from '../../src/client/response/response.js'
import { restoreResponse } from '../../src/client/response/restore.js'
import { unwrap } from '../../src/client/response/results.js'
import { isIdentifiable } from '../../src/codec/model/identity.js'
import { toPlain } from '../../src/codec/model/to-plain.js'
import { isPlainObject } from '../../src/spec/json.js'
import type { ListPage, PageParam } from './option-types.js'
import { isInfiniteData } from './structural-sharing.js'

// Data is dehydrated as the text that it was decoded from, so that hydrating gives just what a fetch would.

interface Recipe {
  text: string
  /** The path and query below the base URL, which may differ between a server and a browser. */
  target: string
  /** Present if the data is a page. */
  next?: PageParam
}

const MARK = 'jsonapi-kit'
const recipes = new WeakMap<object, Recipe>()

/** The data of a query: the models or, if `next` is given, a page of them. */
export function toData({ data, body }: Success<unknown>, target: string, next?: PageParam): unknown {
  const page =
    next === undefined ? undefined : ({ data, meta: body.meta, links: body.links, next } as ListPage<unknown>)
  // A query's data cannot be undefined.
  const result = page ?? data ?? null
  if (result) recipes.set(result, { text: body.raw, target, ...(next !== undefined && { next }) })
  return result
}

export function serializeData(data: unknown): unknown {
  if (isInfiniteData(data)) return { ...data, pages: data.pages.map(serializeData) }
  const recipe = recipes.get(data as object)
  if (recipe) return { [MARK]: recipe }
  // Models that were put in the cache by hand have no text.
  return [data].flat().every(isIdentifiable) ? toPlain(data) : data
}

export function deserializeData(data: unknown, config: ClientConfig): unknown {
  if (isInfiniteData(data)) return { ...data, pages: data.pages.map((page) => deserializeData(page, config)) }
  if (!isPlainObject(data) || !data[MARK]) return data
  const { text, target, next } = data[MARK] as Recipe
  const response = restoreResponse(config, target, text)
  unwrap(response)
  return toData(response as Success<unknown>, target, next)
}
