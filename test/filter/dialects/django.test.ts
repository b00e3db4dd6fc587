import { and, contains, eq, gt, isNull, lt, ne, not, oneOf, or, startsWith } from 'jsonapi-kit/filter'
import { expect, test } from 'vitest'
import { dialect } from './write.js'

const { text, refusal } = dialect('django')

test.each([
  ['filter[qty]=123&filter[item.part.gt]=4', and(eq('qty', 123), gt('item.part', 4))],
  ['filter[name.in]=a,b,c', or(eq('name', 'a'), oneOf('name', ['b', 'c']))],
  ['filter[name]=a,b', oneOf('name', ['a,b'])],
  ['filter[a.contains]=5%&filter[a.startswith]=x', and(contains('a', '5%'), startsWith('a', 'x'))],
  ['filter[a.isnull]=false&filter[b.gte]=1', not(or(isNull('a'), lt('b', 1)))],
  ['filter[a.isnull]=true&filter[b]=x', and(eq('a', null), not(ne('b', 'x')))],
])('django writes %s', (expected, filter) => {
  expect(text(filter)).toBe(expected)
})

test.each([
  ['say "or"', or(eq('a', 1), eq('b', 1))],
  ['say "or"', or(contains('a', 'x'), contains('a', 'y'))],
  ['negate eq', ne('a', 1)],
  ['comma in a list', oneOf('a', ['x,y', 'z'])],
  ['empty', contains('a', '')],
  ['white space', eq('a', ' ')],
  ['white space', oneOf('a', ['x', 'y\n'])],
  ['same parameter', and(gt('a', 1), gt('a', 2))],
  ['same parameter', and(eq('firstName', 'x'), eq('first-name', 'y'))],
  ['name of a lookup', eq('name.regex', '.*')],
  ['doubled', eq('name__regex', '.*')],
  ['doubled', eq('name--regex', '.*')],
  ['search parameter', eq('search', 'x')],
])('django refuses with "%s" (%#)', (words, filter) => {
  expect(refusal(filter)).toMatch(new RegExp(`^unsupported-filter: .*${words}`))
})
