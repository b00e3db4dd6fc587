import { decode, defineSchema, encode, toMany, toOne, track, withLinks, withMeta } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { stubbed } from '../../support/recorded.js'

const ref = (type, id) => ({ type, id })
const port = ref('ports', '5')
const boat = { ...ref('boats', '1'), name: 'Tern', homePort: port }
const schema = defineSchema(
  {
    boats: {
      path: 'fleet/boats/',
      attributes: { name: z.string() },
      relationships: {
        homePort: toOne('ports', { meta: z.object({ berth: z.number() }) }),
        crew: toMany('people'),
      },
      meta: z.object({ version: z.number() }),
    },
    ports: { attributes: { name: z.string().optional() } },
    people: { path: false },
  },
  { keyCase: 'kebab' },
)

test.each([{ schema }, { keyCase: 'kebab' }])(
  'a resource and a relationship are written with meta and links',
  (options) => {
    const links = { self: '/a' }
    const annotated = withLinks(
      withMeta(withLinks(withMeta(boat, { version: 2 }), links), { berth: 7 }, 'homePort'),
      links,
      'homePort',
    )
    expect(encode({ ...annotated }, options).data).toEqual({
      ...ref('boats', '1'),
      attributes: { name: 'Tern' },
      relationships: { 'home-port': { data: port, meta: { berth: 7 }, links } },
      meta: { version: 2 },
      links,
    })
  },
)

test.each([
  [withMeta(boat, { version: 'two' }), '/data/meta/version'],
  [withMeta(boat, { berth: null }, 'homePort'), '/data/relationships/home-port/meta/berth'],
  [withMeta(boat, {}, 'crew'), '/data/relationships/crew/meta'],
  [withLinks(boat, 'text'), '/data/links'],
  [withMeta(boat, {}, 'name'), '/data/attributes/name@meta'],
])('the bad meta or links %# are refused at their place', (model, pointer) => {
  expect(() => encode(model, { schema })).toThrow(expect.objectContaining({ pointer }))
})

test('a draft with meta stays that draft, and sends the linkage that the meta needs', async () => {
  const { client, requests } = stubbed({ meta: {} })
  const draft = Object.assign(track(boat), { name: 'Gull' })
  await client.patch('boats/1', withMeta(draft, { berth: 7 }, 'homePort'))
  await client.patch('boats/1', draft)
  expect(requests.map(({ document }) => document.data)).toEqual([
    {
      ...ref('boats', '1'),
      attributes: { name: 'Gull' },
      relationships: { homePort: { data: port, meta: { berth: 7 } } },
    },
    ref('boats', '1'),
  ])
})

test('a write sends included, links and jsonapi', async () => {
  const { client, requests } = stubbed({ meta: {} }, { schema })
  const members = { links: { self: '/a' }, jsonapi: { version: '1.1' } }
  await client
    .resource('boats')
    .create({ name: 'Tern', homePort: { lid: 'a', name: 'North' } }, { included: true, ...members })
  expect(requests[0].document).toEqual({
    data: {
      type: 'boats',
      attributes: { name: 'Tern' },
      relationships: { 'home-port': { data: { type: 'ports', lid: 'a' } } },
    },
    included: [{ type: 'ports', lid: 'a', attributes: { name: 'North' } }],
    ...members,
  })
})

test('encode writes the fields that are asked for, of included types too', () => {
  const model = { ...boat, homePort: { ...port, name: 'North' } }
  expect(encode(model, { schema, included: true, fields: { boats: 'homePort', ports: [] } })).toEqual({
    data: { ...ref('boats', '1'), relationships: { 'home-port': { data: port } } },
    included: [port],
  })
})

test('encode makes links from a base URL, by the paths of the schema and with ids escaped', () => {
  const self = 'https://api.test/v1/fleet/boats/a%2Fb/'
  const { data } = encode(
    [{ ...boat, id: 'a/b' }, withLinks(port, { self: '/own' }), ref('people', '1'), { type: 'ports' }],
    { schema, baseUrl: 'https://api.test/v1/' },
  )
  expect(data.map(({ links }) => links)).toEqual([{ self }, { self: '/own' }, undefined, undefined])
  expect(data[0].relationships['home-port'].links).toEqual({
    self: `${self}relationships/home-port/`,
    related: `${self}home-port/`,
  })
  expect(decode(encode(port, { baseUrl: '/api' })).data).toEqual(port)
  expect(encode(port, { baseUrl: '/api' }).data.links).toEqual({ self: '/api/ports/5' })
})
