// Builds and walks JSON Schema.
import { isObject, type JsonObject } from '../../spec/json.js'

/** A JSON Schema of draft 2020-12, until `toVersion30` rewrites it. */
export type JsonSchema = JsonObject

export const STRING: JsonSchema = { type: 'string' }
export const NULL: JsonSchema = { type: 'null' }

export function objectOf(properties: JsonObject, required: readonly string[] = []): JsonSchema {
  return { type: 'object', ...(required.length > 0 && { required }), properties }
}

export function arrayOf(items: JsonSchema): JsonSchema {
  return { type: 'array', items }
}

export function textOf(...values: string[]): JsonSchema {
  return { type: 'string', enum: values }
}

export function anyOf(...choices: JsonSchema[]): JsonSchema {
  return choices.length === 1 ? (choices[0] as JsonSchema) : { anyOf: choices }
}

const HOLDS_SCHEMAS = new Set(
  (
    'items prefixItems additionalProperties propertyNames contains not if then else allOf anyOf oneOf ' +
    'unevaluatedItems unevaluatedProperties contentSchema'
  ).split(' '),
)
const HOLDS_NAMED_SCHEMAS = new Set(['properties', 'patternProperties', 'dependentSchemas'])

/** A copy of a schema with each schema directly inside it changed. Data, such as a default, is left alone. */
export function mapChildren(schema: JsonSchema, change: (child: JsonSchema) => JsonSchema): JsonSchema {
  const one = (child: unknown): unknown => (isObject(child) ? change(child) : child)
  const entries = Object.entries(schema).map(([keyword, value]) => {
    if (HOLDS_SCHEMAS.has(keyword)) return [keyword, Array.isArray(value) ? value.map(one) : one(value)]
    if (!HOLDS_NAMED_SCHEMAS.has(keyword) || !isObject(value)) return [keyword, value]
    return [keyword, Object.fromEntries(Object.entries(value).map(([name, child]) => [name, one(child)]))]
  })
  return Object.fromEntries(entries)
}
