import { mkdirSync, writeFileSync } from 'node:fs'
import {
  clone,
  decode,
  defineSchema,
  encode,
  equals,
  fieldErrors,
  toMany,
  toOne,
  toPlain,
  track,
} from 'jsonapi-kit'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { blog } from '../support/blog.js'
import { pages } from '../support/manual.js'
import { stubbed } from '../support/recorded.js'

const identity = { type: 'a', id: '1' }
const write = (x, value) =>
  encode({ ...identity, x: value }, { schema: defineSchema({ a: { attributes: { x } } }) }).data.attributes.x

/** The recipes of the manual, run as they are printed. */
async function recipes() {
  const file = new URL('../../.scratch/recipes.ts', import.meta.url)
  mkdirSync(new URL('.', file), { recursive: true })
  writeFileSync(file, pages.find(({ path }) => path === 'docs/schema.md').blocks.join('\n'))
  return import(file.pathname)
}

test("the manual's recipes round-trip dates, big integers, bytes, classes and 64-bit numbers", async () => {
  const { date, bigInteger, bytes, money, Money, int64, json } = await recipes()
  const schema = defineSchema({ a: { attributes: { date, bigInteger, bytes, money, int64 } } })
  const text =
    '{"data":{"type":"a","id":"1","attributes":{"date":"2024-01-01T00:00:00.000Z","bigInteger":"18446744073709551617","bytes":"AQI=","money":250,"int64":9007199254740993}}}'
  const { data } = decode(text, { schema, json })
  expect(data).toStrictEqual({
    ...identity,
    date: new Date('2024-01-01'),
    bigInteger: 2n ** 64n + 1n,
    bytes: new Uint8Array([1, 2]),
    money: new Money(250),
    int64: 2n ** 53n + 1n,
  })
  expect(json.stringify(encode(data, { schema, json }))).toBe(text)
  expect(JSON.parse(JSON.stringify(toPlain(data)))).toMatchObject({
    bigInteger: '18446744073709551617',
    bytes: 'AQI=',
    money: 250,
  })
})

test('an instance with private state is copied, compared and tracked through its codec', () => {
  class Counter {
    #count
    constructor(count) {
      this.#count = count
    }
    step() {
      return this.#count++
    }
    read() {
      return this.#count
    }
  }
  const x = z.codec(z.number(), z.instanceof(Counter), {
    decode: (count) => new Counter(count),
    encode: (counter) => counter.read(),
  })
  const { data } = decode(
    { data: { ...identity, attributes: { x: 1 } } },
    { schema: defineSchema({ a: { attributes: { x } } }) },
  )
  const draft = track(data)
  expect([encode(draft).data.attributes, equals(data, clone(data))]).toEqual([undefined, true])
  draft.x.step()
  expect([encode(draft).data.attributes, data.x.read(), equals(data, draft)]).toEqual([{ x: 2 }, 1, false])
})

test('zod/mini runs codecs backwards and words its issues, and valibot validates', () => {
  expect(write(mini.codec(mini.string(), mini.number(), { decode: Number, encode: String }), 5)).toBe('5')
  expect(() => write(mini.string().check(mini.minLength(2, 'Too short')), 'a')).toThrow('Too short')
  expect(write(v.pipe(v.string(), v.trim()), ' a ')).toBe('a')
  expect(() => write(v.string(), 5)).toThrow('Expected string')
})

test.each([
  [z.string().transform(Number), 5],
  [z.object({ n: z.string().transform(Number) }), { n: 5 }],
  [mini.pipe(mini.string(), mini.transform(Number)), 5],
  [v.pipe(v.string(), v.transform(Number)), 5],
])('writing the one-way transform %# is a clear error', (validator, value) => {
  expect(() => write(validator, value)).toThrow(/one-way transform.*\/data\/attributes\/x/)
})

test('a write fills in no default, and a model that was read can be written back', () => {
  const schema = defineSchema({ a: { attributes: { x: z.number().default(1) } } })
  expect([encode(identity, { schema }).data, encode({ type: 'a' }, { schema }).data]).toEqual([
    identity,
    { type: 'a' },
  ])
  const { data } = decode(
    { data: { type: 'articles', id: '1', attributes: { title: 'A', views: 3, extra: 1 } } },
    { schema: blog },
  )
  expect(encode({ ...data }, { schema: blog }).data.attributes).toEqual({ title: 'A' })
})

test('a polymorphic value needs its type, and included models are validated and renamed too', () => {
  const schema = defineSchema({ a: { relationships: { items: toMany(['a', 'b']) } }, b: {} })
  expect(() => encode({ ...identity, items: [{ id: '1' }] }, { schema })).toThrow(
    'needs a type: a or b (at /data/relationships/items/data/0',
  )
  const { included } = encode(
    { type: 'articles', id: '1', author: { id: '9', firstName: 'Ada' } },
    { schema: blog, included: true },
  )
  expect(included).toEqual([{ type: 'people', id: '9', attributes: { 'first-name': 'Ada' } }])
})

test('every problem of an input reaches fieldErrors, and nothing is sent', async () => {
  const { client, requests } = stubbed({}, { schema: blog })
  const response = await client
    .resource('articles')
    .create({ title: '', publishedAt: 'today', tags: [{}], titel: 'A' })
  expect([Object.keys(fieldErrors(response)), requests]).toEqual([
    ['title', 'publishedAt', 'author', 'tags', 'titel'],
    [],
  ])
})

test.each(['skip', 'null'])(
  'what missing: %s kept out of a model stays linked when it is written',
  (missing) => {
    const schema = defineSchema({
      a: {
        relationships: {
          one: toOne('b', { missing, nullable: true }),
          many: toMany(['a', 'b'], { missing }),
        },
      },
      b: {},
    })
    const [hidden, sent, stranger, added] = [
      ['b', '1'],
      ['b', '2'],
      ['c', '1'],
      ['b', '3'],
    ].map(([type, id]) => ({ type, id }))
    const relationships = { one: { data: hidden }, many: { data: [hidden, sent, stranger] } }
    const { data } = decode(
      { data: { ...identity, relationships }, included: [sent, stranger] },
      { schema, include: ['one', 'many'] },
    )
    data.many.push(added)
    expect(encode(data, { schema }).data.relationships).toEqual({
      many: { data: [hidden, sent, stranger, added] },
    })
  },
)
