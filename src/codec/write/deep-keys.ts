// Under `deepKeys`, spells the keys inside an attribute's value for the wire.

import { asObject, getOwn, isObject, type JsonObject, setOwn } from '../../spec/json.js'
import type { Rename } from '../key-case.js'
import type { Reading } from '../model/origin.js'
import { keysByNewName } from '../nested-value.js'

/**
 * A key goes back as the server spelt it, which the key case may not be able to tell: as at the same place in `sent`,
 * else as anywhere in the document.
 */
export function toWireKeys(
  value: unknown,
  sent: unknown,
  toWire: Rename,
  reading: Reading | undefined,
): unknown {
  if (Array.isArray(value)) {
    const items: unknown[] = Array.isArray(sent) ? sent : []
    return value.map((item, index) => toWireKeys(item, items[index] ?? items[0], toWire, reading))
  }
  if (!isObject(value)) return value
  const twin = asObject(sent) as JsonObject | undefined
  const spelling = twin && reading?.deepNames && reading.rename && keysByNewName(twin, reading.rename)
  const rename: Rename = (key) =>
    (spelling ? spelling.get(key) : undefined) ?? reading?.deepNames?.get(key) ?? toWire(key)
  const copy: JsonObject = {}
  for (const [name, key] of keysByNewName(value, rename)) {
    setOwn(copy, name, toWireKeys(value[key], getOwn(twin, name), toWire, reading))
  }
  return copy
}
