import fc from 'fast-check'
import { decode, encode, equals } from 'jsonapi-kit'
import { describe, expect, test } from 'vitest'
import { hasCorpus } from '../../support/corpus.js'
import { officialFaults } from '../../support/official-schemas.js'

const ref = (type, id) => ({ type, id })
const boat = (fields) => ({ type: 'boats', id: '1', ...fields })
const port = ref('ports', '5')

test('undefined is left out, every other empty value is sent, and ids become strings', () => {
  const attributes = { afloat: false, masts: 0, name: '', note: null, flags: [] }
  expect(
    encode({
      type: 'boats',
      id: 1,
      gone: undefined,
      ...attributes,
      inner: { gone: undefined, at: new Date(0) },
    }),
  ).toStrictEqual({
    data: boat({ attributes: { ...attributes, inner: { at: '1970-01-01T00:00:00.000Z' } } }),
  })
  expect(encode({ lid: 'a', port: { type: 'ports', id: 2n ** 64n } }, { type: 'boat' }).data).toStrictEqual({
    type: 'boat',
    lid: 'a',
    relationships: { port: { data: ref('ports', '18446744073709551616') } },
  })
})

test('lists, null, errors and meta make documents too', () => {
  const [errors, meta, links] = [[{ title: 'No' }], { a: 1 }, { self: '/a' }]
  expect([
    encode([port]),
    encode(null, { links }),
    encode(undefined, { errors }),
    encode(undefined, { meta }),
  ]).toStrictEqual([{ data: [port] }, { data: null, links }, { errors }, { meta }])
})

test('what is a relationship is decided by the option, else by the decoding, else by the value', () => {
  const members = (model, options) => Object.keys(encode(model, options).data.relationships ?? {})
  const decoded = decode({
    data: boat({
      attributes: { flag: ref('x', '1') },
      relationships: { sails: { data: [] }, crew: { links: {} } },
    }),
  }).data
  expect(members(boat({ port, ports: [port], empty: [], none: null, mixed: [port, 1] }))).toEqual([
    'port',
    'ports',
  ])
  expect(members(Object.assign(decoded, { crew: [], port }))).toEqual(['sails', 'crew', 'port'])
  expect(members(boat({ port, sails: [] }), { relationships: ['sails'] })).toEqual(['sails'])
  expect(
    members(boat({ port, flag: port, sails: [{ id: '1' }] }), {
      relationships: { sails: 'sails', flag: false },
    }),
  ).toEqual(['port', 'sails'])
})

test('a decoded field goes back under the name that it came with', () => {
  const data = boat({
    attributes: { type: 'ketch', lid: 'tin', address_line_1: 'a', port: 'left' },
    relationships: { port: { data: port }, id: { data: null } },
  })
  const model = decode({ data }, { keyCase: 'snake' }).data
  expect(encode(model).data).toEqual(data)
  expect(
    encode(Object.assign(model, { imageURL: { altText: 1 } }), { keyCase: 'snake', deepKeys: true }).data
      .attributes.image_url,
  ).toEqual({ alt_text: 1 })
})

test('a lid given to a decoded model is its identity, unless it came as a field', () => {
  const { data } = decode({ data: { type: 'boats', attributes: { name: 'Tern' } } })
  expect(encode(Object.assign(data, { lid: 'a' })).data).toEqual({
    type: 'boats',
    lid: 'a',
    attributes: { name: 'Tern' },
  })
})

test('a field named __proto__ is written like any other', () => {
  const text = '{"data":{"type":"a","id":"1","attributes":{"__proto__":{"__proto__":1}}}}'
  expect(JSON.stringify(encode(decode(text).data))).toBe(text)
})

test('a bare identifier keeps its meta', () => {
  const image = { ...ref('files', '1'), meta: { alt: 'A boat' } }
  expect(encode(boat({ image })).data.relationships.image.data).toEqual(image)
})

