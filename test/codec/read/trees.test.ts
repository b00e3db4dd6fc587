import fc from 'fast-check'
import { produce } from 'immer'
import {
  decode,
  defineSchema,
  diff,
  encode,
  isLoaded,
  linksOf,
  metaOf,
  toMany,
  toOne,
  toPlain,
  track,
} from 'jsonapi-kit'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { stubbed } from '../../support/recorded.js'

const ref = (type, id) => ({ type, id })
const boats = [ref('boats', '1'), ref('boats', '2')]
const port = ref('ports', '9')
const document = {
  data: boats.map((boat) => ({
    ...boat,
    attributes: { built_at: '2020-01-01T00:00:00.000Z' },
    relationships: { home_port: { data: port, meta: { since: 2020 } } },
    links: { self: `/boats/${boat.id}` },
  })),
  included: [{ ...port, attributes: { name: 'North' }, relationships: { boats: { data: boats } } }],
}
const treeOf = (include) => decode(document, { models: 'tree', keyCase: 'snake', include })

test('a tree holds the paths in include, and identifiers everywhere else', () => {
  const [bare, one, two] = [[], ['homePort'], ['homePort.boats']].map((include) => treeOf(include).data[0])
  expect(bare.homePort).toStrictEqual(port)
  expect(one.homePort).toStrictEqual({ ...port, name: 'North', boats })
  expect(two.homePort.boats[0]).toStrictEqual(bare)
  expect([isLoaded(bare.homePort), isLoaded(one.homePort)]).toEqual([false, true])
})

test('a resource is one object at each include path, and keeps its links and meta', () => {
  const body = treeOf(['homePort.boats'])
  const [first, second] = body.data
  expect([first.homePort === second.homePort, body.included[0] === first.homePort]).toEqual([true, true])
  expect([linksOf(first.homePort.boats[1]), metaOf(first, 'homePort')]).toEqual([
    { self: '/boats/2' },
    { since: 2020 },
  ])
  expect(JSON.parse(JSON.stringify(body))).toEqual(body)
})

test('without include, what was included is expanded once for each root', () => {
  const next = (id) => ({ next: { data: ref('a', id) }, again: { data: ref('a', id) } })
  const { data } = decode(
    {
      data: boats.map((boat) => ({ ...boat, relationships: next('1') })),
      included: [
        { ...ref('a', '1'), relationships: { ...next('2'), boat: { data: boats[1] } } },
        { ...ref('a', '2'), relationships: next('1') },
      ],
    },
    { models: 'tree' },
  )
  const last = { ...ref('a', '2'), next: ref('a', '1'), again: ref('a', '1') }
  const first = { ...ref('a', '1'), next: last, again: ref('a', '2'), boat: boats[1] }
  expect(data).toStrictEqual(boats.map((boat) => ({ ...boat, next: first, again: ref('a', '1') })))
})

test('without include, a long chain stops at 64 levels', () => {
  const chain = Array.from({ length: 500 }, (_, id) => ({
    ...ref('a', `${id}`),
    relationships: { next: { data: ref('a', `${id + 1}`) } },
  }))
  const { data, included } = decode({ data: chain[0], included: chain.slice(1) }, { models: 'tree' })
  expect([JSON.stringify(data).split('"next"').length - 1, included.length]).toEqual([64, 499])
})

test('a client reads the paths from its request, in any spelling, and dates stay dates', async () => {
  const date = z.codec(z.string(), z.date(), {
    decode: (text) => new Date(text),
    encode: (value) => value.toISOString(),
  })
  const schema = defineSchema({
    boats: { attributes: { builtAt: date }, relationships: { base: toOne('ports', { name: 'home_port' }) } },
    ports: { attributes: { name: z.string() }, relationships: { boats: toMany('boats') } },
  })
  const typed = stubbed(document, { schema, keyCase: 'snake', models: 'tree' }).client.resource('boats')
  const [boat] = (await typed.list({ include: ['base'] })).data
  expect(boat).toStrictEqual({
    ...boats[0],
    builtAt: new Date('2020'),
    base: { ...port, name: 'North', boats },
  })
  const { client } = stubbed(document, { keyCase: 'snake' })
  for (const path of ['boats?include=home_port', 'ports/9/relationships/boats?include=boats.home_port'])
    expect((await client.get(path, { models: 'tree' })).data[0].homePort).toStrictEqual(boat.base)
})

test('a tree that Immer has copied and frozen is tracked, compared and written like its original', () => {
  const [boat] = treeOf(['homePort']).data
  const edited = produce(boat, (draft) => {
    draft.homePort = null
    draft.builtAt = 'never'
  })
  const expected = {
    ...boats[0],
    attributes: { built_at: 'never' },
    relationships: { home_port: { data: null } },
  }
  expect(encode(diff(boat, edited)).data).toEqual(expected)
  const draft = track(produce(boat, (each) => void Object.assign(each, { builtAt: 'then' })))
  draft.homePort.id = '6'
  expect(encode(Object.assign(draft, { homePort: null, builtAt: 'never' })).data).toEqual(expected)
})

test('for any graph and paths, a tree is what toPlain makes of the graph', () => {
  const link = fc.nat(6).map((id) => ref('a', `${id}`))
  const node = fc.record({ one: fc.option(link), many: fc.array(link, { maxLength: 3 }) })
  const path = fc
    .array(fc.constantFrom('one', 'many'), { minLength: 1, maxLength: 3 })
    .map((steps) => steps.join('.'))
  fc.assert(
    fc.property(
      fc.array(node, { minLength: 3, maxLength: 6 }),
      fc.array(path, { maxLength: 3 }),
      (nodes, include) => {
        const resources = nodes.map(({ one, many }, id) => ({
          ...ref('a', `${id}`),
          relationships: { one: { data: one }, many: { data: many } },
        }))
        const given = { data: resources.slice(0, 2), included: resources.slice(2) }
        const { data } = decode(given, { models: 'tree', include })
        expect(data).toStrictEqual(toPlain(decode(given).data, { include }))
        expect(toPlain(data)).toStrictEqual(data)
      },
    ),
    { seed: 3, numRuns: 150 },
  )
})
