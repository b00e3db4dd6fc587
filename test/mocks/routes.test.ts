import { createClient, defineSchema, toMany, toOne, unwrap } from 'jsonapi-kit'
import { createMockApi } from 'jsonapi-kit/mocks'
import { getResponse } from 'msw'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import * as harbour from '../support/harbour.js'

const baseUrl = 'http://routes.test/v2'

function mocked({ schema, routes }, seed, options = {}) {
  const api = createMockApi({ schema, routes, baseUrl, seed, ...options })
  const transport = (url, init) => getResponse(api.handlers, new Request(url, init))
  return { api, client: createClient({ baseUrl, schema, routes, transport }) }
}

const namesIn = (response) => unwrap(response).map(({ name }) => name)

describe('the harbour', () => {
  const seed = {
    ports: [{ id: 'a/b' }, { id: 'oslo' }],
    sailors: [{ id: '1', name: 'Ada' }],
    boats: [
      { id: '1', name: 'Fram', hullLength: 39, homePort: { id: 'oslo' } },
      { id: '2', name: 'Gjøa', hullLength: 21, homePort: { id: 'oslo' } },
      { id: '3', name: 'Vega', homePort: { id: 'a/b' } },
    ],
  }
  const inOslo = { path: { port_id: 'oslo' }, params: { version: '2' } }

  test('a nested list holds what is below its owner, and takes the parameters and spellings of its route', async () => {
    const { client } = mocked(harbour, seed)
    const options = { ...inOslo, include: ['homePort', 'crew', 'owner'], sort: ['hullLength'] }
    const found = await client.get('/ports/{port_id}/boats', options)
    expect(namesIn(found)).toEqual(['Gjøa', 'Fram'])
    expect(found.data[0].homePort).toHaveProperty('name')
    expect(namesIn(await client.get('/ports/{port_id}/boats', { path: { port_id: 'a/b' } }))).toEqual([
      'Vega',
    ])
  })

  test('the pages of a nested list stay at its URL', async () => {
    const { api, client } = mocked(harbour, seed, { limits: { pageSize: 1 } })
    expect(namesIn(await client.all('/ports/{port_id}/boats', inOslo))).toEqual(['Fram', 'Gjøa'])
    expect(api.requests.map(({ url }) => url.pathname)).toEqual(Array(2).fill('/v2/ports/oslo/boats'))
  })

  test('a PUT updates, and a relationship takes a type that has no path', async () => {
    const { api, client } = mocked(harbour, seed)
    const boats = client.resource('boats')
    unwrap(await client.put('/boats/{id}', { name: 'Maud' }, { path: { id: '1' } }))
    unwrap(await boats.relationship('1', 'crew').add([{ type: 'sailors', id: '1' }]))
    expect(unwrap(await boats.get('1'))).toMatchObject({ name: 'Maud', crew: [{ id: '1' }] })
    expect(api.requests[0]).toMatchObject({ route: 'PUT /boats/{id}', type: 'boats', id: '1' })
  })

  test('a singleton is the first resource of its type', async () => {
    expect(unwrap(await mocked(harbour, seed).client.get('/flagship')).name).toBe('Fram')
    expect((await mocked(harbour, {}).client.get('/flagship')).status).toBe(501)
  })

  test('a route that the store cannot answer gives its example', async () => {
    const { api, client } = mocked(harbour, seed)
    expect(unwrap(await client.get('/boats/count'))).toEqual({ count: 2 })
    expect(api.requests[0].id).toBeUndefined()
  })

  test('without an example it is a 501 that names the route, and nothing is written', async () => {
    const { api, client } = mocked(harbour, seed)
    const path = { id: '1' }
    const calls = {
      'POST /boats/{id}/actions/launch': client.post('/boats/{id}/actions/launch', undefined, { path }),
      'POST /boats/{id}/actions/resize': client.post(
        '/boats/{id}/actions/resize',
        { hullLength: 1 },
        { path },
      ),
      'GET /boats/{id}/logbook': client.get('/boats/{id}/logbook', { path }),
      'GET /ports/{port_id}/boats': client.get('/ports/{port_id}/boats', {
        ...inOslo,
        filter: { state: ['away'] },
      }),
    }
    for (const [key, call] of Object.entries(calls)) {
      expect(await call).toMatchObject({ status: 501, errors: [{ detail: expect.stringContaining(key) }] })
    }
    expect(api.store.list('boats').map(({ hullLength }) => hullLength)).toEqual([39, 21, undefined])
  })

  test('a fault can be aimed at a route', async () => {
    const { api, client } = mocked(harbour, seed)
    api.failNext({ status: 503 }, { route: 'GET /boats/count' })
    expect([(await client.get('/flagship')).status, (await client.get('/boats/count')).status]).toEqual([
      200, 503,
    ])
  })
})

