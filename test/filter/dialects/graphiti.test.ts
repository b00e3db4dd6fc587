import fc from 'fast-check'
import {
  and,
  contains,
  endsWith,
  eq,
  gt,
  isNull,
  lt,
  ne,
  not,
  oneOf,
  or,
  startsWith,
} from 'jsonapi-kit/filter'
import { expect, test } from 'vitest'
import { articles, awkwardText, dialect, seeded } from './write.js'

const { pairs, text, refusal } = dialect('graphiti')
const uuid = '0b7e9c1a-5d1f-4c58-9a44-7f3b2f6d8e10'

test.each([
  [
    'filter[name][eql]=Jane&filter[n][gt]=1&filter[n][lte]=9',
    and(eq('name', 'Jane'), gt('n', 1), not(gt('n', 9))),
  ],
  ['filter[name][eql]={{a,b}},c', or(eq('name', 'a,b'), eq('name', 'c'))],
  [`filter[id][eq]=7,${uuid}`, oneOf('id', ['7', uuid])],
  ['filter[n][not_eq]=1,2,3', and(ne('n', 1), not(oneOf('n', [2, 3])))],
  ['filter[a][prefix]=x,y', or(startsWith('a', 'x'), startsWith('a', 'y'))],
  ['filter[a][not_match]=x&filter[a][not_suffix]=y', not(or(contains('a', 'x'), endsWith('a', 'y')))],
  ['filter[done][eq]=false', ne('done', true)],
  ['filter[n][lt]=1', and(lt('n', 1), lt('n', 1))],
])('graphiti writes %s', (expected, filter) => {
  expect(text(filter)).toBe(expected)
})

test('a to-one is compared by its foreign key', () => {
  expect(text(eq('author', '9'), articles)).toBe('filter[author_id][eq]=9')
  expect(refusal(eq('tags', '9'), articles)).toMatch(/^unsupported-filter: .* related resource/)
})

test.each([
  ['say "or"', or(eq('a', 1), eq('b', 1))],
  ['say "or"', or(ne('a', 1), ne('a', 2))],
  ['related resource', eq('author.name', 'x')],
  ['same parameter', and(contains('a', 'x'), contains('a', 'y'))],
  ['test for null', isNull('a')],
  ['read as nil', ne('a', 'null')],
  ['empty value', oneOf('a', ['x', ''])],
  ['double braces', eq('a', 'x}},y')],
  ['line break', eq('a', 'x,\ny')],
  ['square brackets', oneOf('a', ['[1', '2]'])],
  ['both booleans', not(oneOf('a', [true, false]))],
])('graphiti refuses with "%s" (%#)', (words, filter) => {
  expect(refusal(filter)).toMatch(new RegExp(`^unsupported-filter: .*${words}`))
})

test("a list is refused, or comes whole out of Graphiti's way of splitting", () => {
  let written = 0
  fc.assert(
    fc.property(awkwardText, awkwardText, (one, other) => {
      const filter = oneOf('a', [one, other])
      if (refusal(filter).startsWith('unsupported-filter')) return
      const [[, list]] = pairs(filter)
      const braced = /\{\{[^\n]*?\}\}/g
      const items = [
        ...list.replace(braced, '').split(','),
        ...(list.match(braced) ?? []).map((item) => item.replaceAll('{{', '').replaceAll('}}', '')),
      ]
      expect(items.filter(Boolean).sort()).toEqual([one, other].sort())
      written++
    }),
    seeded,
  )
  expect(written).toBeGreaterThan(100)
})
