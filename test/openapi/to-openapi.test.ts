import { attr, defineSchema, toMany, toOne } from 'jsonapi-kit'
import { toOpenApi } from 'jsonapi-kit/openapi'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { blog } from '../support/blog.js'
import { generate } from './generate-support.js'
import { described, faultsOf, library, VERSIONS } from './to-openapi-support.js'

const attributesOf = (document, name) => document.components.schemas[name].properties.attributes
const things = (attributes) => defineSchema({ things: { attributes } })

/** All that a schema says of its types and fields. */
function summaryOf(schema) {
  const probes = [
    undefined,
    null,
    '',
    'sea',
    'long enough',
    0,
    1,
    1.5,
    [],
    ['a'],
    { a: 1 },
    { city: 'A', zip: null },
    { city: 'A', zip: '1' },
    { heading: 'A', parts: [{ heading: 'B', parts: [] }] },
    { heading: 'A', parts: [{}] },
  ]
  function fieldOf({ schema: _, validator, members, place, targets, ...field }) {
    if (!validator) return { ...field, targets: targets.toSorted() }
    const fallback = JSON.stringify(validator.read(undefined).value)
    return { ...field, fallback, takes: probes.filter((probe) => !validator.read(probe).issues) }
  }
  const entries = [...schema.bind().types].map(([name, { path, byKey, members }]) => [
    name,
    {
      path,
      members: members.map(([member]) => member),
      fields: Object.fromEntries([...byKey].map(([key, field]) => [key, fieldOf(field)])),
    },
  ])
  return { keyCase: schema.options.keyCase, types: Object.fromEntries(entries) }
}

describe.each(VERSIONS)('in OpenAPI %s', (openapi) => {
  test.each([
    ['the blog', blog],
    ['a schema with one of everything', library],
  ])('%s passes an independent validator, and generates an equivalent schema', async (_, schema) => {
    const { document, warnings } = described(schema, { openapi })
    expect(await faultsOf(document)).toEqual([])
    const again = generate(document)
    expect([...warnings, ...again.warnings]).toEqual([])
    expect(summaryOf(again.schema)).toEqual(summaryOf(schema))
  })

  test('names that clash or that OpenAPI forbids get components of their own', async () => {
    const relationships = { 'a b': toMany(['schema', 'blog_posts', '本']) }
    const attributes = {
      $ref: attr(z.string(), { name: 'const' }),
      any: z.json(),
      pair: z.tuple([z.string(), z.null()]),
    }
    const schema = defineSchema({
      'blog-posts': { relationships },
      blog_posts: { attributes },
      本: {},
      schema: {},
      operations: {},
    })
    const { document } = described(schema, { openapi })
    expect(await faultsOf(document)).toEqual([])
    expect(attributesOf(document, 'BlogPostsResource2').properties.const.type).toBe('string')
    expect(Object.keys(document.paths['/operations'].post.requestBody.content)).toHaveLength(2)
    const ids = JSON.stringify(document).match(/"operationId":"\w+"/g)
    expect(new Set(ids).size).toBe(ids.length)
  })
})

test('every route is there with its methods', () => {
  const { paths } = toOpenApi(library)
  const routes = Object.entries(paths).map(
    ([path, { parameters, ...item }]) => `${path} ${Object.keys(item)}`,
  )
  expect(routes.filter((route) => !/^\/(people|atlases)/.test(route))).toEqual([
    '/shelf/novels get,post',
    '/shelf/novels/{id} get,patch,delete',
    '/shelf/novels/{id}/written-by get',
    '/shelf/novels/{id}/relationships/written-by get,patch',
    '/shelf/novels/{id}/sequel get',
    '/shelf/novels/{id}/relationships/sequel get,patch',
    '/shelf/novels/{id}/reviewers get',
    '/shelf/novels/{id}/relationships/reviewers get',
    '/operations post',
  ])
  expect(Object.keys(paths['/people/{id}/relationships/loans'])).toEqual([
    'parameters',
    'get',
    'patch',
    'post',
    'delete',
  ])
})

test('a list takes every family of parameters, and a create has every status', () => {
  const { paths, components } = toOpenApi(blog, { limits: { maxPageSize: 20 } })
  const { get, post } = paths['/users']
  const parameters = get.parameters.map(({ $ref }) => components.parameters[$ref.split('/').at(-1)])
  expect(parameters.map(({ name }) => name)).toEqual(['include', 'fields', 'sort', 'page', 'filter'])
  expect(parameters[3].schema.properties.size.maximum).toBe(20)
  expect(Object.keys(parameters[4].schema.properties)).toEqual(['id', 'first-name', 'articles'])
  expect(Object.keys(post.responses).join(' ')).toBe(
    '200 201 202 204 400 403 404 405 406 409 413 415 422 500 default',
  )
  expect(Object.keys(post.responses[202].headers)).toEqual(['Content-Location'])
})

