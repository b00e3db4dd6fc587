import { createRequire } from 'node:module'
import { createClient, linksOf, track, unwrap } from 'jsonapi-kit'
import { expect, onTestFinished, test } from 'vitest'
import { listen, serve } from '../support/loopback.js'

const require = createRequire(import.meta.url)

/** Creates, reads with a nested include, updates, pages and deletes. Both servers have the same types. */
async function roundTrip(client) {
  const port = unwrap(await client.post('ports', { type: 'ports', name: 'North' }))
  const boat = unwrap(await client.post('boats', { type: 'boats', hullColour: 'red', homePort: port }))
  const sails = []
  for (const area of [9, 12, 15])
    sails.push(unwrap(await client.post('sails', { type: 'sails', area, boat })))

  const read = unwrap(await client.get(`sails/${sails[0].id}`, { include: ['boat.homePort'] }))
  expect(read).toMatchObject({ area: 9, boat: { hullColour: 'red', homePort: { name: 'North' } } })
  expect(unwrap(await client.follow(linksOf(read, 'boat').related)).id).toBe(boat.id)

  const draft = Object.assign(track(read.boat), { hullColour: 'blue' })
  unwrap(await client.patch(`boats/${boat.id}`, draft))
  expect(unwrap(await client.get(`boats/${boat.id}`))).toMatchObject({
    hullColour: 'blue',
    homePort: { id: port.id },
  })

  const all = unwrap(await client.all('sails', { sort: ['area'], page: { limit: 2, offset: 0 } }))
  expect(all.map(({ area }) => area)).toEqual([9, 12, 15])

  expect(await client.delete(`sails/${read.id}`)).toMatchObject({ kind: 'Success', data: undefined })
  expect(await client.get(`sails/${read.id}`)).toMatchObject({
    kind: 'ServerError',
    status: 404,
    errors: [{ title: expect.any(String) }],
  })
}

test('our client works with fortune', async () => {
  const store = require('fortune')({
    port: { name: String },
    boat: { hullColour: String, homePort: 'port', sails: [Array('sail'), 'boat'] },
    sail: { area: Number, boat: ['boat', 'sails'] },
  })
  const listener = require('fortune-http')(store, {
    serializers: [[require('fortune-json-api'), { castNumericIds: false }]],
  })
  const baseUrl = await serve((request, response) => listener(request, response).catch(() => undefined))
  await roundTrip(createClient({ baseUrl, keyCase: 'kebab' }))
})

test('our client works with jsonapi-server', async () => {
  const jsonApi = require('jsonapi-server')
  const { Joi, MemoryHandler } = jsonApi
  const { server, url, close } = await listen()
  onTestFinished(close)
  jsonApi.setConfig({ protocol: 'http', hostname: '127.0.0.1', port: server.address().port, graphiql: false })
  const types = {
    ports: { name: Joi.string() },
    boats: { hullColour: Joi.string(), homePort: Joi.one('ports') },
    sails: { area: Joi.number(), boat: Joi.one('boats') },
  }
  for (const [resource, attributes] of Object.entries(types))
    jsonApi.define({ resource, attributes, handlers: new MemoryHandler(), examples: [] })
  // It would listen on every interface, so its Express app is served on loopback instead.
  const app = jsonApi.getExpressServer()
  require('jsonapi-server/lib/router').listen = () => undefined
  jsonApi.start()
  server.on('request', app)

  const client = createClient({ baseUrl: url })
  await roundTrip(client)
  expect(await client.post('sails', { type: 'sails', area: 'wide' })).toMatchObject({
    status: 403,
    errors: [{ detail: expect.stringContaining('must be a number') }],
  })
  expect(await client.post('sails', { type: 'sails' }, { profile: 'https://a.test/p' })).toMatchObject({
    kind: 'ServerError',
    status: 415,
  })
})
