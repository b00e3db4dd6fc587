// Makes one resource object of those that a document repeats. The first copy wins, and later ones fill its gaps.

import type { ResourceObject } from '../../spec/document.js'
import { isObject } from '../../spec/json.js'

type Merge = (values: readonly unknown[], name: string) => unknown

/** An object with every member that a copy has, each made from all the values that are given for it. */
function mergeBy(copies: readonly unknown[], merge: Merge): unknown {
  const members = new Map<string, unknown[]>()
  for (const [name, value] of copies.filter(isObject).flatMap(Object.entries)) {
    if (!members.has(name)) members.set(name, [])
    members.get(name)?.push(value)
  }
  if (members.size === 0) return copies[0]
  return Object.fromEntries([...members].map(([name, values]) => [name, merge(values, name)]))
}

function mergeMembers(copies: readonly unknown[]): unknown {
  return mergeBy(copies, ([first]) => first)
}

function mergeRelationships(copies: readonly unknown[]): unknown {
  return mergeBy(copies, mergeMembers)
}

export function mergeResource(copies: readonly ResourceObject[]): ResourceObject {
  const merge: Merge = (values, name) =>
    name === 'relationships' ? mergeRelationships(values) : mergeMembers(values)
  return mergeBy(copies, merge) as ResourceObject
}
