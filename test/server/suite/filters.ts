import { unwrap } from 'jsonapi-kit'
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

export function filterSuite(start) {
  test.each([
    ['filter[title]=Charts', '3'],
    ['filter[title]=Charts,Docks', '3 4'],
    ['filter[title][eq]=Buoys, 100%25', '2'],
    ['filter[title][]=Buoys, 100%25&filter[title][]=Docks', '2 4'],
    ['filter[id]=1&filter[id]=4&filter[views]=20', '4'],
    ['filter[id]=', ''],
    ['filter[views][gte]=10&filter[views][lt]=30', '2 3 4'],
    ['filter[views][notIn]=10,0', '1 4'],
    ['filter[title][ne]=', '1 2 3 4 5'],
    ['filter[published-at]=null', '3 4'],
    ['filter[published-at][isNull]=false', '1 2 5'],
    ['filter[published-at][gt]=2024-01-15T00:00:00Z', '1 5'],
    ['filter[published-at][ne]=2024-01-01T00:00:00Z', '1 3 4 5'],
    ['filter[author]=2', '2 4'],
    ['filter[author][first-name]=Ada', '1 3 5'],
    ['filter[tags.label]=maps', '1'],
    ['filter[comments][isNull]=true', '3 4 5'],
    ['filter[comments.author.first-name][starts-with]=C', '2'],
    ["filter[title][endsWith]='; --", '5'],
    ['filter[title][contains]=%25', '2'],
    ['filter[title][contains]=_', ''],
  ])('%s finds what it says', async (query, expected) => {
    expect(await (await start()).ids(`/articles?${query}&sort=id`)).toBe(expected)
  })

  test.each([
    [or(eq('title', 'Docks'), and(gt('views', 5), lt('views', 15), not(isNull('publishedAt')))), '2 4'],
    [not(gt('publishedAt', new Date('2024-01-15'))), '2 3 4'],
    [and(oneOf('author', ['1']), ne('title', 'Charts')), '1 5'],
    [or(contains('title', '0%'), startsWith('title', '_'), endsWith('title', 'rts')), '2 3'],
    [eq('comments.author.firstName', 'Bo'), '1'],
    [ne('tags.label', 'ships'), '1'],
    [not(eq('tags.label', 'ships')), '3 4 5'],
  ])('the client tree %# finds what it says', async (filter, expected) => {
    const articles = unwrap(await (await start()).client.resource('articles').list({ filter, sort: ['id'] }))
    expect(articles.map(({ id }) => id).join(' ')).toBe(expected)
  })

  test('an empty to-one is found by isNull', async () => {
    const comments = unwrap(
      await (await start()).client.resource('comments').list({ filter: isNull('author') }),
    )
    expect(comments.map(({ id }) => id)).toEqual(['2'])
  })
}
