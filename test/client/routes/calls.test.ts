import { attr, createClient, decode, defineSchema, encode, toOne, unwrap } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { findRoute } from '../../../src/schema/routes/find-route.js'
import { routes, schema } from '../../support/harbour.js'

const ada = { type: 'boats', id: '1', attributes: { name: 'Ada' } }
const listing = { path: { port_id: 'a/b' }, params: { version: '1' } }
const path = { id: '1' }

function harbour(...replies) {
  const sent = []
  const transport = async (url, init) => {
    const { method, body, headers } = init
    sent.push({ line: `${method} ${decodeURI(url).replace('https://sea.test', '')}`, body, headers })
    const reply = replies.shift()
    if (reply instanceof Response) return reply
    return reply ? Response.json(reply) : new Response(null, { status: 204 })
  }
  // A table is plain data, so a copy serves as well.
  const copy = JSON.parse(JSON.stringify(routes))
  return { sent, client: createClient({ baseUrl: 'https://sea.test', schema, routes: copy, transport }) }
}

test('a nested list writes its parameters as the route says', async () => {
  const { client, sent } = harbour({ data: [ada] })
  const filter = { state: ['moored', 'away'], flags: ['a', 'b'] }
  const boats = unwrap(
    await client.get('/ports/{port_id}/boats', { ...listing, filter, sort: ['-hullLength'] }),
  )
  expect(boats).toEqual([{ type: 'boats', id: '1', name: 'Ada' }])
  expect(sent[0].line).toBe(
    'GET /ports/a%2Fb/boats?sort=-hull-length&filter[state]=moored&filter[state]=away&filter[flags]=a|b&version=1',
  )
})

test('an item that holds its separator is refused', async () => {
  const response = await harbour().client.get('/ports/{port_id}/boats', {
    ...listing,
    filter: { flags: ['a|b'] },
  })
  expect(response.error.message).toContain('filter[flags] has an item with "|"')
})

test('an include is spelt as the route lists it, also where the schema lacks it', async () => {
  const relationships = { 'home-port': { data: { type: 'ports', id: '2' } } }
  const included = [{ type: 'ports', id: '2', attributes: { name: 'Hull' } }]
  const document = { data: [{ ...ada, relationships }], included }
  const { client, sent } = harbour(document, { data: document.data })
  const options = { ...listing, include: ['homePort', 'owner'], models: 'tree' }
  expect(unwrap(await client.get('/ports/{port_id}/boats', options))[0].homePort.name).toBe('Hull')
  expect(sent[0].line).toContain('include=home_port%2Cowner')
  expect((await client.get('/ports/{port_id}/boats', options)).error.message).toContain('did not deliver')
})

test('all reads every page of a route', async () => {
  const { client, sent } = harbour(
    { data: [ada], links: { next: '?page[cursor]=2&version=1' } },
    { data: [{ ...ada, id: '2' }] },
  )
  expect(unwrap(await client.all('/ports/{port_id}/boats', listing)).map(({ id }) => id)).toEqual(['1', '2'])
  expect(sent[1].line).toContain('/ports/a%2Fb/boats?page[cursor]=2')
})

test('a reply of another type or cardinality than the route has is a failure', async () => {
  const { client } = harbour(
    { data: [ada] },
    { data: { type: 'ports', id: '1', attributes: { name: 'Hull' } } },
  )
  expect((await client.get('/flagship')).error.message).toContain(
    'Expected one resource of boats, but got a list',
  )
  expect((await client.get('/flagship')).error.message).toContain('but got type "ports"')
})

test('identifiers are read as such at any path', async () => {
  const { client } = harbour({ data: [{ type: 'sailors', id: '3' }] })
  expect(unwrap(await client.get('/boats/{id}/crew-ids', { path }))).toEqual([{ type: 'sailors', id: '3' }])
})

test('a body takes its type from the route, and its id from the path', async () => {
  const { client, sent } = harbour()
  unwrap(await client.put('/boats/{id}', { name: 'Ada' }, { path }))
  unwrap(await client.post('/boats/{id}/actions/resize', { hullLength: 9 }, { path }))
  unwrap(await client.delete('/boats', { data: [{ id: '1' }] }))
  expect(sent.map(({ body }) => JSON.parse(body).data)).toEqual([
    ada,
    { type: 'boats', attributes: { 'hull-length': 9 } },
    [{ type: 'boats', id: '1' }],
  ])
})

