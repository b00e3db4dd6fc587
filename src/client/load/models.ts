// Reads and copies the content of a relationship, which is one model, a list, or nothing.

import { isIdentifiable } from '../../codec/model/identity.js'
import type { Model } from '../../codec/model/model.js'
import { originOf } from '../../codec/model/origin.js'
import { copyFields } from '../../codec/read/branches.js'

export function modelsIn(value: unknown): Model[] {
  return [value].flat().filter(isIdentifiable) as Model[]
}

export function mapModels(value: unknown, change: (model: Model) => Model): unknown {
  if (Array.isArray(value)) return value.map((item) => mapModels(item, change))
  return isIdentifiable(value) ? change(value as Model) : value
}

/** The same content with copies that may be filled in. `copies` has one for each model, with an origin of its own. */
export function copyModels(value: unknown, copies: Map<Model, Model>): unknown {
  return mapModels(value, (model) => {
    const origin = originOf(model)
    const copy = copies.get(model) ?? ((origin ? copyFields(model, { ...origin }) : { ...model }) as Model)
    copies.set(model, copy)
    return copy
  })
}
