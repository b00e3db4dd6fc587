import { attr, createClient, defineSchema, toOne } from 'jsonapi-kit'
import { and, contains, eq, gt, isNull, not, oneOf } from 'jsonapi-kit/filter'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { blog } from '../support/blog.js'
import { articles, dialect } from './dialects/write.js'

const { text, refusal } = dialect('rsql')

const dollars = z.codec(z.int(), z.number().min(1), {
  decode: (cents) => cents / 100,
  encode: (sum) => sum * 100,
})

const shop = {
  type: 'items',
  schema: defineSchema({
    items: {
      attributes: {
        price: dollars.nullable(),
        tiers: z.array(dollars),
        labels: z.array(z.string()).min(2),
        size: z.enum(['s', 'm']),
        stock: z.int().min(0),
        miniStock: mini.number().check(mini.minimum(0)),
        valiStock: v.pipe(v.number(), v.minValue(0)),
        homeAddress: attr(z.object({ zipCode: z.string() }), { name: 'address' }),
        code: attr(
          z
            .string()
            .min(3)
            .transform((code) => code.toUpperCase()),
          { readOnly: true },
        ),
      },
      relationships: { maker: toOne(['people', 'firms']) },
    },
    people: { attributes: { rank: z.number(), label: attr(z.string(), { name: 'nick' }) } },
    firms: { attributes: { rank: z.string(), label: z.string() } },
  }),
}

test('a typed call sends wire names, and values as their codecs write them', async () => {
  const sent = []
  const transport = async (url) => {
    sent.push(new URL(url).searchParams.get('filter'))
    return Response.json({ data: [] })
  }
  const client = createClient({
    baseUrl: 'https://api.example.com',
    schema: blog,
    filterDialect: 'rsql',
    transport,
  })
  const filter = and(eq('author.firstName', 'Ada'), gt('publishedAt', new Date(0)))
  await client.resource('articles').list({ filter })
  await client.get('/articles', { filter })
  await client.resource('people').related('9', 'articles', { filter })
  expect(sent).toEqual(Array(3).fill("author.first-name=='Ada';published-at=gt='1970-01-01T00:00:00.000Z'"))
})

test.each([
  ['price=in=(200,300)', oneOf('price', [2, 3])],
  ['tiers==200', eq('tiers', 2)],
  ["labels=='x';labels=='*y*'", and(eq('labels', 'x'), contains('labels', 'y'))],
  ["address.zipCode=='1'", eq('homeAddress.zipCode', '1')],
  ["maker.rank==1;maker.rank=='a'", and(eq('maker.rank', 1), eq('maker.rank', 'a'))],
  ["maker.id=='7';id=='8'", and(eq('maker', { type: 'firms', id: '7' }), eq('id', 8))],
  ["size=='*s*'", contains('size', 's')],
])('with a schema, a filter is written as %s', (expected, filter) => {
  expect(text(filter, shop)).toBe(`filter=${expected}`)
})

test.each(['stock', 'miniStock', 'valiStock'])(
  'a bound on %s may lie outside its limits, but not its type',
  (path) => {
    expect(text(gt(path, -0.5), shop)).toBe(`filter=${path}=gt=-0.5`)
    expect(refusal(gt(path, 's3cret'), shop)).toBe(
      `invalid-query: The filter's value for "${path}" does not fit the field, or the field's schema cannot write it`,
    )
  },
)

test.each([
  ['does not fit', gt('price', 0.5), shop],
  ['does not fit', eq('size', 'xl'), shop],
  ['cannot write it', eq('code', 'AB'), shop],
  ['not the same field on the wire', eq('maker.label', 'x'), shop],
  ['"titel" is not a field of articles, which has title, views', eq('titel', 'x'), articles],
  ['"first-name" is not a field of people', eq('author.first-name', 'x'), articles],
  ['"password" is not a field of people', contains('author.password', 'x'), articles],
  ['"id" is not a field', eq('id.x', 'x'), articles],
  ['"title" has no fields inside it', eq('title.length', 1), articles],
  ['does not hold plain text', contains('views', '1'), articles],
  ['does not hold plain text', contains('publishedAt', '1'), articles],
  ['does not hold plain text', contains('author', '1'), articles],
  ['is not an id', eq('author', true), articles],
  ['a to-many never is', isNull('comments'), articles],
])('a filter that does not fit the schema is refused with: %s (%#)', (words, filter, format) => {
  expect(refusal(filter, format)).toMatch(new RegExp(`^invalid-query: .*${words}`))
})

test('a condition on an array has no opposite', () => {
  expect(refusal(not(eq('labels', 'x')), shop)).toMatch(/^unsupported-filter: .* an array/)
})
