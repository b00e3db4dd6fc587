import { createClient, decode, defineSchema, diff, encode, toMany, toOne, track, unwrap } from 'jsonapi-kit'
import { atomic } from 'jsonapi-kit/atomic'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { stubbed } from '../../support/recorded.js'
import { createHarbour, fleet, ref } from './harbour.js'

const boat = (attributes, relationships) => ({ data: { ...ref('boats', '1'), attributes, relationships } })
const saved = { meta: {} }

async function harboured(setting, missing) {
  const harbour = createHarbour({
    port: '9',
    crew: ['1', '2', '3'],
    crewAs: 'whole',
    withholds: true,
    ...setting,
  })
  const client = createClient({
    baseUrl: 'http://localhost',
    transport: harbour.transport,
    schema: fleet(missing),
  })
  const boats = client.resource('boats')
  return { harbour, boats, model: unwrap(await boats.get('1', { include: ['port', 'crew'] })) }
}

describe('linkage that was read in part', () => {
  test.each([
    [{ links: { next: '/2' } }],
    [{ links: { prev: { href: '/1' } } }],
    [{ meta: { count: 2 } }],
    [{ meta: { page: { total: 9 } } }],
  ])('by %j is left out until it is edited, and then refused', (rest) => {
    const { data } = decode(boat({}, { crew: { data: [ref('sailors', '1')], ...rest } }))
    expect([encode(data).data, encode({ ...data }).data]).toEqual([ref('boats', '1'), ref('boats', '1')])
    expect(() => encode({ ...data, crew: [...data.crew, ref('sailors', '5')] })).toThrow(
      expect.objectContaining({ code: 'invalid-model', pointer: '/data/relationships/crew' }),
    )
  })

  test('is whole where the links and the count say so', () => {
    const crew = { data: [ref('sailors', '1')], links: { next: null, first: '/1' }, meta: { count: 1 } }
    expect(encode(decode(boat({}, { crew })).data).data.relationships.crew).toEqual({ data: crew.data })
  })

  test('can be added to at its own URL, and replaced there by new identifiers', async () => {
    const { harbour, boats, model } = await harboured({ crewAs: 'paged', withholds: false }, 'identifier')
    const crew = boats.relationship('1', 'crew')
    expect((await crew.set(model.crew)).error.message).toMatch('Only part of "crew" was read')
    expect((await crew.add(model.crew)).ok).toBe(true)
    await crew.set([{ id: '5' }])
    expect(harbour.boat.crew).toEqual([ref('sailors', '5')])
  })
})

describe('a withheld to-one', () => {
  test('is cleared by a null that follows a saved replacement', async () => {
    const { harbour, boats, model } = await harboured({}, 'null')
    await boats.update(Object.assign(model, { port: ref('ports', '6') }))
    harbour.boat.port = null
    await boats.update('1', { port: { id: '6' } })
    await boats.update(Object.assign(model, { port: null }))
    expect(harbour.boat.port).toBe(null)
  })

  test('is put back by a null that follows a lost reply', async () => {
    const { harbour, boats, model } = await harboured({}, 'null')
    harbour.fateOf = async () => 'lost'
    await boats.update(Object.assign(model, { port: ref('ports', '6') }))
    harbour.fateOf = async () => 'answered'
    await boats.update(Object.assign(model, { port: null }))
    expect(harbour.boat.port.id).toBe('9')
  })

  test('stops a copy that has kept no trace of it, and not a change that names it', async () => {
    const { harbour, boats, model } = await harboured({}, 'null')
    const response = await boats.update(JSON.parse(JSON.stringify({ ...model, crew: undefined })))
    expect([response.error.issues[0].field, harbour.boat.port.id]).toEqual(['port', '9'])
    await boats.update('1', { port: null })
    expect(harbour.boat.port).toBe(null)
  })
})

test('a member that is listed twice keeps each of its metas, unless it is given another', () => {
  const photo = (alt) => ({ ...ref('photos', '1'), meta: { alt } })
  const { data } = decode(boat({}, { photos: { data: [photo('Bow'), photo('Stern')] } }))
  expect(encode(data).data.relationships.photos.data).toEqual([photo('Bow'), photo('Stern')])
  data.photos[1] = photo('Mast')
  expect(encode(data).data.relationships.photos.data).toEqual([photo('Bow'), photo('Mast')])
})

