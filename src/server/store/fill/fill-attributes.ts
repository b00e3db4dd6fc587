// The store's `fill` option: made-up values for the required attributes that a model lacks.

import type { ResourceType } from '../../../schema/definition/resource-type.js'
import { getOwn, type JsonObject } from '../../../spec/json.js'
import { fail } from '../../../spec/json-api-error.js'
import { readAttribute } from '../../attribute-value.js'
import { sampleValue } from './sample-value.js'

/** A small number that depends on the id alone. */
function numberOf(id: string): number {
  if (/^\d{1,9}$/.test(id)) return Number(id)
  return [...id].reduce((hash, char) => (hash * 31 + (char.codePointAt(0) ?? 0)) % 9973, 0) + 1
}

/** The model with a value for each required attribute that it lacks. The values depend only on its id. */
export function fillAttributes(type: ResourceType, model: JsonObject): JsonObject {
  const filled = { ...model }
  for (const field of type.attributes) {
    if (getOwn(model, field.key) !== undefined || !field.validator.read(undefined).issues) continue
    const result = readAttribute(field, sampleValue(field.validator, field.key, numberOf(`${model.id}`)))
    if (result.issues)
      fail('invalid-model', `No value could be made up for ${type.name}.${field.key}; give it one`)
    filled[field.key] = result.value
  }
  return filled
}
