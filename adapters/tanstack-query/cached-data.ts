import { equals } from '../../src/codec/model/equals.js'
import { originOf } from '../../src/codec/model/origin.js'
import { isPlainObject, type JsonObject } from '../../src/spec/json.js'

/** The arrays and plain objects in some data, each once, however they link to each other. */
function objectsIn(data: unknown): Set<object> {
  const found = new Set<object>([[data]])
  for (const object of found) {
    for (const value of Object.values(object))
      if (Array.isArray(value) || isPlainObject(value)) found.add(value)
  }
  return found
}

/** Whether data holds a model or an identifier of one of these types. */
export function holdsType(data: unknown, types: ReadonlySet<unknown>): boolean {
  return [...objectsIn(data)].some((object) => 'id' in object && types.has((object as JsonObject).type))
}

/** What `metaOf` and `linksOf` would give, which `equals` does not look at. */
function hiddenState(data: unknown): string {
  const resources = [...objectsIn(data)].map((object) => originOf(object)?.resource)
  return JSON.stringify(
    resources.map((resource) => resource && [resource.meta, resource.links, resource.relationships]),
  )
}

function isSame(old: unknown, fresh: unknown): boolean {
  try {
    return equals(old, fresh) && hiddenState(old) === hiddenState(fresh)
  } catch {
    // A `select` can return something that cannot be compared, and then it counts as changed.
    return false
  }
}

export function isInfiniteData(data: unknown): data is { pages: unknown[]; pageParams: unknown[] } {
  return isPlainObject(data) && Array.isArray(data.pages) && Array.isArray(data.pageParams)
}

/**
 * Keeps the old data, or an old page, if it is unchanged. TanStack Query's own sharing copies objects
 * one by one, which would run in circles on a cycle and lose the links and meta.
 */
export function structuralSharing(old: unknown, fresh: unknown): unknown {
  if (!isInfiniteData(old) || !isInfiniteData(fresh)) return isSame(old, fresh) ? old : fresh
  const pages = fresh.pages.map((page, index) => structuralSharing(old.pages[index], page))
  const isUnchanged =
    pages.length === old.pages.length && pages.every((page, index) => page === old.pages[index])
  return isUnchanged ? old : { ...fresh, pages }
}
