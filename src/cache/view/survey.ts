import type { IncludeTree } from '../../codec/include-tree.js'
import { decodedField, originOf } from '../../codec/model/origin.js'
import type { ResourceObject } from '../../spec/document.js'
import type { JsonObject } from '../../spec/json.js'

/** How far a watch follows relationships that no `include` names. */
const MAX_DEPTH = 8

/** The paths along which some models hold others, and the resources of them all. Each model is visited once. */
export function surveyModels(data: unknown): { include: IncludeTree; resources: ResourceObject[] } {
  const include: IncludeTree = new Map()
  const resources: ResourceObject[] = []
  const places = new Map([data].flat().map((model) => [model, { tree: include, depth: 0 }]))
  for (const [model, { tree, depth }] of places) {
    const origin = originOf(model)
    if (!origin) continue
    resources.push(origin.resource)
    for (const [key, value] of depth < MAX_DEPTH ? Object.entries(model as JsonObject) : []) {
      const loaded = [value].flat().filter(originOf)
      if (loaded.length === 0) continue
      const name = decodedField(origin, key)?.name ?? key
      const below = tree.get(name) ?? new Map()
      tree.set(name, below)
      for (const related of loaded)
        if (!places.has(related)) places.set(related, { tree: below, depth: depth + 1 })
    }
  }
  return { include, resources }
}
