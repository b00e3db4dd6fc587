// Turns what a column holds, as PostgreSQL writes it in JSON, into a model's value.

import { toInstantKey } from '../../../src/filter/instant.js'
import type { AttributeField } from '../../../src/schema/definition/resource-type.js'
import { readAttribute, writeAttribute } from '../../../src/server/attribute-value.js'
import type { ColumnKind } from './catalog.js'

/** One thing that a column's text could mean, or `undefined` if it cannot mean that. */
type Reading = (text: string) => unknown

const asText: Reading = (text) => text
const asBigint: Reading = (text) => (/^-?\d+$/.test(text) ? BigInt(text) : undefined)
const asSafeInteger: Reading = (text) => (Number.isSafeInteger(Number(text)) ? Number(text) : undefined)

/** In UTC, with milliseconds, and with microseconds if it has any. */
function asIsoText(text: string): string {
  const key = toInstantKey(text)
  return key ? `${key.replace(/(000){1,2}$/, '')}Z` : text
}

const READINGS: Partial<Record<ColumnKind, Reading[]>> = {
  integer: [asSafeInteger, asBigint, asText],
  decimal: [Number, asBigint, asText],
  date: [asText, (text) => new Date(text)],
  instant: [
    (text) => new Date(asIsoText(text)),
    asIsoText,
    (text) => asIsoText(text).replace(/\.000Z$/, 'Z'),
    (text) => new Date(asIsoText(text)).toJSON(),
  ],
}

/** The reading that last suited each attribute. It is tried first, since a validator is slow to refuse. */
const lastReadings = new WeakMap<AttributeField, Reading>()

/** A value that fits in no form is given as it is, and the server then reports it. */
function fromWire(field: AttributeField, candidates: readonly unknown[]): unknown {
  for (const candidate of candidates) {
    const result = readAttribute(field, candidate)
    if (!result.issues) return result.value
  }
  return candidates[0]
}

function fromText(field: AttributeField, readings: readonly Reading[], text: string): unknown {
  const last = lastReadings.get(field)
  const candidates: unknown[] = []
  for (const reading of last && readings.includes(last) ? [last, ...readings] : readings) {
    const value = reading(text)
    if (value === undefined) continue
    candidates.push(value)
    if (writeAttribute(field, value).issues) continue
    lastReadings.set(field, reading)
    return value
  }
  return fromWire(field, candidates)
}

export function fromColumn(kind: ColumnKind, field: AttributeField, stored: unknown): unknown {
  if (stored === null) return null
  const readings = READINGS[kind]
  if (readings) return fromText(field, readings, `${stored}`)
  if (kind === 'json' || kind === 'array') return fromWire(field, [stored])
  const isModelValue = typeof stored === field.validator.passes || !writeAttribute(field, stored).issues
  return isModelValue ? stored : fromWire(field, [stored])
}
