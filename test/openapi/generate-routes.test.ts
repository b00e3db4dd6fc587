import { createClient, unwrap } from 'jsonapi-kit'
import { toOpenApi } from 'jsonapi-kit/openapi'
import { createServer, createStore } from 'jsonapi-kit/server'
import { describe, expect, test } from 'vitest'
import { serve } from '../support/loopback.js'
import {
  answers,
  array,
  body,
  description,
  generate,
  identifier,
  many,
  object,
  one,
  ref,
  resource,
  string,
  takes,
} from './generate-support.js'
import { library } from './to-openapi-support.js'

const Boat = resource(
  'boats',
  { name: string, hull_length: string },
  { 'home-port': one('ports'), crew: many('sailors') },
  ['name'],
)
const boats = answers(array(ref('Boat')))
const query = (name, schema = string, rest = {}) => ({ name, in: 'query', schema, ...rest })
const media = (type, schema, rest = {}) => ({ content: { [type]: { schema, ...rest } } })
const api = (paths, options) => generate(description({ Boat }, paths), options)
const routeOf = (operation, method = 'post') =>
  api({ '/x/{id}/y': { [method]: operation } }).routes[`${method.toUpperCase()} /x/{id}/y`]

/** The query that a list with these parameters sends for these options. */
async function sentFor(parameters, options, readOptions) {
  const { schema, routes } = api({ '/boats': { get: { ...boats, parameters } } }, readOptions)
  let sent
  const transport = async (url) => {
    sent = decodeURIComponent(new URL(url).search)
    return Response.json({ data: [] })
  }
  unwrap(
    await createClient({ baseUrl: 'https://sea.test', schema, routes, transport }).get('/boats', options),
  )
  return sent
}

test('a route has its summary, its reply and the types of its parameters', () => {
  const parameters = [
    query('filter[state]', { enum: ['moored', 'away'] }, { description: 'Where it is.\n\nAt length.' }),
    query('page[cursor]'),
    query('version', string, { required: true }),
    { name: 'Revision', in: 'header', required: true },
  ]
  const get = { ...boats, summary: 'The boats */ of a port', deprecated: true, parameters }
  expect(api({ '/ports/{port_id}/boats': { get } }).source).toContain(`
export const routes = {
  /**
   * The boats *\\/ of a port
   * It needs the header Revision.
   * @deprecated
   */
  'GET /ports/{port_id}/boats': {
    reply: { kind: 'many', types: ['boats'] },
    typed: {} as {
      filter?: {
        /** Where it is. */
        state?: 'moored' | 'away' | undefined
      } | undefined
      page?: {
        cursor?: string | undefined
      } | undefined
      params: {
        version: string
      }
    },
  },
} as const
`)
})

describe('bodies and replies', () => {
  const file = { type: 'string', format: 'binary' }

  test.each([
    [media('application/json', object({ reason: string })), { kind: 'json' }],
    [media('application/vnd.api+json', object({ meta: {} })), { kind: 'document' }],
    [
      media('application/vnd.api+json', object({ comment: string })),
      { kind: 'json', mediaType: 'application/vnd.api+json' },
    ],
    [
      media('application/json', object({ data: ref('Boat') })),
      { kind: 'one', types: ['boats'], mediaType: 'application/json' },
    ],
    [body(object({ data: array(identifier('boats')) })), { kind: 'many', types: ['boats'], linkage: true }],
    [media('text/csv', string), { kind: 'text', mediaType: 'text/csv' }],
    [media('application/gzip', file), { kind: 'bytes', mediaType: 'application/gzip' }],
    [media('*/*', file), { kind: 'bytes' }],
  ])('%j is %j', (message, content) => {
    const route = routeOf({ requestBody: { ...message, required: true }, responses: { 200: message } })
    expect([route.body, route.reply]).toEqual([content, content])
  })

  test('a form in parts takes files', () => {
    const requestBody = media('multipart/form-data', object({ photo: file }, ['photo']))
    const { source, routes } = api({ '/photos': { post: { requestBody, responses: { 201: {} } } } })
    expect(routes['POST /photos']).toEqual({ body: { kind: 'multipart', optional: true }, status: 201 })
    expect(source).toContain('photo: Blob | Uint8Array')
  })

  test('a read that redirects is a download', () => {
    expect(routeOf({ responses: { 302: {} } }, 'get')).toEqual({ reply: { kind: 'bytes' } })
  })

  test('a recursive plain value has a type of its own', () => {
    const get = { responses: { 200: media('application/json', ref('Tree')) } }
    const { source } = generate(
      description({ Boat, Tree: object({ parts: array(ref('Tree')) }, ['parts']) }, { '/tree': { get } }),
    )
    expect(source).toContain('export type Tree = {\n  parts: Tree[]\n}')
  })

  test('an example is kept only where a store has no answer', () => {
    const example = { data: { type: 'boats', id: '1', attributes: { name: 'Ada' } } }
    const responses = { 200: media('application/vnd.api+json', object({ data: ref('Boat') }), { example }) }
    expect(routeOf({ responses }).example).toEqual(example)
    expect(routeOf({ responses }, 'get')).not.toHaveProperty('example')
  })
})