test('included takes all loaded models once, or those on some paths, or those given', () => {
  const model = boat({
    stub: ref('x', '1'),
    port: { ...port, name: 'North' },
    crew: [{ type: 'people', lid: 'a', name: 'Ada' }],
  })
  model.port.boats = [model, boat({ id: '2', port: model.port })]
  const includedBy = (included) =>
    encode(model, { included }).included?.map(({ type, id, lid }) => `${type}/${id ?? lid}`)
  expect(includedBy(undefined)).toBeUndefined()
  expect(includedBy(true)).toEqual(['ports/5', 'people/a', 'boats/2'])
  expect(includedBy(['port.boats.port'])).toEqual(['ports/5', 'boats/2'])
  expect(includedBy([model.crew[0], model])).toEqual(['people/a'])
})

const cyclic = { list: [] }
cyclic.list.push(cyclic)

test.each([
  [{ x: Number.NaN }, 'NaN', '/data/attributes/x'],
  [{ x: { y: [1, Infinity] } }, 'Infinity', '/data/attributes/x/y/1'],
  [{ x: [undefined] }, 'undefined', '/data/attributes/x/0'],
  [{ x: new Date('soon') }, 'this Date', '/data/attributes/x'],
  [{ x: new Map() }, 'Map', '/data/attributes/x'],
  [{ x: Buffer.from('a') }, 'Buffer', '/data/attributes/x'],
  [{ x: 1n }, 'bigint', '/data/attributes/x'],
  [{ x: () => 1 }, 'function', '/data/attributes/x'],
  [{ x: cyclic }, 'cyclic', '/data/attributes/x'],
  [{ id: 2 ** 60 }, 'exact integer', '/data'],
  [{ type: undefined }, 'no type', '/data'],
  [{ 'relationships.x': [{ type: 'a' }] }, 'needs an id', '/data/relationships/x'],
  [{ aB: 1, 'a-b': 2 }, 'same wire name', '/data/attributes/a-b'],
])('the bad model %# is refused with its cause and place', (fields, cause, pointer) => {
  expect(() => encode(boat(fields), { keyCase: 'kebab' })).toThrow(
    expect.objectContaining({ message: expect.stringContaining(cause), pointer }),
  )
})

describe('for any graph', () => {
  const value = fc.jsonValue({ maxDepth: 2 }).map((json) => JSON.parse(JSON.stringify(json)))
  const index = fc.nat(7)
  const node = fc.record({
    type: fc.constantFrom('boats', 'ports'),
    hullColour: value,
    meta: value,
    one: index,
    many: fc.array(index, { minLength: 1, maxLength: 3 }),
  })
  const graph = fc
    .tuple(
      fc.array(node, { minLength: 8, maxLength: 8 }),
      fc.uniqueArray(fc.string(), { minLength: 8, maxLength: 8 }),
    )
    .map(([nodes, ids]) => {
      const models = nodes.map((fields, position) => ({ ...fields, id: ids[position] }))
      for (const model of models)
        Object.assign(model, { one: models[model.one], many: model.many.map((position) => models[position]) })
      return models[0]
    })

  test('encode then decode gives the same graph', () => {
    fc.assert(
      fc.property(graph, fc.constantFrom(undefined, 'kebab', 'snake'), (model, keyCase) => {
        const { data } = decode(JSON.stringify(encode(model, { included: true, keyCase })), { keyCase })
        expect(data).toEqual(model)
        expect(equals(data, model)).toBe(true)
      }),
      { seed: 1, numRuns: 200 },
    )
  })

  test.skipIf(!hasCorpus)('each kind of request fits the official schema', () => {
    fc.assert(
      fc.property(graph, (model) => {
        expect(officialFaults('update', encode(model, { meta: { a: 1 } }))).toEqual([])
        expect(officialFaults('create', encode({ ...model, id: undefined }))).toEqual([])
        expect(
          officialFaults('relationship', encode(model.many.map(({ type, id }) => ({ type, id })))),
        ).toEqual([])
      }),
      { seed: 1, numRuns: 100 },
    )
  })
})

test('under deepKeys, keys inside a value go back as they came', () => {
  const options = { keyCase: 'snake', deepKeys: true }
  const attributes = { address: { line_1: 'a', en_US: [{ x_2: 1 }] } }
  expect(encode(decode({ data: boat({ attributes }) }, options).data, options).data.attributes).toEqual(
    attributes,
  )
})
