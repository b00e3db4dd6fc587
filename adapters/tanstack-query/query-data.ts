// The data that a query holds, and the reply that it stands for.
import type { Watch } from '../../src/cache/cache.js'
import { copyShallow } from '../../src/codec/model/copy-shallow.js'
import type { JsonObject } from '../../src/spec/json.js'
import type { Fetched } from './fetch.js'
import type { ListPage } from './option-types.js'

/** Where a query's data, or one page of it, came from. */
export interface Source extends Fetched {
  /** Present once it follows the client's cache. */
  watch?: Watch<unknown>
  /** Of a related URL, a watch of the resource that it starts from. */
  owner?: Watch<unknown>
  /** The tree that `data` was last made from. */
  tree?: unknown
  data?: unknown
}

const sources = new WeakMap<object, Source>()

/** There is none for `null`, and for what was put in a query by hand. */
export function sourceOf(data: unknown): Source | undefined {
  return sources.get(data as object)
}

/** The models or, if the source has a `next`, a page of them. Two queries never hold the same object. */
function toData(source: Source, tree: unknown): unknown {
  const { success, next, watch } = source
  // A query's data cannot be undefined.
  let data = tree ?? null
  if (next !== undefined)
    data = { data: tree, meta: success.body.meta, links: success.body.links, next } as ListPage<unknown>
  else if (watch && tree) data = Array.isArray(tree) ? [...tree] : copyShallow(tree as JsonObject)
  if (Object(data) === data) sources.set(data as object, source)
  return data
}

/** The data as it is now. A resource that was deleted stays as it last was. */
export function currentData(source: Source): unknown {
  const tree = source.watch?.get() === undefined ? (source.tree ?? source.success.data) : source.watch.get()
  if (source.data === undefined || tree !== source.tree) source.data = toData(source, tree)
  source.tree = tree
  return source.data
}

/** Lets the data that a query keeps stand for the equal data of a later reply. */
export function keepInPlaceOf(kept: unknown, fresh: unknown): void {
  const source = sourceOf(fresh)
  if (!source?.watch || Object(kept) !== kept) return
  sources.set(kept as object, source)
  source.data = kept
}

export function isInfiniteData(data: unknown): data is { pages: unknown[]; pageParams: unknown[] } {
  const { pages, pageParams } = (data ?? {}) as JsonObject
  return Array.isArray(pages) && Array.isArray(pageParams)
}
