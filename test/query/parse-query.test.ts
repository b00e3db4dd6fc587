import fc from 'fast-check'
import { buildQuery, parseQuery } from 'jsonapi-kit'
import { expect, test } from 'vitest'

test('each family goes to the option that buildQuery takes', () => {
  const query =
    'include=author,comments.author&fields[people]=first-name&fields%5Btags%5D=&sort=-views,title' +
    '&page[size]=10&filter[title][eq]=a+b%2B,c&fullText=x=y'
  expect(parseQuery(query)).toStrictEqual({
    include: ['author', 'comments.author'],
    fields: { people: ['first-name'], tags: [] },
    sort: ['-views', 'title'],
    page: { size: '10' },
    filter: { title: { eq: 'a b+,c' } },
    params: { fullText: 'x=y' },
  })
})

test.each([
  'filter=why?',
  '?filter=why?',
  'articles?filter=why?',
  '/a=b/articles?filter=why?#top',
  'https://api.test/articles?filter=why%3F',
  new URL('https://api.test/articles?filter=why?#top'),
  new URLSearchParams({ filter: 'why?' }),
])('the query is found in %s', (input) => {
  expect(parseQuery(input)).toStrictEqual({ filter: 'why?' })
})

test.each(['', '?', '/articles', 'https://api.test/articles#a?b=c'])('"%s" has no query', (input) => {
  expect(parseQuery(input)).toStrictEqual({})
})

test.each([
  ['filter[id]=1&filter[id]=2', ['1', '2']],
  ['filter[id][]=1', ['1']],
  ['filter[id][1]=2&filter[id][0]=1', ['1', '2']],
  ['filter[id][999999999]=1', { 999999999: '1' }],
])('%s is read as a list only if it is one', (query, id) => {
  expect(parseQuery(query)).toStrictEqual({ filter: { id } })
})

test('a parameter that cannot nest is kept under its whole name, and is written back', () => {
  const query = parseQuery('filter[tags]=b&filter=a&page[=1&x[][y]=2')
  expect(query).toStrictEqual({ filter: 'a', params: { 'filter[tags]': 'b', 'page[': '1', 'x[][y]': '2' } })
  expect(decodeURIComponent(buildQuery(query))).toBe('filter=a&filter[tags]=b&page[=1&x[][y]=2')
})

test('names such as __proto__ are only keys', () => {
  const query = parseQuery('filter[__proto__][a]=1&__proto__[a]=2&fields[__proto__]=a&constructor[name]=3')
  expect(JSON.stringify(query)).toBe(
    '{"fields":{"__proto__":["a"]},"filter":{"__proto__":{"a":"1"}},"params":{"__proto__":{"a":"2"},"constructor":{"name":"3"}}}',
  )
  expect({}.a).toBeUndefined()
})

test('a name that nests too deeply is refused', () => {
  expect(() => parseQuery(`filter${'[a]'.repeat(100_000)}=1`)).toThrow(/512/)
})

test('it reads back any filter that buildQuery wrote', () => {
  const key = fc.stringMatching(/^[a-c][a-z .&=%é-]{0,3}$/)
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.string({ unit: 'grapheme' }),
      fc.array(tie('value'), { minLength: 1, maxLength: 3 }),
      fc.dictionary(key, tie('value'), { minKeys: 1, maxKeys: 3 }),
    ),
  }))
  fc.assert(
    fc.property(value, (filter) => {
      expect(parseQuery(buildQuery({ filter }, { arrayFormat: 'indices' }))).toEqual({ filter })
    }),
    { seed: 11 },
  )
})
