import type { Field, ResourceType } from '../../schema/definition/resource-type.js'
import type { JsonObject } from '../../spec/json.js'
import type { Context } from './context.js'
import { anyOf, arrayOf, type JsonSchema, objectOf, STRING } from './json-schema.js'

// Parameters are not rewritten for 3.0, so their schemas use only what both versions have.

const OPERATORS = 'eq ne lt lte gt gte in oneOf notIn contains startsWith endsWith isNull'.split(' ')

function commaList(name: string, description: string): JsonObject {
  return { name, in: 'query', description, style: 'form', explode: false, schema: arrayOf(STRING) }
}

function family(name: string, description: string, schema: JsonSchema): JsonObject {
  return { name, in: 'query', description, style: 'deepObject', explode: true, schema }
}

function readableNames(
  types: readonly ResourceType[],
  fits: (field: Field) => boolean = () => true,
): string[] {
  const fields = types.flatMap((type) => [...type.byName.values()])
  const readable = fields.filter((field) => !(field.kind === 'attribute' && field.writeOnly) && fits(field))
  return [...new Set(readable.map(({ name }) => name))]
}

function listed(names: readonly string[]): string {
  return names.map((name) => `\`${name}\``).join(', ')
}

function keyOf(types: readonly ResourceType[], parameter: string): string[] {
  return [...types.map(({ name }) => name), parameter]
}

export function id({ parameters }: Context): JsonObject {
  return parameters.refer(['Id'], () => ({ name: 'id', in: 'path', required: true, schema: STRING }))
}

/** `include`, whose paths start with one of these relationships. */
export function includeFrom(names: readonly string[]): JsonObject {
  return commaList(
    'include',
    `Dotted paths of relationships to send along. Each starts with ${listed(names)}.`,
  )
}

export function fields(context: Context): JsonObject {
  return context.parameters.refer(['Fields'], () => {
    const lists = [...context.types.values()].map((type) => [
      type.name,
      {
        ...STRING,
        description: `A comma-separated list of any of: ${listed(['id', ...readableNames([type])])}.`,
      },
    ])
    const schema = { ...objectOf(Object.fromEntries(lists)), additionalProperties: false }
    return family('fields', 'The only fields to send, for each type.', schema)
  })
}

/** The parameters that shape any answer that has resources of these types. */
export function shaping(context: Context, types: readonly ResourceType[]): JsonObject[] {
  const names = readableNames(types, ({ kind }) => kind !== 'attribute')
  if (names.length === 0) return [fields(context)]
  return [context.parameters.refer(keyOf(types, 'Include'), () => includeFrom(names)), fields(context)]
}

function page({ parameters, limits }: Context): JsonObject {
  return parameters.refer(['Page'], () => {
    const size = { type: 'integer', minimum: 1, maximum: limits.maxPageSize }
    const members = {
      number: { type: 'integer', minimum: 1 },
      size,
      offset: { type: 'integer', minimum: 0 },
      limit: size,
      after: STRING,
      before: STRING,
    }
    const styles = '`number` and `size`; `offset` and `limit`; or the cursor `after` or `before`, and `size`'
    const description = `One style of paging: ${styles}. A page has ${limits.pageSize} resources by default.`
    return family('page', description, { ...objectOf(members), additionalProperties: false })
  })
}

function sort(types: readonly ResourceType[]): JsonObject {
  const keys = listed(['id', ...readableNames(types, ({ kind }) => kind !== 'toMany')])
  return commaList(
    'sort',
    `Keys by priority: ${keys}, or a dotted path through a to-one. A leading \`-\` sorts descending.`,
  )
}

function filter(context: Context, types: readonly ResourceType[]): JsonObject {
  const condition = context.schemas.refer(['FilterCondition'], () => {
    const operators = objectOf(Object.fromEntries(OPERATORS.map((operator) => [operator, STRING])))
    return {
      description: 'A value, a comma-separated list of values, or a value for each operator.',
      ...anyOf(STRING, operators),
    }
  })
  const conditions = Object.fromEntries(['id', ...readableNames(types)].map((name) => [name, condition]))
  const description =
    'Conditions that must all hold, as `filter[field]=a,b` or `filter[field][operator]=a`. A field may be a ' +
    'dotted path. Without brackets, `filter` takes a JSON tree such as `[{"name":"id","op":"eq","val":"1"}]`.'
  return family('filter', description, { ...objectOf(conditions), additionalProperties: condition })
}

/** The parameters that only the read of a list takes. */
export function listing(context: Context, types: readonly ResourceType[]): JsonObject[] {
  return [
    context.parameters.refer(keyOf(types, 'Sort'), () => sort(types)),
    page(context),
    context.parameters.refer(keyOf(types, 'Filter'), () => filter(context, types)),
  ]
}

/** Adds the parameters of JSON:API as they are for any type and any server. */
export function referToGenericParameters(context: Context): void {
  const texts = { type: 'object', additionalProperties: STRING }
  const generic = {
    Include: commaList('include', 'Dotted paths of relationships to send along.'),
    Sort: commaList('sort', 'Keys by priority. A leading `-` sorts descending.'),
    Fields: family('fields', 'The only fields to send for each type, as a comma-separated list.', texts),
    Page: family('page', 'Which page to send.', texts),
    Filter: family('filter', 'Which resources to send.', { type: 'object', additionalProperties: true }),
  }
  id(context)
  for (const [name, parameter] of Object.entries(generic)) context.parameters.refer([name], () => parameter)
}
