import type { Schema } from '../src/schema/definition/define-schema.js'
import type { TypeName } from '../src/schema/types/field-types.js'
import { fillAttributes } from '../src/server/store/fill/fill-attributes.js'
import type { SeedModel } from '../src/server/store/store.js'
import { fail } from '../src/spec/json-api-error.js'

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
