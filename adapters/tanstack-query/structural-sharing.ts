// Keeps the identity of data that a refetch did not change.
import { equals } from '../../src/codec/model/equals.js'
import { originOf } from '../../src/codec/model/origin.js'
import { objectsIn } from './objects-in.js'
import { isInfiniteData, keepInPlaceOf } from './query-data.js'

/** What `metaOf` and `linksOf` would give, which `equals` does not look at. */
function hiddenState(data: unknown): string {
  const resources = objectsIn(data).map((object) => originOf(object)?.resource)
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

function keepIfSame(old: unknown, fresh: unknown): unknown {
  if (old === fresh || !isSame(old, fresh)) return fresh
  keepInPlaceOf(old, fresh)
  return old
}

/**
 * Keeps the old data, or an old page, if it is unchanged. TanStack Query's own sharing copies objects
 * one by one, which would run in circles on a cycle and lose the links and meta.
 */
export function structuralSharing(old: unknown, fresh: unknown): unknown {
  if (!isInfiniteData(old) || !isInfiniteData(fresh)) return keepIfSame(old, fresh)
  const pages = fresh.pages.map((page, index) => structuralSharing(old.pages[index], page))
  const isUnchanged =
    pages.length === old.pages.length && pages.every((page, index) => page === old.pages[index])
  return isUnchanged ? old : { ...fresh, pages }
}
