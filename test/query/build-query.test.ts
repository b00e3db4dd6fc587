import fc from 'fast-check'
import { buildQuery } from 'jsonapi-kit'
import { eq } from 'jsonapi-kit/filter'
import { expect, test } from 'vitest'

const read = (options, format) =>
  [...new URLSearchParams(buildQuery(options, format))].map((pair) => pair.join('=')).join(' & ')

test('names are percent-encoded as the specification says', () => {
  expect(buildQuery({ include: ['a.b', 'c'], page: { size: 1 }, filter: 'a==1+1' })).toBe(
    'include=a.b%2Cc&page%5Bsize%5D=1&filter=a%3D%3D1%2B1',
  )
})

test('an empty list is sent empty, undefined is left out, and other values have their text', () => {
  expect(
    read({
      include: [],
      fields: { a: [], b: undefined },
      sort: undefined,
      filter: { id: [], gone: undefined, none: null, at: { gte: new Date(0) }, n: 0, big: 2n ** 64n },
    }),
  ).toBe(
    'include= & fields[a]= & filter[id]= & filter[none]=null & filter[at][gte]=1970-01-01T00:00:00.000Z & filter[n]=0 & filter[big]=18446744073709551616',
  )
})

test.each([
  ['comma', 'filter[id]=3,1'],
  ['brackets', 'filter[id][]=3 & filter[id][]=1'],
  ['indices', 'filter[id][0]=3 & filter[id][1]=1'],
  ['repeat', 'filter[id]=3 & filter[id]=1'],
])(
  'arrayFormat %s applies to filters, and never to sort or to a list of objects',
  (arrayFormat, expected) => {
    expect(
      read({ sort: ['b', '-a'], filter: { id: [3, 1] }, params: { or: [{ a: 1 }] } }, { arrayFormat }),
    ).toBe(`sort=b,-a & ${expected} & or[0][a]=1`)
  },
)

test('a key case covers field names, and not types, values, paging or other parameters', () => {
  const options = {
    include: ['homePort.harbourMaster'],
    fields: { sailBoats: ['hullColour'] },
    sort: ['-launchDate'],
    page: { perPage: 1 },
    filter: { homePort: { portName: 'seaGreen' }, a: { condition: { memberOf: 'b' } } },
    params: { myFlag: 1 },
  }
  expect(read(options, { keyCase: 'kebab' })).toBe(
    'include=home-port.harbour-master & fields[sailBoats]=hull-colour & sort=-launch-date & page[perPage]=1 & filter[home-port][port-name]=seaGreen & filter[a][condition][memberOf]=b & myFlag=1',
  )
})

const cyclic = {}
cyclic.self = cyclic

test.each([
  [{ filter: { name: ['a,b'] } }, 'filter[name] has an item with a comma'],
  [{ sort: ['a,b'] }, 'sort has an item with a comma'],
  [{ filter: { 'a][b': 1 } }, 'filter has a key with a bracket'],
  [{ page: { size: Number.NaN } }, 'page[size] holds a value'],
  [{ filter: { at: new Date('soon') } }, 'filter[at] holds a value'],
  [{ filter: { id: new Set() } }, 'filter[id] holds a value'],
  [{ filter: { a: '\ud800' } }, 'surrogate'],
  [{ filter: { ...eq('a', 1), b: 2 } }, 'beside other values'],
  [{ filter: [eq('a', 1)] }, 'filter[0] has a copy'],
  [{ filter: cyclic }, 'cyclic or nested deeper than 512 levels (at filter)'],
  [{ filter: { node: structuredClone(eq('a', 1).node) } }, 'copy of a filter tree'],
  [{ filter: eq('a', 1), params: { filter: 'b==2' } }, 'filter is given twice'],
])('the bad query %# is refused with its parameter', (options, message) => {
  expect(() => buildQuery(options, { filterDialect: 'rsql' })).toThrow(message)
})

test('any text survives the URL', () => {
  const text = fc.string({ unit: 'binary' })
  fc.assert(
    fc.property(text, fc.array(text, { minLength: 1 }), (one, many) => {
      const { searchParams } = new URL(
        `https://a.test/?${buildQuery({ filter: { one, many } }, { arrayFormat: 'repeat' })}`,
      )
      expect([searchParams.get('filter[one]'), searchParams.getAll('filter[many]')]).toEqual([one, many])
    }),
    { seed: 3, numRuns: 300 },
  )
})

test('an option that is null is left out', () => {
  expect(buildQuery({ include: null, sort: null, page: null, filter: null })).toBe('')
})

test('an empty sort sends nothing, since servers refuse it', () => {
  expect([buildQuery({ sort: [] }), buildQuery({ sort: '' })]).toEqual(['', ''])
})
