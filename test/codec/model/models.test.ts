import { clone, decode, diff, encode, equals, linksOf, toPlain, track } from 'jsonapi-kit'
import { describe, expect, test } from 'vitest'
import { reactive } from 'vue'
import { stubbed } from '../../support/recorded.js'

const ref = (type, id) => ({ type, id })
const identity = ref('boats', '1')

function fleet() {
  const attributes = { name: 'Tern', hull_1: { planks: [1, 2] } }
  const relationships = {
    port: { data: ref('ports', '5') },
    spare: { data: ref('ports', '5') },
    crew: { data: [ref('people', '1')] },
  }
  const included = [
    { ...ref('ports', '5'), attributes: { name: 'North' }, relationships: { boats: { data: [identity] } } },
  ]
  return decode(
    { data: { ...identity, attributes, relationships, links: { self: '/1' } }, included },
    { keyCase: 'snake' },
  ).data
}

function chain(length) {
  const data = Array.from({ length }, (_, index) => ({
    ...ref('a', `${index}`),
    relationships: { next: { data: ref('a', `${(index + 1) % length}`) } },
  }))
  return decode({ data }).data[0]
}

describe('toPlain', () => {
  test('expands each resource once for each root', () => {
    const boat = fleet()
    const plain = { ...boat, port: { ...boat.port, boats: [identity] }, spare: ref('ports', '5') }
    expect(JSON.parse(JSON.stringify(toPlain([boat, boat])))).toEqual([plain, plain])
  })

  test('expands the paths given and no others', () => {
    const plain = toPlain(fleet(), { include: ['spare.boats'] })
    expect([plain.port, plain.spare.boats[0].name, plain.spare.boats[0].spare]).toEqual([
      ref('ports', '5'),
      'Tern',
      ref('ports', '5'),
    ])
  })

  test('refuses a tree that JSON.stringify could not print', () => {
    expect(() => toPlain(chain(20_000))).toThrow(expect.objectContaining({ code: 'too-deep' }))
  })
})

describe('clone and equals', () => {
  test('a clone shares nothing, and keeps cycles and links', () => {
    const boat = fleet()
    const copy = clone(boat)
    expect([equals(boat, copy), copy.port.boats[0] === copy, copy.port === boat.port, linksOf(copy)]).toEqual(
      [true, true, false, { self: '/1' }],
    )
    copy.hull1.planks.push(3)
    expect([equals(boat, copy), boat.hull1.planks]).toEqual([false, [1, 2]])
  })

  test('both pass a long cycle without recursion', () => {
    const first = chain(20_000)
    expect([equals(first, clone(first)), equals(first, chain(19_999))]).toEqual([true, false])
  })

  test.each([
    [new Date(1), new Date(1), true],
    [new Date(1), new Date(2), false],
    [{ a: 1, b: 2 }, { b: 2, a: 1, c: undefined }, true],
    [new Uint8Array([1]), new Uint8Array([2]), false],
    [[], {}, false],
    [null, undefined, false],
    [1n, 1, false],
  ])('attributes %o and %o are equal: %s', (a, b, expected) => {
    expect(equals({ ...identity, x: a }, { ...identity, x: b })).toBe(expected)
  })
})

describe('track and diff', () => {
  test.each([
    [() => undefined, {}],
    [(draft) => draft.hull1.planks.push(3), { attributes: { hull_1: { planks: [1, 2, 3] } } }],
    [
      (draft) => Object.assign(draft, { name: 'Tern', port: ref('ports', '5'), spare: null }),
      { relationships: { spare: { data: null } } },
    ],
    [
      (draft) => Object.assign(draft.port, { id: '6' }),
      { relationships: { port: { data: ref('ports', '6') } } },
    ],
    [
      (draft) => Object.assign(draft.crew[0], { meta: { role: 'cook' } }),
      { relationships: { crew: { data: [{ ...ref('people', '1'), meta: { role: 'cook' } }] } } },
    ],
    [(draft) => draft.crew.pop(), { relationships: { crew: { data: [] } } }],
    [(draft) => Object.assign(draft.port, { name: 'South' }), {}],
  ])(
    'the edit %# sends only what changed, also through a Proxy, and leaves the model alone',
    (edit, members) => {
      for (const wrap of [(draft) => draft, reactive]) {
        const boat = fleet()
        const draft = wrap(track(boat))
        edit(draft)
        expect(encode(draft).data).toEqual({ ...identity, ...members })
        expect(encode(diff(boat, { ...draft })).data).toEqual({ ...identity, ...members })
        expect(encode(boat)).toEqual(encode(fleet()))
      }
    },
  )

  test('an emptied relationship of a hand-made model is still a relationship', () => {
    const before = { ...identity, homePort: ref('ports', '5') }
    const expected = { ...identity, relationships: { 'home-port': { data: null } } }
    expect(encode(diff(before, { ...before, homePort: null }), { keyCase: 'kebab' }).data).toEqual(expected)
    expect(encode(Object.assign(track(before), { homePort: null }), { keyCase: 'kebab' }).data).toEqual(
      expected,
    )
  })

  test('an edit made while a write is under way is sent by the next', async () => {
    const draft = Object.assign(track(fleet()), { name: 'Gull' })
    const { client, requests } = stubbed(() => Object.assign(draft, { masts: 2 }) && { meta: {} })
    await client.patch('boats/1', draft)
    await client.patch('boats/1', draft)
    expect(requests.map(({ document }) => document.data.attributes)).toEqual([{ name: 'Gull' }, { masts: 2 }])
  })
})
