// Decides which related models `toPlain` expands.

import { isObject, type JsonObject } from '../../spec/json.js'
import type { IncludeTree } from '../include-tree.js'
import { isRelationship } from './identity.js'
import { originOf } from './origin.js'

/** Says how to go on below the member at an index of a relationship, or nothing if it stays an identifier. */
export type Expansion = (key: string, index: number) => Expansion | undefined

/** A tree is as finite as it needs to be. */
const everything: Expansion = () => everything

export function alongPaths(paths: IncludeTree): Expansion {
  const below = new Map([...paths].map(([key, rest]) => [key, alongPaths(rest)]))
  return (key) => below.get(key)
}

/** Each resource once, where it is nearest to the root. */
export function onceEach(root: JsonObject, rolled: <Value>(value: Value) => Value): Expansion {
  if (originOf(root)?.reading.isTree) return everything
  const places = new Map([[rolled(root), new Map<string, Expansion[]>()]])
  const expansionOf =
    (below: Map<string, Expansion[]>): Expansion =>
    (key, index) =>
      below.get(key)?.[index]
  for (const [model, below] of places) {
    for (const key of Object.keys(model).filter((each) => isRelationship(model, each))) {
      const members: Expansion[] = []
      below.set(key, members)
      for (const [index, related] of [model[key]].flat().map(rolled).entries()) {
        if (!isObject(related) || places.has(related)) continue
        const next = new Map<string, Expansion[]>()
        places.set(related, next)
        members[index] = expansionOf(next)
      }
    }
  }
  return expansionOf(places.get(rolled(root)) ?? new Map())
}