test('a client knows an emptied relationship of a copy from what it has read', async () => {
  const { client, requests } = stubbed(boat({ note: 'a' }, { home_port: { data: ref('ports', '5') } }), {
    keyCase: 'snake',
  })
  const { data } = await client.get('boats/1')
  await client.extend({}).patch('boats/1', { ...data, note: null, homePort: null })
  expect(requests[1].document).toEqual(boat({ note: null }, { home_port: { data: null } }))
})

describe('a draft', () => {
  test.each([
    [422, undefined],
    [500, { name: 'Tern' }],
  ])('whose edit got a %i and was undone sends %j', async (status, attributes) => {
    const { client, requests } = stubbed(() => new Response(null, { status }))
    const draft = track(decode(boat({ name: 'Tern' })).data)
    await client.patch('boats/1', Object.assign(draft, { name: 'Gull' }))
    await client.patch('boats/1', Object.assign(draft, { name: 'Tern' }))
    expect(requests[1].document.data.attributes).toEqual(attributes)
  })

  test('does not trust a refusal that follows a lost try', async () => {
    const { client, requests } = stubbed(
      (_, count) => new Response(null, { status: count === 1 ? 502 : 409 }),
    )
    const draft = track(decode(boat({ name: 'Tern' })).data)
    await client.patch('boats/1', Object.assign(draft, { name: 'Gull' }), {
      retry: { methods: ['PATCH'], delay: 1 },
    })
    await client.patch('boats/1', Object.assign(draft, { name: 'Tern' }))
    expect(requests[2].document.data.attributes).toEqual({ name: 'Tern' })
  })

  test('is only named, and not saved, at the URL of a relationship', async () => {
    const { client, requests } = stubbed(saved)
    const draft = Object.assign(track(decode(boat({ name: 'Tern' })).data), { name: 'Gull' })
    await client.post('sailors/1/relationships/boats', [draft])
    await client.patch('api/relationships/1', draft)
    expect(requests.map(({ document }) => document)).toEqual([
      { data: [ref('boats', '1')] },
      boat({ name: 'Gull' }),
    ])
  })

  test('and a patch see inside an attribute that looks like a model, once a schema or option says what it is', () => {
    const schema = defineSchema({ boats: { attributes: { engine: z.looseObject({}) } } })
    const model = { ...ref('boats', '1'), engine: { ...ref('diesel', 'e'), parts: { power: 20 } } }
    const draft = track(model)
    draft.engine.parts.power = 30
    for (const changed of [draft, diff(model, { engine: draft.engine })]) {
      for (const options of [{ schema }, { relationships: { engine: false } }])
        expect(encode(changed, options).data.attributes.engine.parts).toEqual({ power: 30 })
      expect(encode(changed).data).toEqual(ref('boats', '1'))
    }
  })
})

test('a PUT sends the whole of a patch, and refuses a sparse model', async () => {
  const { client, requests } = stubbed(boat({ name: 'Tern', masts: 2 }))
  await client.put('boats/1', diff((await client.get('boats/1')).data, { name: 'Gull' }))
  expect(requests[1].document.data.attributes).toEqual({ name: 'Gull', masts: 2 })
  const sparse = await client.get('boats/1', { fields: { boats: ['name'] } })
  expect((await client.put('boats/1', sparse.data)).error.message).toMatch('sparse fieldset')
})

test('under deepKeys, each value keeps its own spelling of a key', () => {
  const options = { keyCase: 'snake', deepKeys: true }
  const attributes = { a: { line_1: 1 }, b: { line1: 2, list: [{ x_1: 3 }, { x1: 4 }] } }
  expect(encode(decode(boat(attributes), options).data, options)).toEqual(boat(attributes))
})

