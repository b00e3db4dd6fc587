// Turns a model's value into the text of a column's value, and says when a column cannot hold it.

import { toWireValue } from '../../../src/codec/write/wire-value.js'
import { toInstantKey } from '../../../src/filter/instant.js'
import type { AttributeField } from '../../../src/schema/definition/resource-type.js'
import { writeAttribute } from '../../../src/server/attribute-value.js'
import { type Sql, toArrayText, typed } from '../statement.js'
import type { Column, ColumnKind } from './catalog.js'

const INTEGER_BITS: Record<string, bigint> = { smallint: 15n, integer: 31n, bigint: 63n }
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i
const UNSTORABLE = /[\0\p{Cs}]/u
/** The same characters as `JSON.stringify` escapes them, behind an even number of backslashes. */
const UNSTORABLE_IN_JSON = /(?<!\\)(\\\\)*\\u(0000|d[89a-f])/

function isNative(kind: ColumnKind, value: unknown): boolean {
  if (kind === 'json' || kind === 'array') return false
  if (kind === 'instant' || kind === 'date') return value instanceof Date
  if (kind === 'integer' || kind === 'decimal' || kind === 'float')
    return typeof value === 'number' || typeof value === 'bigint'
  return typeof value === (kind === 'boolean' ? 'boolean' : 'string')
}

/** The wire form of a value. One that a filter compares with may be only a part of the attribute, and is left as it is. */
export function toWire(field: AttributeField | undefined, value: unknown): unknown {
  const written = field && writeAttribute(field, value)
  return toWireValue(written && !written.issues ? written.value : value, [], JSON)
}

function toScalarText(value: unknown): string {
  if (value instanceof Date) return value.toISOString()
  return typeof value === 'object' ? JSON.stringify(value) : `${value}`
}

/** A column holds the model's value where it has that type, and otherwise the wire's. */
export function toColumnText({ kind }: Column, field: AttributeField | undefined, value: unknown): string {
  const stored = isNative(kind, value) ? value : toWire(field, value)
  if (kind === 'json') return JSON.stringify(stored)
  if (kind === 'array' && Array.isArray(stored))
    return toArrayText(stored.map((item) => (item === null ? null : toScalarText(item))))
  const text = toScalarText(stored)
  // In UTC, since a `timestamp` would drop an offset, and a `timestamptz` would assume the connection's.
  const instant = kind === 'instant' && toInstantKey(text)
  return instant ? `${instant}Z` : text
}

export function isStorable(text: string): boolean {
  return !UNSTORABLE.test(text)
}

function integerProblem({ type }: Column, text: string): string | undefined {
  const bound = 1n << (INTEGER_BITS[type] ?? 63n)
  const fits = /^(0|-?[1-9]\d{0,18})$/.test(text) && BigInt(text) >= -bound && BigInt(text) < bound
  return fits ? undefined : `It must be a whole number from ${-bound} to ${bound - 1n}`
}

/** Why a column cannot hold a value. PostgreSQL would refuse it too, but without saying which value. */
export function problemOf(column: Column, text: string): string | undefined {
  const { kind, maxLength } = column
  if (!isStorable(text) || (kind === 'json' && UNSTORABLE_IN_JSON.test(text)))
    return 'It cannot hold the character U+0000 or broken Unicode'
  if (kind === 'integer') return integerProblem(column, text)
  if (kind === 'uuid' && !UUID.test(text)) return 'It must be a UUID'
  const isTooLong = maxLength !== null && text.length > maxLength && [...text].length > maxLength
  return isTooLong ? `It may have at most ${maxLength} characters` : undefined
}

/** Ids are compared as text, so one that the column would spell otherwise names no resource. */
export function canBeId(column: Column, id: string): boolean {
  return !problemOf(column, id) && (column.kind !== 'uuid' || id === id.toLowerCase())
}

/** Those of these ids that the column could hold, as an array of its type. */
export function idList(column: Column, ids: readonly string[]): Sql {
  return typed(toArrayText(ids.filter((id) => canBeId(column, id))), `${column.type}[]`)
}
