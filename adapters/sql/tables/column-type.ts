// Chooses the type of a new column. A validator cannot name its type, so it is tried with values.

import type { AttributeField } from '../../../src/schema/definition/resource-type.js'
import { readAttribute } from '../../../src/server/attribute-value.js'
import { sampleValue } from '../../../src/server/store/fill/sample-value.js'

/** Text sorts by code point, as it does in the memory store, whatever the database's locale. */
export const TEXT = 'text collate "C"'

/** They show a validator that takes several kinds of value. */
const PROBES = ['text', 1.5, 1, true, {}, []]

function typeOfText(text: string): string {
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return 'date'
  return /^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(text) ? 'timestamptz' : TEXT
}

/** The column for one value, or nothing if the validator refuses it. */
function typeOfValue(field: AttributeField, wire: unknown): string | undefined {
  const result = wire === undefined || wire === null ? undefined : readAttribute(field, wire)
  if (!result || result.issues) return undefined
  if (result.value instanceof Date) return 'timestamptz'
  if (typeof result.value === 'bigint') return 'numeric'
  const stored = typeof result.value === 'object' ? wire : result.value
  if (typeof stored === 'string') return typeOfText(stored)
  if (typeof stored === 'number') return 'double precision'
  return typeof stored === 'boolean' ? 'boolean' : 'jsonb'
}

/** Whether a fraction is refused for being one, and not for its size. */
function isWholeNumber({ validator }: AttributeField, sample: unknown): boolean {
  const read = validator.read(sample)
  if (typeof sample !== 'number' || read.issues || read.value !== sample) return false
  // zod says so in `expected`, and valibot in `type`.
  const issues = (validator.read(sample + 0.5).issues ?? []) as readonly {
    expected?: string
    type?: string
  }[]
  return issues.some(({ expected, type }) => expected === 'int' || /^(safe_)?integer$/.test(`${type}`))
}

export function columnType(field: AttributeField): string {
  const sample = sampleValue(field.validator, field.key, 1)
  const types = new Set([sample, ...PROBES].flatMap((value) => typeOfValue(field, value) ?? []))
  const [type = 'jsonb'] = types
  if (types.size > 1) return 'jsonb'
  return type === 'double precision' && isWholeNumber(field, sample) ? 'bigint' : type
}

/** Whether every stored resource has a value. */
export function isAlwaysThere({ validator }: AttributeField): boolean {
  const fallback = validator.read(undefined)
  const hasValue = !!fallback.issues || (fallback.value !== undefined && fallback.value !== null)
  return hasValue && !!validator.read(null).issues
}
