import { unwrap } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import { baseUrl } from '../../support/served.js'

export function readSuite(start) {
  test('a resource has wire names, wire values, linkage and links', async () => {
    const { get } = await start()
    const { status, headers, data, links } = await get('/articles/2')
    const self = `${baseUrl}/articles/2`
    const linksOf = (name) => ({ self: `${self}/relationships/${name}`, related: `${self}/${name}` })
    expect([status, headers.get('content-type'), links]).toEqual([200, 'application/vnd.api+json', { self }])
    expect(data).toEqual({
      type: 'articles',
      id: '2',
      attributes: { title: 'Buoys, 100%', views: 10, 'published-at': '2024-01-01T00:00:00.000Z' },
      relationships: {
        author: { data: { type: 'people', id: '2' }, links: linksOf('author') },
        comments: { data: [{ type: 'comments', id: '3' }], links: linksOf('comments') },
        tags: { data: [{ type: 'tags', id: '1' }], links: linksOf('tags') },
      },
      links: { self },
    })
  })

  test('a nested include sends each resource once, and never the primary one again', async () => {
    const { get } = await start()
    const { included } = await get('/articles/1?include=comments.author,comments.article,author')
    expect(included.map(({ type, id }) => `${type}/${id}`).sort()).toEqual([
      'comments/1',
      'comments/2',
      'people/1',
      'people/2',
    ])
  })

  test('sparse fieldsets apply to primary and included resources', async () => {
    const { client } = await start()
    const options = { include: ['author'], fields: { articles: ['author'], people: ['firstName'] } }
    expect(unwrap(await client.resource('articles').get('1', options))).toEqual({
      type: 'articles',
      id: '1',
      author: { type: 'people', id: '1', firstName: 'Ada' },
    })
  })

  test.each([
    ['views,-title', '5 3 2 4 1'],
    ['published-at', '2 5 1 3 4'],
    ['-published-at,-id', '4 3 1 5 2'],
    ['-author.first-name,title', '2 4 1 3 5'],
  ])('sort=%s orders the collection', async (sort, expected) => {
    expect(await (await start()).ids(`/articles?sort=${sort}`)).toBe(expected)
  })

  test('related routes give a resource, null or a list that can be sorted, filtered and included from', async () => {
    const { get, ids } = await start()
    expect((await get('/articles/1/author')).data.attributes).toEqual({ 'first-name': 'Ada' })
    expect((await get('/comments/2/author')).data).toBeNull()
    expect(await ids('/users/1/articles?sort=-title&filter[views][gt]=0')).toBe('3 1')
    expect((await get('/articles/1/comments?include=author')).included).toHaveLength(1)
    expect(await ids('/articles/3/comments')).toBe('')
  })

  test('a relationship route gives linkage, and includes from its owner', async () => {
    const { get } = await start()
    const { data, links, included } = await get('/articles/2/relationships/comments?include=comments.author')
    expect(data).toEqual([{ type: 'comments', id: '3' }])
    expect(links.related).toBe(`${baseUrl}/articles/2/comments`)
    expect(included.map(({ type }) => type)).toEqual(['comments', 'people'])
    expect((await get('/comments/2/relationships/author')).data).toBeNull()
  })

  test.each([
    '/articles/99',
    '/articles/99/author',
    '/articles/99/relationships/tags',
    '/articles/1/nothing',
    '/people/1',
    '/articles/%E0',
  ])('%s is a 404', async (path) => {
    expect((await (await start()).get(path)).errors[0].status).toBe('404')
  })

  test('a writeOnly attribute is never sent, filtered or sorted on', async () => {
    const { get } = await start()
    expect((await get('/users?include=articles.author')).text).not.toMatch(/secret|password/)
    for (const path of [
      '/users?filter[password]=secret',
      '/users?sort=password',
      '/users?fields[people]=password',
      '/articles?filter[author.password][startsWith]=s',
    ]) {
      expect((await get(path)).status).toBe(400)
    }
  })

  test('HEAD has the headers of GET and no body', async () => {
    const { status, text, headers } = await (await start()).call('HEAD', '/articles')
    expect([status, text, headers.get('content-type')]).toEqual([200, '', 'application/vnd.api+json'])
  })
}
