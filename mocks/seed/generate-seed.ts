// Makes up the data that `serve` starts with when it is given no seed.

import type { Identifier } from '../../src/codec/model/model.js'
import type {
  RelationshipField,
  ResourceType,
  ResourceTypes,
} from '../../src/schema/definition/resource-type.js'
import { readAttribute } from '../../src/server/attribute-value.js'
import { sampleValue } from '../../src/server/store/fill/sample-value.js'
import type { JsonObject } from '../../src/spec/json.js'

/** Models by type, in their own names and values. */
export type Models = Map<string, (JsonObject & Identifier)[]>

const MEMBERS_OF_A_TO_MANY = 2

/** Optional attributes get a value too, since a front end wants something to show. */
function toModel(type: ResourceType, number: number): JsonObject & Identifier {
  const model: JsonObject & Identifier = { type: type.name, id: `${number}` }
  for (const field of type.attributes) {
    const value = sampleValue(field.validator, field.key, number)
    const result = value === undefined ? undefined : readAttribute(field, value)
    if (result && !result.issues) model[field.key] = result.value
  }
  return model
}

function inverseOf(
  types: ResourceTypes,
  field: RelationshipField,
  target: string,
): RelationshipField | undefined {
  return types.get(target)?.relationships.find(({ key }) => key === field.inverse)
}

function linkToOne(types: ResourceTypes, models: Models, type: ResourceType, field: RelationshipField): void {
  for (const [index, model] of (models.get(type.name) ?? []).entries()) {
    if (Object.hasOwn(model, field.key)) continue
    const target = field.targets[index % field.targets.length] as string
    const all = models.get(target) ?? []
    const back = inverseOf(types, field, target)
    let related: (JsonObject & Identifier) | undefined
    if (back?.kind === 'toOne') {
      related = all.find((other) => other !== model && !Object.hasOwn(other, back.key))
      if (related) related[back.key] = { type: model.type, id: model.id }
    } else if (target === type.name) {
      // A parent comes before its children, so that walking up ends.
      related = all[Math.floor((index - 1) / 2)]
    } else related = all[Math.floor(index / 2)]
    if (related) model[field.key] = { type: related.type, id: related.id }
  }
}

function linkToMany(
  types: ResourceTypes,
  models: Models,
  type: ResourceType,
  field: RelationshipField,
): void {
  // The members of the others follow from their to-one.
  const targets = field.targets.filter((target) => inverseOf(types, field, target)?.kind !== 'toOne')
  if (targets.length === 0) return
  for (const [index, model] of (models.get(type.name) ?? []).entries()) {
    const members = Array.from({ length: MEMBERS_OF_A_TO_MANY }, (_, step) => {
      const target = targets[(index + step) % targets.length] as string
      const all = models.get(target) ?? []
      const pastItself = target === type.name ? 1 : 0
      return all[(index + step + pastItself) % all.length] as Identifier
    })
    model[field.key] = [...new Set(members)].map(({ type: name, id }) => ({ type: name, id }))
  }
}

/** So many linked models of each type. The same schema always gives the same. */
export function generateSeed(types: ResourceTypes, count: number): Models {
  const models: Models = new Map()
  for (const type of types.values()) {
    const made = Array.from({ length: count }, (_, index) => toModel(type, index + 1))
    models.set(type.name, made)
  }
  for (const type of types.values()) {
    for (const field of type.relationships) {
      if (field.kind === 'toOne') linkToOne(types, models, type, field)
      else linkToMany(types, models, type, field)
    }
  }
  return models
}
