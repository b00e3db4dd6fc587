import { hashKey } from '@tanstack/query-core'
import { buildQuery, createClient } from 'jsonapi-kit'
import {
  and,
  contains,
  django,
  dotnet,
  drupal,
  eq,
  graphiti,
  gt,
  isNull,
  json,
  klaviyo,
  lt,
  ne,
  not,
  oneOf,
  or,
  ransack,
  rsql,
} from 'jsonapi-kit/filter'
import { describe, expect, test } from 'vitest'
import { dialect } from './dialects/write.js'

const dialects = { drupal, rsql, dotnet, graphiti, django, ransack, klaviyo, json }

function nested(levels, wrap) {
  let filter = eq('a', 1)
  for (let level = 0; level < levels; level++) filter = wrap(filter)
  return filter
}

function cyclic() {
  const filter = and(eq('a', 1))
  filter.node.filters.push(filter.node)
  return filter
}

const badInput = {
  'an undefined value': eq('a', undefined),
  'an undefined item': oneOf('a', [1, undefined]),
  'a hole in a list': oneOf('a', Array(2)),
  'an undefined member': and(eq('a', 1), undefined),
  'a plain object as a member': or(eq('a', 1), { b: 1 }),
  'a negation of nothing': not(undefined),
  'an empty and': and(),
  'an empty or': and(eq('a', 1), or()),
  'an empty list': not(oneOf('a', [])),
  'a string as a list': oneOf('a', 'xy'),
  'a NaN': gt('a', Number.NaN),
  'an infinity': lt('a', Number.POSITIVE_INFINITY),
  'an invalid date': gt('a', new Date('never')),
  'an ordering against null': lt('a', null),
  'an object as a value': eq('a', { ne: 1 }),
  'an array as a value': eq('a', [1]),
  'a symbol as a value': eq('a', Symbol('x')),
  'a search for a number': contains('a', 1),
  'a missing path': eq(undefined, 1),
  'an empty step': eq('a..b', 1),
  'a cyclic tree': cyclic(),
  'a very deep tree': nested(50_000, not),
  'a tree that doubles at each level': nested(60, (filter) => and(filter, filter)),
}

test.each(Object.keys(badInput))('%s is an invalid query, and can still be part of a cache key', (name) => {
  expect(dialect(() => [['filter', 'x']]).refusal(badInput[name])).toMatch(/^invalid-query: The filter /)
  expect(hashKey([badInput[name]])).toMatch(/^\[\{"node":/)
})

describe.each(Object.keys(dialects))('the %s dialect', (name) => {
  const { text, refusal } = dialect(name)

  test('is the same by name and as a value', () => {
    const filter = and(eq('title', 'x'), gt('views', 3))
    expect(dialect(dialects[name]).text(filter)).toBe(text(filter))
  })

  test('takes no syntax from a path', () => {
    for (const character of '[](),;=!<>\'"&*%\\{}\n') {
      expect(refusal(eq(`a${character}b`, 1))).toMatch(/^invalid-query: The filter has a path/)
    }
  })

  test('keeps values out of its errors', () => {
    const value = '*{{s3cret}},[] '
    for (const filter of [
      not(contains('a', value)),
      oneOf('a', [value, '']),
      or(eq('a', value), isNull('b')),
    ]) {
      expect(refusal(filter)).not.toMatch(/^\w+-\w+: .*s3cret/)
    }
  })

  test('writes or refuses the deepest and the widest tree without overflowing the stack', () => {
    const deep = nested(255, (filter) => not(or(filter, eq('b', 1))))
    const wide = or(...Array.from({ length: 20_000 }, (_, index) => eq('a', index)))
    for (const filter of [deep, wide])
      expect(refusal(filter)).toMatch(/^(written as filter|unsupported-filter)/)
  })
})

test('a tree needs a dialect that exists', () => {
  expect(dialect(undefined).refusal(eq('a', 1))).toMatch(
    /^invalid-query: A filter tree needs the filterDialect/,
  )
  expect(dialect('constructor').refusal(eq('a', 1))).toMatch(
    /^invalid-query: Unknown filterDialect.* drupal, rsql/,
  )
})

test('a dialect of your own gets wire names, the type, and null only as isNull', () => {
  const seen = []
  const filterDialect = (filter, { type }) => {
    seen.push(filter, type)
    return [['q', 'a&b']]
  }
  const filter = and(or(oneOf('bestFriend.firstName', ['x', null])), ne('age', null))
  expect(buildQuery({ filter }, { filterDialect, keyCase: 'snake', type: 'people' })).toBe('q=a%26b')
  const path = ['best_friend', 'first_name']
  expect(seen).toEqual([
    {
      op: 'and',
      filters: [
        {
          op: 'or',
          filters: [
            { op: 'oneOf', path, value: ['x'] },
            { op: 'isNull', path },
          ],
        },
        { op: 'not', filter: { op: 'isNull', path: ['age'] } },
      ],
    },
    'people',
  ])
})

test.each([[[]], [undefined], [[['filter', undefined]]], ['a=1']])(
  'a dialect of your own that returns %j does not drop the filter',
  (result) => expect(dialect(() => result).refusal(eq('a', 1))).toMatch(/^unsupported-filter/),
)

test("a call uses the client's dialect or its own, and sends nothing for a bad filter", async () => {
  const sent = []
  const client = createClient({
    baseUrl: 'https://api.example.com',
    filterDialect: 'rsql',
    transport: async (url) => {
      sent.push(new URL(url).searchParams.get('filter'))
      return Response.json({ data: [] })
    },
  })
  await client.get('/articles', { filter: eq('a', 'x+y') })
  await client.get('/articles', { filter: eq('a', 1), filterDialect: 'dotnet' })
  expect(await client.get('/articles', { filter: eq('a', undefined) })).toMatchObject({
    kind: 'UnknownError',
    error: { code: 'invalid-query' },
  })
  expect(sent).toEqual(["a=='x+y'", "equals(a,'1')"])
})

test('equal trees have equal JSON, and different ones differ', () => {
  class Money {
    #cents
    constructor(cents) {
      this.#cents = cents
    }
    toString() {
      return `${this.#cents}`
    }
  }
  const keys = () =>
    [
      1,
      '1',
      1n,
      null,
      undefined,
      Number.NaN,
      new Date(0),
      new Date(0).toJSON(),
      new Date(1),
      new Money(1),
      new Money(2),
    ].map((value) => JSON.stringify(not(eq('a', value))))
  expect(keys()).toEqual(keys())
  expect(new Set(keys()).size).toBe(11)
  expect(JSON.stringify(eq('a.b', 1))).toBe('{"node":{"op":"eq","path":["a","b"],"value":1}}')
})

test('changing a list or a date afterwards does not change the tree', () => {
  const date = new Date(0)
  const list = [date]
  const filter = oneOf('a', list)
  date.setTime(1)
  list.push(date)
  expect(dialect('rsql').text(filter)).toBe("filter=a=='1970-01-01T00:00:00.000Z'")
})
