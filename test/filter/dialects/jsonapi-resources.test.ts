import { runInNewContext } from 'node:vm'
import { buildQuery } from 'jsonapi-kit'
import { and, eq, gt, ne, oneOf, or } from 'jsonapi-kit/filter'
import { expect, test } from 'vitest'

const write = (filter) => [
  ...new URLSearchParams(buildQuery({ filter }, { filterDialect: 'jsonapiResources' })),
]

test('values are a line of CSV, and a relationship is compared under its own name', () => {
  expect(
    write(and(oneOf('title', ['a,b', 'say "hi"', ' c', 'd']), or(eq('author.id', 1), eq('author.id', 2)))),
  ).toEqual([
    ['filter[title]', '"a,b","say ""hi"""," c",d'],
    ['filter[author]', '1,2'],
  ])
})

test.each([gt('a', 1), ne('a', 1), eq('a', null), or(eq('a', 1), eq('b', 1)), and(eq('a', 1), eq('a', 2))])(
  'anything but equality is refused: %j',
  (filter) => expect(() => write(filter)).toThrow('The jsonapiResources dialect cannot'),
)

test('a date from another realm is a date', () => {
  expect(write(eq('at', runInNewContext('new Date(0)')))).toEqual([
    ['filter[at]', '1970-01-01T00:00:00.000Z'],
  ])
})
