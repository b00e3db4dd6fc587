import { expect, test } from 'vitest'
import { baseUrl } from '../../support/served.js'

export function pagingSuite(start) {
  async function walk(get, link, direction) {
    const pages = []
    for (let next = link; next; ) {
      const { data, links } = await get(next)
      pages.push(data.map(({ id }) => id).join(' '))
      next = links[direction]
    }
    return pages
  }

  test('pages by number have totals, and links that keep the query', async () => {
    const { data, links, meta } = await (await start()).get(
      '/articles?sort=title&page[number]=2&page[size]=2',
    )
    const page = (number) => `${baseUrl}/articles?sort=title&page%5Bnumber%5D=${number}&page%5Bsize%5D=2`
    expect([data.map(({ id }) => id), meta]).toEqual([['3', '4'], { total: 5 }])
    expect(links).toEqual({ self: page(2), first: page(1), prev: page(1), next: page(3), last: page(3) })
  })

  test('pages by offset go forwards and back', async () => {
    const { get } = await start()
    expect(await walk(get, '/articles?page[limit]=2', 'next')).toEqual(['1 2', '3 4', '5'])
    expect(await walk(get, '/articles?page[offset]=3&page[limit]=2', 'prev')).toEqual(['4 5', '2 3', '1 2'])
    expect(await walk(get, '/articles?page[offset]=50', 'next')).toEqual([''])
  })

  test.each([
    ['', ['1 2', '3 4', '5'], ['4 5', '2 3', '1']],
    ['sort=views', ['5 2', '3 4', '1'], ['4 1', '2 3', '5']],
    ['sort=published-at', ['2 5', '1 3', '4'], ['3 4', '5 1', '2']],
    ['sort=-published-at,-views&fields[articles]=title', ['4 3', '1 5', '2'], ['5 2', '3 1', '4']],
  ])('cursors with "%s" pass ties and nulls in both directions', async (query, forwards, backwards) => {
    const { get } = await start({ paging: 'cursor' })
    const { links, meta, headers } = await get(`/articles?page[size]=2&${query}`)
    expect([meta.page.total, headers.get('content-type')]).toEqual([
      5,
      expect.stringContaining('cursor-pagination'),
    ])
    expect(await walk(get, links.first, 'next')).toEqual(forwards)
    expect(await walk(get, links.last, 'prev')).toEqual(backwards)
  })

  test('a cursor keeps its place when its resource is deleted', async () => {
    const { get, call, ids } = await start({ paging: 'cursor' })
    const { links } = await get('/articles?sort=title&page[size]=2')
    await call('DELETE', '/articles/2')
    expect(await ids(links.next)).toBe('3 4')
  })

  test('a related list is paged, and linkage only on request', async () => {
    const { get, ids } = await start({ limits: { pageSize: 2 } })
    expect(await walk(get, '/users/1/articles', 'next')).toEqual(['1 3', '5'])
    expect(await ids('/users/1/relationships/articles')).toBe('1 3 5')
    expect(await ids('/users/1/relationships/articles?page[number]=2')).toBe('5')
  })
}
