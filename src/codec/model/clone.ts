import { isObject, type JsonObject, setOwn } from '../../spec/json.js'
import { isRelationship } from './identity.js'
import { originOf, setOrigin } from './origin.js'
import { copyValue } from './snapshot.js'

/** A deep copy of a model, or a list of them, and of all that it links to. Cycles, links and meta are kept. */
export function clone<T>(data: T): T {
  const copies = new Map<JsonObject, JsonObject>()
  function copyOf(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(copyOf)
    if (!isObject(value)) return value
    if (!copies.has(value)) copies.set(value, {})
    return copies.get(value)
  }

  const result = copyOf(data)
  // Filling one copy adds those that it links to, and the loop reaches them in turn.
  for (const [model, copy] of copies) {
    const origin = originOf(model)
    if (origin) setOrigin(copy, origin)
    for (const [key, value] of Object.entries(model)) {
      setOwn(copy, key, isRelationship(model, key, origin) ? copyOf(value) : copyValue(value, key, origin))
    }
  }
  return result as T
}
