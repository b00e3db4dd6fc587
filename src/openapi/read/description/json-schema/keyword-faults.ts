import { isObject, type JsonObject } from '../../../../spec/json.js'
import { cached } from '../../cached.js'
import { UNMODELLED, type View } from './view.js'

/** A bound as a number. Hand-written descriptions put it in quotes. */
export function toBound(value: unknown): number | undefined {
  const bound = typeof value === 'string' && value.trim() ? Number(value) : value
  return typeof bound === 'number' && !Number.isNaN(bound) ? bound : undefined
}

const isBound = (value: unknown): boolean => toBound(value) !== undefined
const isText = (value: unknown): boolean => typeof value === 'string'
const isFlag = (value: unknown): boolean => typeof value === 'boolean'

const KINDS: [keywords: string, kind: string, test: (value: unknown) => boolean][] = [
  ['minimum maximum multipleOf minLength maxLength minItems maxItems', 'a number', isBound],
  ['enum required allOf oneOf anyOf prefixItems', 'a list', Array.isArray],
  ['$ref format pattern', 'text', isText],
  ['nullable readOnly writeOnly', 'true or false', isFlag],
  // PHP writes an empty object as [].
  ['properties', 'an object', (value) => isObject(value) || (Array.isArray(value) && value.length === 0)],
  ['items additionalProperties', 'a schema', (value) => isFlag(value) || typeof value === 'object'],
]

function faultsOf(part: JsonObject): string[] {
  const malformed = KINDS.flatMap(([keywords, kind, test]) =>
    keywords
      .split(' ')
      .flatMap((key) => (key in part && !test(part[key]) ? `"${key}" is not ${kind}, and is ignored` : [])),
  )
  // Every name is a string, so that says nothing.
  const isIdle = JSON.stringify(part.propertyNames) === '{"type":"string"}'
  const unmodelled = UNMODELLED.filter((key) => part[key] && !(isIdle && key === 'propertyNames'))
  return [...malformed, ...unmodelled.map((key) => `"${key}" cannot be modelled, and is not checked`)]
}

const cachedFaults = cached(faultsOf)

/** Warns of each keyword of a value that its shape will not hold. */
export function warnOfKeywords({ source, parts }: View): void {
  for (const part of parts) for (const fault of cachedFaults(part)) source.warn(part, fault)
}