test('an action sends plain JSON or nothing', async () => {
  const { client, sent } = harbour()
  unwrap(await client.post('/boats/{id}/actions/launch', { reason: 'tide', highWater: true }, { path }))
  unwrap(await client.post('/boats/{id}/actions/launch', undefined, { path }))
  expect(sent[0]).toMatchObject({
    body: '{"reason":"tide","highWater":true}',
    headers: { 'content-type': 'application/json' },
  })
  expect(sent[1].body).toBeUndefined()
})

test('a call that lacks its body or its path values sends nothing', async () => {
  const { client, sent } = harbour()
  expect((await client.put('/boats/{id}', undefined, { path })).error.message).toContain('needs a body')
  expect((await client.get('/boats/{id}/logbook')).error.message).toContain('{id} is missing')
  expect(sent).toEqual([])
})

test('files go up and come down as bytes', async () => {
  const bytes = new Uint8Array([31, 139, 0, 255])
  const { client, sent } = harbour(new Response(bytes))
  expect([...unwrap(await client.get('/boats/{id}/logbook', { path }))]).toEqual([...bytes])
  unwrap(await client.put('/boats/{id}/logbook', bytes, { path }))
  unwrap(await client.post('/boats/{id}/photos', { file: new Blob([bytes]), tags: ['a', 'b'] }, { path }))
  expect(sent[0].headers.accept).toMatch(/^application\/gzip/)
  expect(sent[1]).toMatchObject({ body: bytes, headers: { 'content-type': 'application/gzip' } })
  expect(sent[2].body.getAll('tags')).toEqual(['a', 'b'])
  expect(sent[2].body.get('file').size).toBe(4)
  expect(sent[2].headers['content-type']).toBeUndefined()
})

test('forms, text and plain JSON are sent and read as they are', async () => {
  const { client, sent } = harbour(new Response('ok'), { count: 2 })
  expect(unwrap(await client.post('/tokens', { user: 'a b' }))).toBe('ok')
  expect(sent[0]).toMatchObject({
    body: 'user=a+b',
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
  })
  expect(unwrap(await client.get('/boats/count'))).toEqual({ count: 2 })
})

test('resource() takes the path and the spelling of the route that serves it', async () => {
  const { client, sent } = harbour({ data: { ...ada, relationships: { 'home-port': { data: null } } } })
  unwrap(await client.resource('boats').get('count', { include: ['homePort'] }))
  unwrap(
    await client
      .resource('boats')
      .relationship('1', 'crew')
      .add([{ id: '3' }]),
  )
  expect(sent.map(({ line }) => line)).toEqual([
    'GET /boats/count/?include=home_port',
    'POST /boats/1/relationships/crew',
  ])
  expect(JSON.parse(sent[1].body)).toEqual({ data: [{ type: 'sailors', id: '3' }] })
})

test('a type without a path is not called at an invented one', async () => {
  expect((await harbour().client.resource('sailors').list()).error.message).toContain('sailors has no path')
})

test('routes without a schema are refused', async () => {
  expect((await createClient({ routes }).get('/flagship')).error.message).toContain('routes need a schema')
})

test.each([
  ['/boats/count', 'GET /boats/count'],
  ['boats/7?x=1', 'GET /boats/{id}'],
  ['/boats/7/', 'GET /boats/{id}/'],
  ['/boats/7.csv', 'GET /boats/{id}.{format}'],
  ['/boats/7/8', undefined],
])('the path %s is found at its most exact route', (given, key) => {
  const keys = ['GET /boats/{id}', 'GET /boats/{id}/', 'GET /boats/{id}.{format}', 'GET /boats/count']
  expect(findRoute(Object.fromEntries(keys.map((one) => [one, {}])), 'GET', given)?.key).toBe(key)
})

test('an attribute and a relationship may have one wire name', () => {
  const shared = defineSchema({
    runs: {
      attributes: { planValue: attr(z.string(), { name: 'plan' }) },
      relationships: { plan: toOne('runs') },
    },
  })
  const plan = { type: 'runs', id: '2' }
  const data = {
    type: 'runs',
    id: '1',
    attributes: { plan: 'free' },
    relationships: { plan: { data: plan } },
  }
  const model = decode({ data }, { schema: shared }).data
  expect(model).toEqual({ type: 'runs', id: '1', planValue: 'free', plan })
  expect(encode(model, { schema: shared }).data).toEqual(data)
})