describe.each([
  ['a to-one of theirs', { projects: { org: toOne('orgs', { nullable: true }) } }],
  ['a read-only to-one of theirs', { projects: { org: toOne('orgs', { readOnly: true }) } }],
  ["a to-many of the owner's", { orgs: { work: toMany('projects') } }],
])('resources that are below an owner by %s', (_, relationships) => {
  const schema = defineSchema({
    orgs: { relationships: relationships.orgs ?? {} },
    projects: { path: false, attributes: { name: z.string() }, relationships: relationships.projects ?? {} },
  })
  const one = { kind: 'one', types: ['projects'] }
  const routes = {
    'GET /orgs/{org}/projects': { reply: { kind: 'many', types: ['projects'] } },
    'POST /orgs/{org}/projects': { body: { ...one, mediaType: 'application/json' }, reply: one, status: 201 },
    'GET /orgs/{org}/projects/{id}': { reply: one },
    'PATCH /orgs/{org}/projects/{id}': { body: one, id: 'id' },
    'DELETE /orgs/{org}/projects/{id}': {},
    'POST /orgs/{org}/archive': { status: 202, example: null },
    'GET /orgs/{org}/readme': { reply: { kind: 'text' }, example: '# Hello' },
  }
  const start = () => mocked({ schema, routes }, { orgs: [{ id: '1' }, { id: '2' }] }).client

  test('are created, read, updated and deleted there, and are not below another', async () => {
    const client = start()
    const list = async (org) => namesIn(await client.get('/orgs/{org}/projects', { path: { org } }))
    const item = '/orgs/{org}/projects/{id}'
    const { id } = unwrap(await client.post('/orgs/{org}/projects', { name: 'Old' }, { path: { org: '2' } }))
    const path = { org: '2', id }
    expect((await client.patch(item, { name: 'New' }, { path })).status).toBe(204)
    expect([await list('1'), await list('2')]).toEqual([[], ['New']])
    expect((await client.delete(item, { path: { org: '1', id } })).status).toBe(404)
    expect(unwrap(await client.get(item, { path })).name).toBe('New')
    expect((await client.delete(item, { path })).status).toBe(204)
    expect(await list('2')).toEqual([])
  })

  test('have examples that are text, or only a status', async () => {
    const options = { path: { org: '1' } }
    expect((await start().post('/orgs/{org}/archive', undefined, options)).status).toBe(202)
    expect(unwrap(await start().get('/orgs/{org}/readme', options))).toBe('# Hello')
  })
})

test('a list is not read from a relationship of its name that may hold other types, and HEAD is as GET', async () => {
  const schema = defineSchema({ boxes: { relationships: { items: toMany(['boxes', 'pens']) } }, pens: {} })
  const routes = {
    'GET /boxes/{id}/items': { reply: { kind: 'many', types: ['pens'] } },
    'HEAD /boxes/{id}/items': {},
  }
  const items = [
    { type: 'boxes', id: '1' },
    { type: 'pens', id: '2' },
  ]
  const { api, client } = mocked({ schema, routes }, { boxes: [{ id: '1', items }], pens: [{}, {}] })
  expect(unwrap(await client.get('/boxes/{id}/items', { path: { id: '1' } }))).toEqual([items[1]])
  const head = await getResponse(api.handlers, new Request(`${baseUrl}/boxes/1/items`, { method: 'HEAD' }))
  expect([head.status, head.body]).toEqual([200, null])
})

test('an owner that has no route of its own is known by its segment', async () => {
  const schema = defineSchema({
    teams: { path: false },
    notes: { path: false, relationships: { team: toOne('teams') } },
  })
  const routes = { 'GET /teams/{team}/notes': { reply: { kind: 'many', types: ['notes'] } } }
  const seed = { teams: [{ id: '1' }, { id: '2' }], notes: [{ team: { id: '1' } }, { team: { id: '2' } }] }
  const { client } = mocked({ schema, routes }, seed)
  expect(unwrap(await client.get('/teams/2/notes')).map(({ id }) => id)).toEqual(['2'])
})

test.each([new Uint8Array([1, 2]), new Blob([new Uint8Array([1, 2])])])(
  'a download gives the bytes of %o',
  async (example) => {
    const routes = { 'GET /report': { reply: { kind: 'bytes' }, example } }
    const { client } = mocked({ schema: harbour.schema, routes }, {})
    expect([...unwrap(await client.get('/report'))]).toEqual([1, 2])
  },
)
