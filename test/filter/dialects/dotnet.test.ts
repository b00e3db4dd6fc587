import fc from 'fast-check'
import { and, contains, eq, gte, isNull, lt, ne, not, oneOf, or } from 'jsonapi-kit/filter'
import { expect, test } from 'vitest'
import { articles, awkwardText, dialect, seeded } from './write.js'

const { text } = dialect('dotnet')

test.each([
  ["and(equals(name,'O''Connor'),lessThan(age,'25'))", and(eq('name', "O'Connor"), lt('age', 25))],
  ["or(not(equals(a,'null')),equals(a,null))", or(ne('a', 'null'), isNull('a'))],
  ["not(contains(owner.name,''))", not(contains('owner.name', ''))],
  ["and(any(a,'x','y'),equals(b,'true'))", and(oneOf('a', ['x', 'y']), oneOf('b', [true]))],
  ["greaterOrEqual(n,'9007199254740993')", gte('n', 9007199254740993n)],
])('dotnet writes %s', (expected, filter) => {
  expect(text(filter)).toBe(`filter=${expected}`)
})

test.each([
  ["has(comments,equals(author.first-name,'Ada'))", eq('comments.author.firstName', 'Ada')],
  ["not(has(author.articles,has(tags,equals(id,'1'))))", not(eq('author.articles.tags', '1'))],
  ["or(equals(author.id,'9'),equals(author,null))", oneOf('author', ['9', null])],
])('with a schema, dotnet writes %s', (expected, filter) => {
  expect(text(filter, articles)).toBe(`filter=${expected}`)
})

test('every value is one constant of the grammar', () => {
  fc.assert(
    fc.property(awkwardText, awkwardText, (one, other) => {
      const [, ...constants] = /^filter=any\(a,'((?:[^']|'')*)','((?:[^']|'')*)'\)$/.exec(
        text(oneOf('a', [one, other])),
      )
      expect(constants.map((constant) => constant.replaceAll("''", "'"))).toEqual([one, other])
    }),
    seeded,
  )
})
