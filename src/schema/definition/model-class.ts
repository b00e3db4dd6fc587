// The user's own class for the models of one type.

import type { JsonObject } from '../../spec/json.js'

export interface ModelClass {
  /** An instance that has none of the resource's fields yet. */
  create(): JsonObject
  has(model: object): boolean
  /** The keys that the constructor sets, which are the instance's own business unless they are fields. */
  ownKeys(): ReadonlySet<string>
}

export function toModelClass(Class: new () => object, fieldKeys: readonly string[]): ModelClass {
  let ownKeys: Set<string> | undefined
  return {
    create(): JsonObject {
      const instance = new Class() as JsonObject
      // A default in the place of a field that was not sent would be written back as the server's value.
      for (const key of ['id', ...fieldKeys]) delete instance[key]
      return instance
    },
    has: (model) => model instanceof Class,
    ownKeys(): ReadonlySet<string> {
      ownKeys ??= new Set(Object.keys(new Class()))
      return ownKeys
    },
  }
}
