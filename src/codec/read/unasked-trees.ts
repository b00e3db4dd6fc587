// Trees for a request without `include`: what the server included anyway is expanded once for each root.

import { type JsonObject, setOwn } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import type { Body } from '../model/model.js'
import { type Origin, originOf } from '../model/origin.js'
import { cut, edgesOf, type Grow, regrow, sprout } from './branches.js'

/** Below this level a resource stays an identifier, so that code which recurses can take the tree. */
const MAX_LEVELS = 64

/** How many links may be followed in all. Roots that reach the same dense graph multiply. */
const MAX_LINKS = 5_000_000

/** `growLeaf` gives a resource's model with nothing expanded, which all trees share. */
export function growUnasked({ data }: Body, growLeaf: Grow): Grow {
  const primary = new Set([data].flat().map(originOf))
  const leadsFurther = new Map<Origin, boolean>()
  let links = 0

  function isIncluded(related: unknown): boolean {
    const origin = originOf(related)
    return !!origin && !primary.has(origin)
  }

  function leadsToIncluded(origin: Origin): boolean {
    const leads =
      leadsFurther.get(origin) ??
      edgesOf(origin).some(({ value }) => (Array.isArray(value) ? value.some(isIncluded) : isIncluded(value)))
    leadsFurther.set(origin, leads)
    return leads
  }

  // Breadth first, so that a resource is expanded where it is nearest to the root.
  return (root) => {
    const seen = new Set<Origin>()
    const queue: { model: JsonObject; origin: Origin; level: number }[] = []

    function expand(origin: Origin, level: number): JsonObject {
      seen.add(origin)
      if (level === MAX_LEVELS || !leadsToIncluded(origin)) return growLeaf(origin)
      const model = sprout(origin)
      queue.push({ model, origin, level })
      return model
    }

    const tree = expand(root, 1)
    for (const { model, origin, level } of queue) {
      const grow: Grow = (related) => {
        if (++links > MAX_LINKS)
          fail('too-deep', `The trees have over ${MAX_LINKS} links; give include paths`)
        return seen.has(related) || primary.has(related) ? cut(related) : expand(related, level + 1)
      }
      for (const { key, value } of edgesOf(origin)) setOwn(model, key, regrow(value, grow))
    }
    return tree
  }
}
