import { decode } from 'jsonapi-kit'
import * as z from 'zod'
import { buildRoutes } from '../../src/openapi/read/module/build-routes.js'
import { buildSchema } from '../../src/openapi/read/module/build-schema.js'
import { printModule } from '../../src/openapi/read/module/print-module.js'
import { readApi } from '../../src/openapi/read/read-api.js'

export const string = { type: 'string' }
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
export const array = (items) => ({ type: 'array', items })
export const object = (properties, required = []) => ({ type: 'object', properties, required })
export const identifier = (type) =>
  object({ type: typeof type === 'string' ? { enum: [type] } : type, id: string })
export const one = (type) => object({ data: identifier(type) })
export const many = (type) => object({ data: array(identifier(type)) })

export function resource(type, attributes, relationships, required = []) {
  return object({
    ...identifier(type).properties,
    attributes: object(attributes, required),
    ...(relationships && { relationships: object(relationships) }),
  })
}

export const body = (schema) => ({ content: { 'application/vnd.api+json': { schema } } })
export const answers = (data) => ({ responses: { 200: body(object({ data })) } })
export const takes = (data) => ({ requestBody: body(object({ data })), responses: { 204: {} } })
export const description = (schemas, paths = {}) => ({ openapi: '3.1.0', paths, components: { schemas } })

/** A description of `things` with these attributes, all required. */
export function things(attributes, schemas = {}) {
  return description(
    { Thing: resource('things', attributes, undefined, Object.keys(attributes)), ...schemas },
    { '/things': { get: answers(array(ref('Thing'))) } },
  )
}

/** Everything that comes of some parsed inputs: the module's text, the live schema and the warnings. */
export function generate(values, options = {}) {
  const inputs = [values]
    .flat()
    .map((value, index) => ({ name: `input${index || ''}`, value: JSON.parse(JSON.stringify(value)) }))
  const api = readApi(inputs, options)
  const schema = buildSchema(api, z)
  const routes = buildRoutes(api)
  return { source: printModule(api), schema, routes, types: schema.bind().types, warnings: api.warnings }
}

/** Each relationship as `type.key: kind targets`, with `?` if it is nullable. */
export function relationshipsOf({ types }) {
  return [...types.values()].flatMap(({ name, relationships }) =>
    relationships.map(
      ({ key, kind, targets, nullable }) =>
        `${name}.${key}: ${kind} ${targets.join('|')}${nullable ? '?' : ''}`,
    ),
  )
}

export const pathsOf = ({ types }) => Object.fromEntries([...types].map(([name, { path }]) => [name, path]))

/** The pointers at which a schema refuses a document. */
export function faultsOf(document, schema, options = {}) {
  const issues = []
  decode(document, { ...options, schema, onInvalid: (error) => issues.push(...error.issues) })
  return issues.map(({ pointer }) => pointer)
}
