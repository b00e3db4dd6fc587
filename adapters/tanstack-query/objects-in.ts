import { originOf } from '../../src/codec/model/origin.js'
import { isPlainObject } from '../../src/spec/json.js'

/** The arrays, plain objects and models in some data, each once, however they link to each other. */
export function objectsIn(data: unknown): object[] {
  const found = new Set<object>([[data]])
  for (const object of found) {
    for (const value of Object.values(object))
      if (Array.isArray(value) || isPlainObject(value) || originOf(value)) found.add(value)
  }
  return [...found]
}
