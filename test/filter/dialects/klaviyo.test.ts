import fc from 'fast-check'
import { and, contains, eq, gt, isNull, lt, ne, not, oneOf, or, startsWith } from 'jsonapi-kit/filter'
import { expect, test } from 'vitest'
import { articles, awkwardText, dialect, seeded } from './write.js'

const { text, refusal } = dialect('klaviyo')
const stamp = '2023-04-19T00:00:00.000Z'

test.each([
  [
    'equals(messages.channel,"email"),less-than(value,25)',
    and(eq('messages.channel', 'email'), lt('value', 25)),
  ],
  [`greater-than(updated,${stamp})`, gt('updated', new Date(stamp))],
  ['any(id,["a","b"])', or(eq('id', 'a'), eq('id', 'b'))],
  ['has(email),greater-or-equal(n,1)', not(or(isNull('email'), lt('n', 1)))],
  ['starts-with(name,"\\""),equals(archived,false)', and(startsWith('name', '"'), eq('archived', false))],
])('klaviyo writes %s', (expected, filter) => {
  expect(text(filter)).toBe(`filter=${expected}`)
})

test('a date that a codec wrote has no quotes, but text that looks like one does', () => {
  expect(text(and(gt('publishedAt', new Date(stamp)), eq('title', stamp)), articles)).toBe(
    `filter=greater-than(published-at,${stamp}),equals(title,"${stamp}")`,
  )
})

test.each([or(eq('a', 1), eq('b', 1)), ne('a', 1), not(contains('a', 'x')), isNull('a')])(
  'klaviyo refuses "or", negation and null (%#)',
  (filter) => expect(refusal(filter)).toMatch(/^unsupported-filter: The klaviyo dialect cannot/),
)

test('every list reads back as JSON', () => {
  fc.assert(
    fc.property(awkwardText, awkwardText, (one, other) => {
      expect(JSON.parse(text(oneOf('a', [one, other])).slice('filter=any(a,'.length, -1))).toEqual([
        one,
        other,
      ])
    }),
    seeded,
  )
})
