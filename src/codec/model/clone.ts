import { type JsonObject, setOwn } from '../../spec/json.js'
import { blankLike, copyRelated } from './copy-shallow.js'
import { copyValue } from './copy-value.js'
import { isRelationship } from './identity.js'
import { originOf } from './origin.js'
import { rollUp } from './unrolled.js'

/** A deep copy of a model, or a list of them, and of all that it links to. Cycles, links and meta are kept. */
export function clone<T>(data: T): T {
  const rolled = rollUp(data)
  const copies = new Map<JsonObject, JsonObject>()
  function copyOf(given: JsonObject): JsonObject {
    const model = rolled(given)
    const copy = copies.get(model) ?? blankLike(model)
    copies.set(model, copy)
    return copy
  }

  const result = copyRelated(data, copyOf)
  // Filling one copy adds those that it links to, and the loop reaches them in turn.
  for (const [model, copy] of copies) {
    const origin = originOf(model)
    for (const [key, value] of Object.entries(model)) {
      setOwn(
        copy,
        key,
        isRelationship(model, key, origin) ? copyRelated(value, copyOf) : copyValue(value, key, origin),
      )
    }
  }
  return result as T
}
