import type { Schema } from '../schema/definition/define-schema.js'
import type { ResourceType } from '../schema/definition/resource-type.js'
import type { TypeName } from '../schema/types/field-types.js'
import { getOwn, type JsonObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { readAttribute } from './attribute-value.js'
import { sampleValue } from './sample-value.js'
import type { SeedModel } from './store/store.js'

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

/** Makes models in which a test states only what it cares about. */
export interface Factory<S> {
  /** A model with the given fields, the next id of its type, and made-up values for other required attributes. */
  build<Type extends TypeName<S>>(
    type: Type,
    fields?: SeedModel<S, Type, true>,
  ): SeedModel<S, Type> & { type: Type; id: string }
}

/** Makes a factory. Two factories given the same calls make the same models. */
export function createFactory<S extends Schema<unknown, unknown>>(schema: S): Factory<S> {
  const { types } = schema.bind()
  const counts = new Map<string, number>()
  return {
    build(name, fields): never {
      const type =
        types.get(name) ?? fail('invalid-model', `${JSON.stringify(name)} is not a type of the schema`)
      const count = (counts.get(name) ?? 0) + 1
      counts.set(name, count)
      // The schema that types the result is the one that filled it.
      return fillAttributes(type, { type: name, id: `${count}`, ...fields }) as never
    },
  }
}
