import { isObject } from '../../spec/json.js'
import { anyOf, type JsonSchema, mapChildren } from './json-schema.js'

type Warn = (message: string) => void

const KEYWORDS = new Set(
  (
    '$ref type format enum nullable title description default example deprecated readOnly writeOnly ' +
    'multipleOf minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength pattern ' +
    'items minItems maxItems uniqueItems properties additionalProperties required minProperties maxProperties ' +
    'allOf anyOf oneOf not discriminator externalDocs xml'
  ).split(' '),
)

/** The keywords that limit a value and that 3.0 lacks. */
const LIMITING = /^(propertyNames|patternProperties|dependent\w+|unevaluated\w+|\w*[cC]ontains|if|then|else)$/

/** `nullable` counts only beside a `type`, so null alone is an enum of a type that does not matter. */
const ONLY_NULL: JsonSchema = { type: 'object', nullable: true, enum: [null] }

function rewriteTuple({ prefixItems, ...schema }: JsonSchema, warn: Warn): JsonSchema {
  if (!Array.isArray(prefixItems)) return schema
  warn('OpenAPI 3.0 has no tuples, so each item may be any of its members')
  const maxItems = schema.items === false ? prefixItems.length : schema.maxItems
  const rest = maxItems === prefixItems.length ? [] : [schema.items ?? {}]
  const choices = new Map(
    [...prefixItems, ...rest].map((item) => [JSON.stringify(item), isObject(item) ? item : {}]),
  )
  return { ...schema, items: choices.size > 0 ? anyOf(...choices.values()) : {}, maxItems }
}

/** Joins `anyOf: [X, null]` to a nullable X, which is what tools for 3.0 expect. */
function joinNull(schema: JsonSchema): JsonSchema {
  const { anyOf: choices, ...rest } = schema
  if (!Array.isArray(choices) || choices.length !== 2) return schema
  const [other, last] = choices as [JsonSchema, JsonSchema]
  const isJoinable = last.type === 'null' && typeof other.type === 'string' && !other.allOf && !other.$ref
  if (!isJoinable || 'type' in rest) return schema
  const { const: only, enum: values = only === undefined ? undefined : [only], ...kept } = other
  return { ...kept, ...rest, type: [other.type, 'null'], enum: values && [...(values as unknown[]), null] }
}

function rewriteType({ type, ...schema }: JsonSchema): JsonSchema {
  if (type === undefined) return schema
  const types = [...new Set([type].flat())].filter((name) => name !== 'null')
  if (types.length === 0) return { ...schema, ...ONLY_NULL }
  const nullable = [type].flat().includes('null') && { nullable: true }
  const typed = types.map((name) => ({
    type: name,
    ...nullable,
    ...(name === 'array' && { items: schema.items ?? {} }),
  }))
  if (typed.length === 1) return { ...typed[0], ...schema }
  return schema.anyOf ? { allOf: [{ anyOf: typed }, schema] } : { ...schema, anyOf: typed }
}

function rewriteBounds(schema: JsonSchema): void {
  for (const [exclusive, bound, tightest] of [
    ['exclusiveMinimum', 'minimum', Math.max],
    ['exclusiveMaximum', 'maximum', Math.min],
  ] as const) {
    const limit = schema[exclusive]
    if (typeof limit !== 'number') continue
    schema[bound] = tightest(limit, (schema[bound] as number | undefined) ?? limit)
    schema[exclusive] = schema[bound] === limit || undefined
  }
}

/** Every name is a string, and an empty list requires nothing. */
function isIdle(keyword: string, value: unknown): boolean {
  if (keyword === 'propertyNames') return JSON.stringify(value) === '{"type":"string"}'
  return keyword === 'required' && Array.isArray(value) && value.length === 0
}

function rewriteKeywords(given: JsonSchema, warn: Warn): JsonSchema {
  const schema: JsonSchema = {}
  for (const [keyword, value] of Object.entries(given)) {
    if (value === undefined || isIdle(keyword, value)) continue
    if (KEYWORDS.has(keyword) || keyword.startsWith('x-')) schema[keyword] = value
    else if (keyword === 'const') schema.enum = [value]
    else if (keyword === 'examples' && Array.isArray(value)) schema.example = value[0]
    else if (LIMITING.test(keyword)) warn(`OpenAPI 3.0 has no "${keyword}", so that limit is left out`)
    else schema[`x-${keyword}`] = value
  }
  // It would otherwise apply to the members that the patterns covered.
  if (given.patternProperties) delete schema.additionalProperties
  return schema
}

/** Rewrites a schema for OpenAPI 3.0. One that is already written for it stays as it is. */
export function toVersion30(given: JsonSchema, warn: Warn): JsonSchema {
  const inner = mapChildren(rewriteTuple(joinNull(given), warn), (child) => toVersion30(child, warn))
  rewriteBounds(inner)
  const { $ref, ...schema } = rewriteType(rewriteKeywords(inner, warn))
  if ($ref === undefined) return schema
  // 3.0 ignores whatever stands beside a reference.
  if (Object.keys(schema).length === 0) return { $ref }
  return { ...schema, allOf: [{ $ref }, ...((schema.allOf as unknown[] | undefined) ?? [])] }
}