test('the options reach the description', () => {
  const document = toOpenApi(library, {
    title: 'Books',
    version: '2',
    servers: ['/v2'],
    keyCase: 'snake',
    operationsPath: false,
  })
  expect(document).toMatchObject({
    openapi: '3.1.0',
    info: { title: 'Books', version: '2' },
    servers: [{ url: '/v2' }],
  })
  expect(attributesOf(document, 'NovelsResource').properties.page_count['x-jsonapi-kit']).toEqual({
    key: 'pageCount',
  })
  expect(document.paths['/operations']).toBeUndefined()
  expect(() => toOpenApi(library, { openapi: '2.0' })).toThrow(
    `The option openapi must be '3.0' or '3.1', not "2.0"`,
  )
})

test('a recursive or named value is one component', () => {
  const document = toOpenApi(library)
  const { schemas } = document.components
  expect(schemas.NovelsOutline.properties.parts.items).toEqual({ $ref: '#/components/schemas/NovelsOutline' })
  expect(Object.keys(schemas).filter((name) => name.startsWith('Address'))).toEqual(['Address'])
  expect(JSON.stringify(document)).not.toMatch(/\$defs|"#"|\$schema/)
})

test('a default is in wire form, and one that changes is left out', () => {
  expect(attributesOf(toOpenApi(library), 'NovelsCreate').properties['printed-at'].default).toBe(
    '2020-01-01T00:00:00.000Z',
  )
  expect(attributesOf(toOpenApi(library), 'NovelsUpdate').properties['printed-at']).not.toHaveProperty(
    'default',
  )
  const changing = things({
    key: z.string().default(() => crypto.randomUUID()),
    at: z.string().default(() => new Date().toISOString()),
  })
  expect(attributesOf(toOpenApi(changing), 'ThingsCreate').properties).toEqual({
    key: { type: 'string' },
    at: { type: 'string' },
  })
})

test('a read-only attribute that always has a value is marked as required', () => {
  const document = toOpenApi(things({ slug: attr(z.string(), { readOnly: true }) }))
  expect(attributesOf(document, 'ThingsResource').properties.slug).toEqual({
    type: 'string',
    readOnly: true,
    'x-jsonapi-kit': { required: true },
  })
})

test('3.0 gets its own spelling of each keyword', () => {
  const schema = things({
    kind: z.literal('a').nullable(),
    share: z
      .number()
      .gt(0)
      .max(1)
      .meta({ examples: [0.5], unit: '%' }),
    pair: z.tuple([z.string(), z.boolean()]),
  })
  const { document, warnings } = described(schema, { openapi: '3.0' })
  expect(attributesOf(document, 'ThingsResource').properties).toEqual({
    kind: { type: 'string', nullable: true, enum: ['a', null] },
    share: { type: 'number', minimum: 0, exclusiveMinimum: true, maximum: 1, example: 0.5, 'x-unit': '%' },
    pair: {
      type: 'array',
      items: { anyOf: [{ type: 'string' }, { type: 'boolean' }] },
      minItems: 2,
      maxItems: 2,
    },
  })
  expect(warnings).toEqual(['things.pair: OpenAPI 3.0 has no tuples, so each item may be any of its members'])
})

test('what cannot be described gets a warning, and the rest of its value stays', () => {
  const schema = things({
    a: v.string(),
    b: z.object({ when: z.date(), n: z.number() }),
    c: z.string().regex(/^a$/i),
  })
  const { document, warnings } = described(schema)
  expect(warnings).toEqual([
    'things.a: this valibot validator has no Standard JSON Schema, and no toJsonSchema gave one, so it is described as any value',
    'things.b: Date cannot be represented in JSON Schema, so that part is described as any value',
    'things.c: JSON Schema has no flags for a pattern, so /^a$/i is left out',
  ])
  const { a, b, c } = attributesOf(document, 'ThingsResource').properties
  expect([a, b.properties, c]).toEqual([{}, { when: {}, n: { type: 'number' } }, { type: 'string' }])
})

test('a converter describes validators that cannot describe themselves', () => {
  const toJsonSchema = (validator) => mini.toJSONSchema(validator, { io: 'input' })
  const schema = defineSchema({
    things: { attributes: { on: mini.boolean() }, relationships: { next: toOne('things') } },
  })
  const { document, warnings } = described(schema, { toJsonSchema })
  expect(attributesOf(document, 'ThingsCreate')).toMatchObject({
    required: ['on'],
    properties: { on: { type: 'boolean' } },
  })
  expect(warnings).toEqual([])
})
