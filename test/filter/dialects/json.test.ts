import fc from 'fast-check'
import {
  and,
  contains,
  endsWith,
  eq,
  gte,
  isNull,
  lte,
  ne,
  not,
  oneOf,
  or,
  startsWith,
} from 'jsonapi-kit/filter'
import { expect, test } from 'vitest'
import { articles, awkwardText, dialect, seeded } from './write.js'

const { pairs, text, refusal } = dialect('json')
const read = (filter, format = {}) => JSON.parse(pairs(filter, format)[0][1])
const entry = (name, op, val) => ({ name, op, val })

test('the members of the outer "and" are the entries of the array', () => {
  expect(read(and(lte('a', 1), or(not(oneOf('b', ['x'])), and(isNull('c'), ne('d', true)))))).toEqual([
    entry('a', 'le', 1),
    { or: [{ not: entry('b', 'in_', ['x']) }, { and: [entry('c', 'is_', null), entry('d', 'ne', true)] }] },
  ])
})

test('a bigint keeps its digits', () => {
  expect(text(gte('n', 9007199254740993n))).toBe('filter=[{"name":"n","op":"ge","val":9007199254740993}]')
})

test.each([
  [contains('a', 'x'), 'contains', 'x'],
  [startsWith('a', 'x'), 'startswith', 'x'],
  [endsWith('a', ''), 'endswith', ''],
  [contains('a', '5%'), 'like', '%5\\%%'],
  [startsWith('a', 'a_b'), 'like', 'a\\_b%'],
  [endsWith('a', '\\'), 'like', '%\\\\'],
])('a search becomes an escaped "like" only where its text has a wildcard (%#)', (filter, op, val) => {
  expect(read(filter)).toEqual([entry('a', op, val)])
})

test('without a schema a path is joined by "__", which a name therefore cannot hold', () => {
  expect(read(eq('author.name', 'x'))).toEqual([entry('author__name', 'eq', 'x')])
  expect(refusal(eq('author__name', 'x'))).toMatch(/^unsupported-filter/)
  expect(refusal(eq('author_.name', 'x'))).toMatch(/^unsupported-filter/)
})

test('with a schema a to-one is "has" and a to-many "any"', () => {
  expect(read(and(eq('comments.author.firstName', 'Ada'), eq('tags', '1')), articles)).toEqual([
    entry('comments', 'any', entry('author', 'has', entry('first-name', 'eq', 'Ada'))),
    entry('tags', 'any', entry('id', 'eq', '1')),
  ])
})

test('an empty to-one equals null', () => {
  expect(read(isNull('comments.author'), articles)).toEqual([
    entry('comments', 'any', entry('author', 'eq', null)),
  ])
})

test('every value reads back, and no character of a search is left as a wildcard', () => {
  fc.assert(
    fc.property(awkwardText, (value) => {
      const [equal, { op, val }] = read(and(eq('a', value), startsWith('a', value)))
      expect(equal.val).toBe(value)
      expect(val).toMatch(op === 'like' ? /^([^%_\\]|\\[%_\\])*%$/ : /^[^%_\\]*$/)
      expect(op === 'like' ? val.slice(0, -1).replace(/\\(.)/g, '$1') : val).toBe(value)
    }),
    seeded,
  )
})