describe('parameters', () => {
  test('a list is written in the style of its parameter', async () => {
    const parameters = [
      query('filter[name]', array(string)),
      query('filter[id]', array(string), { explode: false }),
      query('tags', array(string), { style: 'pipeDelimited' }),
    ]
    const options = { filter: { name: ['a', 'b'], id: ['1', '2'] }, params: { tags: ['x', 'y'] } }
    expect(await sentFor(parameters, options)).toBe('?filter[name]=a&filter[name]=b&filter[id]=1,2&tags=x|y')
  })

  test('a listed include is sent as it is listed, under the name that the model has', async () => {
    const parameters = [query('include', array({ enum: ['home_port', 'crew', 'no_such.thing'] }))]
    expect(await sentFor(parameters, { include: ['home_port'] })).toBe('?include=home_port')
    const include = ['homePort', 'crew', 'noSuch.thing']
    expect(await sentFor(parameters, { include }, { keyCase: 'kebab' })).toBe(
      '?include=home_port,crew,no_such.thing',
    )
  })

  test('filters and sort keys have the names of a model, unless those would be spelt otherwise', async () => {
    const parameters = [
      query('filter[hull_length]'),
      query('filter[maxLength]'),
      query('sort', { enum: ['-hull_length'] }),
    ]
    const options = {
      sort: ['-hullLength'],
      filter: { hullLength: '9' },
      params: { 'filter[maxLength]': '8' },
    }
    expect(await sentFor(parameters, options, { keyCase: 'snake' })).toBe(
      '?sort=-hull_length&filter[hull_length]=9&filter[maxLength]=8',
    )
    const { source } = api({ '/boats': { get: { ...boats, parameters } } }, { keyCase: 'snake' })
    expect(source).toMatch(
      /sort: '-hullLength'[^}]+ hullLength\?: string[^']+'filter\[maxLength\]'\?: string/,
    )
  })
})

test('only the operations that keep to JSON:API are calls of resource()', () => {
  const { routes } = api({
    '/boats': {
      get: boats,
      post: { ...takes(ref('Boat')), ...answers(resource('jobs', { state: string })) },
    },
    '/boats/{id}': { get: answers(ref('Boat')), put: takes(ref('Boat')), delete: { responses: { 204: {} } } },
    '/boats/{id}/home_port': { get: answers(resource('ports', { name: string })) },
    '/boats/{id}/relationships/crew': { post: takes(array(identifier('sailors'))) },
  })
  expect(Object.values(routes).flatMap(({ resource: call }) => call ?? [])).toEqual([
    'boats.list',
    'boats.get',
    'boats.delete',
    'boats.related.home-port',
    'boats.relationship.crew.add',
  ])
  expect(routes['POST /boats'].reply.types).toEqual(['jobs'])
})

test('the routes of our own description call our own server', async () => {
  const { schema, routes } = generate(toOpenApi(library))
  const server = createServer({ schema: library, ...createStore(library) })
  const transport = (url, init) => server.fetch(new Request(url, init))
  const client = createClient({ baseUrl: 'https://shelf.test', schema, routes, transport })
  const others = Object.keys(routes).filter((key) => !routes[key].resource)
  expect(others).toEqual(['POST /operations'])

  const { id } = unwrap(
    await client.post('/people', { home: { city: 'Hull', zip: null }, passWord: 'eight or more' }),
  )
  unwrap(await client.post('/shelf/novels', { title: 'Tides', genre: 'sea', writtenBy: { id } }))
  const options = {
    path: { id },
    include: ['writtenBy'],
    filter: { pageCount: { gte: 100 } },
    sort: ['-pageCount'],
  }
  expect(unwrap(await client.all('/people/{id}/novels', options))).toMatchObject([
    { title: 'Tides', writtenBy: { home: { city: 'Hull' } } },
  ])
})

test("a relationship's routes take its targets, and may be empty where it may", () => {
  const Tug = resource('tugs', {}, { tows: object({ data: { ...identifier('boats'), nullable: true } }) })
  const { routes } = api({
    '/tugs/{id}': { get: answers(Tug) },
    '/tugs/{id}/tows': { get: answers(ref('Boat')) },
    '/tugs/{id}/relationships/tows': { patch: takes(identifier(string)) },
  })
  expect(routes['GET /tugs/{id}/tows'].reply).toEqual({ kind: 'one', types: ['boats'], nullable: true })
  expect(routes['PATCH /tugs/{id}/relationships/tows'].body).toMatchObject({
    types: ['boats'],
    nullable: true,
  })
})

test('a write that is described as redirecting gives the result that it leads to', async () => {
  const origin = await serve((request, response) => {
    if (request.method === 'POST') response.writeHead(302, { location: '/results' }).end()
    else response.end(JSON.stringify({ data: [{ type: 'boats', id: '1', attributes: { name: 'Ada' } }] }))
  })
  const { schema, routes } = api({
    '/searches': { post: { responses: { 302: {} } } },
    '/launch': { post: { responses: { 204: {} } } },
  })
  const client = createClient({ baseUrl: origin, schema, routes })
  expect(unwrap(await client.post('/searches', undefined))).toMatchObject([{ name: 'Ada' }])
  expect((await client.post('/launch', undefined)).error.code).toBe('redirected')
})

test('a read that is empty or else redirected is a download', () => {
  expect(routeOf({ responses: { 204: {}, 307: {} } }, 'get').reply).toEqual({ kind: 'bytes' })
})

test('a reply that is no object is plain JSON, whatever its media type', () => {
  expect(routeOf({ responses: { 202: media('application/vnd.api+json', string) } }).reply.kind).toBe('json')
})

test('a singleton keeps its example for the mocks', () => {
  const example = { data: { type: 'boats', id: '1', attributes: { name: 'Fram' } } }
  const reply = media('application/vnd.api+json', object({ data: ref('Boat') }), { example })
  expect(
    api({ '/flagship': { get: { responses: { 200: reply } } } }).routes['GET /flagship'].example,
  ).toEqual(example)
})