describe('an atomic add', () => {
  const schema = defineSchema({
    boats: { relationships: { owner: toOne('people'), crew: toMany('people') } },
    people: {},
  })

  test('from another request does not stand for one of this request', async () => {
    const { client, requests } = stubbed(saved, { schema })
    const [earlier] = await new Promise((keep) =>
      atomic(client, (each) => keep([each.add({ type: 'people' })])),
    )
    const response = await atomic(client, (each) => [
      each.add({ type: 'people' }),
      each.add({ type: 'boats', owner: earlier }),
    ])
    expect([response.error.message, requests]).toEqual([expect.stringContaining('No earlier operation'), []])
  })

  test('is refused if its lid is added twice', async () => {
    const { client } = stubbed(saved)
    const twice = await atomic(client, (each) => Array(2).fill(each.add({ type: 'people' })))
    const clash = await atomic(client, (each) => [
      each.add({ type: 'people' }),
      each.add({ type: 'people', lid: 'new-1' }),
    ])
    for (const { error } of [twice, clash]) expect(error.message).toMatch(/Operation 1.* twice/)
  })
})

describe('a copy through JSON', () => {
  const copyOf = (model) => JSON.parse(JSON.stringify(model))

  test('of a sparse read is refused by a PUT, and a model with other keys is not', async () => {
    const { client } = stubbed(boat({ name: 'Tern' }))
    const { data } = await client.get('boats/1', { fields: { boats: ['name'] } })
    expect((await client.put('boats/1', copyOf(data))).error.message).toMatch('sparse fieldset')
    expect((await client.put('boats/1', { ...copyOf(data), masts: 2 })).ok).toBe(true)
  })

  test('does not send a page of linkage as the whole', async () => {
    const crew = { data: [ref('sailors', '1')], links: { next: '/2' } }
    const { client, requests } = stubbed(boat({ name: 'Tern' }, { crew }))
    const copy = copyOf((await client.get('boats/1')).data)
    await client.patch('boats/1', { ...copy, name: 'Gull' })
    expect(requests[1].document).toEqual(boat({ name: 'Gull' }))
    const refused = await client.patch('boats/1', { ...copy, crew: [] })
    expect(refused.error.message).toMatch('Only part of "crew" was read')
  })
})

describe('the meta of a link', () => {
  const photo = (alt) => ({ ...ref('photos', '1'), meta: { alt } })
  const document = {
    ...boat({}, { photos: { data: [photo('Bow')] } }),
    included: [{ ...ref('photos', '1'), attributes: { url: '/bow.png' } }],
  }

  test('can be set on a copy of the loaded model', async () => {
    const { client, requests } = stubbed(document)
    const { data } = await client.get('boats/1')
    await client.patch('boats/1', diff(data, { photos: [{ ...data.photos[0], meta: { alt: 'Mast' } }] }))
    expect(requests[1].document.data.relationships.photos.data).toEqual([photo('Mast')])
  })

  test('that was saved is the one that a later write keeps', async () => {
    const { client, requests } = stubbed((_, count) => (count === 1 ? document : saved))
    const { data } = await client.get('boats/1')
    await client.patch('boats/1', diff(data, { photos: [photo('Mast')] }))
    await client.patch('boats/1', diff(data, { photos: [data.photos[0], ref('photos', '2')] }))
    expect(requests[2].document.data.relationships.photos.data).toEqual([photo('Mast'), ref('photos', '2')])
  })
})

test('a patch undoes an earlier patch of the same model', async () => {
  const { client, requests } = stubbed(saved)
  const { data } = decode(boat({ name: 'Tern', masts: 2 }))
  await client.patch('boats/1', diff(data, { name: 'Gull' }))
  await client.patch('boats/1', diff(data, { ...data, masts: 3 }))
  await client.patch('boats/1', diff(data, { name: 'Tern' }))
  expect(requests.map(({ document }) => document.data.attributes)).toEqual([
    { name: 'Gull' },
    { masts: 3 },
    { name: 'Tern' },
  ])
})

test('a path in `included` takes the type of a related model from the schema', () => {
  const schema = defineSchema({
    boats: { relationships: { owner: toOne('people') } },
    people: { attributes: { name: z.string() } },
  })
  const model = { ...ref('boats', '1'), owner: { id: '9', name: 'Ada' } }
  expect(encode(model, { schema, included: ['owner'] }).included).toEqual([
    { ...ref('people', '9'), attributes: { name: 'Ada' } },
  ])
})
