// Jest's own environment, in which `fetch`, `Response` and what they parse come from another realm.
const { createClient, equals, track, unwrap } = require('jsonapi-kit')
const { createServer, createStore } = require('jsonapi-kit/server')
const { schema } = require('./schema.js')

const zoe = { type: 'people', id: '1', name: 'Zoë', articles: [] }

test('our server answers a client with no network', async () => {
  const server = createServer({ schema, sources: createStore(schema, { people: [zoe] }).sources })
  const transport = (url, init) => server.fetch(url, init)
  const people = createClient({ baseUrl: 'http://api.test', schema, transport }).resource('people')

  const person = unwrap(await people.get('1'))
  expect(person).toStrictEqual(zoe)
  const saved = unwrap(await people.update(Object.assign(track(person), { name: 'Ada' })))
  expect(saved).toStrictEqual({ ...zoe, name: 'Ada' })
})

test('values from the other realm are data like any other', async () => {
  const model = { type: 'places', id: '1', address: { lines: ['a'] }, since: new Date(0) }
  const foreign = structuredClone(model)
  expect(foreign).not.toBeInstanceOf(Object)
  expect(equals(foreign, model)).toBe(true)

  const transport = jest.fn(async () => new Response(null, { status: 204 }))
  const draft = track(foreign)
  draft.address.lines.push('b')
  unwrap(await createClient({ baseUrl: 'http://api.test', transport }).patch('/places/1', draft))
  expect(JSON.parse(transport.mock.calls[0][1].body).data.attributes).toEqual({
    address: { lines: ['a', 'b'] },
  })
})
