// A client notes which fields a server has as relationships. In a copy of a model, `null` and `[]` do not show that.

import type { Body } from '../codec/model/model.js'
import { originOf } from '../codec/model/origin.js'
import type { RelationshipNames } from '../codec/write/writing.js'
import { asObject } from '../spec/json.js'

export function noteRelationships(names: RelationshipNames, { data, included }: Body<unknown>): void {
  for (const models of [Array.isArray(data) ? data : [data], included]) {
    for (const model of models) {
      const resource = originOf(model)?.resource
      if (!resource?.relationships) continue
      const known = names.get(resource.type) ?? new Set()
      if (known.size === 0) names.set(resource.type, known)
      for (const name in asObject(resource.relationships)) known.add(name)
    }
  }
}
