import { unwrap } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import { baseUrl } from '../../support/served.js'

const author = { data: { type: 'people', id: '1' } }
const article = (members) => ({
  data: { type: 'articles', attributes: { title: 'New' }, relationships: { author }, ...members },
})

export function writeSuite(start) {
  test('a create answers 201 with the resource, its defaults, its includes and its Location', async () => {
    const { client, ids } = await start()
    const publishedAt = new Date('2025-05-05T05:05:05Z')
    const response = await client
      .resource('articles')
      .create(
        { title: 'New', publishedAt, author: { id: '3' }, tags: [{ id: '2' }] },
        { include: ['author'] },
      )
    const { id } = unwrap(response)
    expect(response).toMatchObject({
      status: 201,
      location: `${baseUrl}/articles/${id}`,
      data: { views: 0, publishedAt, author: { firstName: 'Cy' } },
    })
    expect([await ids('/users/3/articles'), await ids('/tags/2/articles')]).toEqual([id, `1 ${id}`])
  })

  test('a client-made id of any text is kept, and can be read back', async () => {
    const tags = (await start()).client.resource('tags')
    const id = 'a/b?c#d %2e é'
    await tags.create({ id, label: 'odd' })
    expect(unwrap(await tags.get(id))).toMatchObject({ id, label: 'odd' })
  })

  test('a PATCH changes only what it names, and fills in no default', async () => {
    const articles = (await start()).client.resource('articles')
    const updated = unwrap(await articles.update('1', { publishedAt: null, tags: [] }))
    expect(updated).toMatchObject({
      title: 'Anchors',
      views: 30,
      publishedAt: null,
      tags: [],
      author: { id: '1' },
    })
  })

  test('relationship edits keep both sides in step, and repeating one succeeds', async () => {
    const { client, ids } = await start()
    const comments = client.resource('articles').relationship('3', 'comments')
    expect((await comments.add([{ id: '1' }, { id: '3' }])).status).toBe(204)
    expect((await comments.add([{ id: '1' }])).status).toBe(204)
    expect([await ids('/articles/3/comments'), await ids('/articles/1/comments')]).toEqual(['1 3', '2'])
    expect((await comments.remove([{ id: '1' }, { id: '2' }, { id: '99' }])).status).toBe(204)
    expect([await ids('/articles/3/comments'), await ids('/articles/1/comments')]).toEqual(['3', '2'])
    await comments.set([{ id: '2' }])
    expect(unwrap(await client.resource('comments').relationship('3', 'article').get())).toBeNull()
    await client.resource('articles').relationship('3', 'author').set({ id: '3' })
    expect([await ids('/users/3/articles'), await ids('/users/1/articles')]).toEqual(['3', '1 5'])
  })

  test('a delete leaves no linkage behind', async () => {
    const { call, get, ids } = await start()
    expect((await call('DELETE', '/articles/1')).status).toBe(204)
    expect((await call('DELETE', '/users/3')).status).toBe(204)
    expect(await ids('/tags/1/relationships/articles')).toBe('2')
    expect((await get('/comments/1')).data.relationships.article.data).toBeNull()
    expect((await get('/comments/3')).data.relationships.author.data).toBeNull()
    expect((await call('DELETE', '/articles/1')).status).toBe(404)
  })

  test.each([
    ['POST', '/articles', '{"data":', 400, ''],
    ['POST', '/articles', { data: [] }, 400, '/data'],
    ['POST', '/articles', article({ type: 'tags' }), 409, '/data/type'],
    ['POST', '/articles', article({ id: '1' }), 409, '/data/id'],
    ['POST', '/articles', article({ id: 7 }), 400, '/data/id'],
    ['POST', '/articles', article({ id: '..' }), 403, '/data/id'],
    ['POST', '/articles', article({ attributes: { title: '' } }), 422, '/data/attributes/title'],
    ['POST', '/articles', article({ attributes: {} }), 422, '/data/attributes/title'],
    ['POST', '/articles', article({ relationships: {} }), 422, '/data/relationships/author'],
    ['POST', '/articles', article({ attributes: { title: 'x', views: 1 } }), 403, '/data/attributes/views'],
    ['POST', '/articles', article({ attributes: { title: 'x', 'a/b': 1 } }), 400, '/data/attributes/a~1b'],
    [
      'POST',
      '/articles',
      article({
        relationships: {
          author,
          tags: {
            data: [
              { type: 'tags', id: '1' },
              { type: 'tags', id: '9' },
            ],
          },
        },
      }),
      404,
      '/data/relationships/tags/data/1',
    ],
    ['PATCH', '/articles/1', article({ id: '2' }), 409, '/data/id'],
    ['PATCH', '/articles/1', article({}), 400, '/data'],
    [
      'PATCH',
      '/articles/1',
      article({ id: '1', relationships: { author: { data: null } } }),
      422,
      '/data/relationships/author/data',
    ],
    [
      'PATCH',
      '/users/1',
      {
        data: {
          type: 'people',
          id: '1',
          attributes: { 'first-name': 'X' },
          relationships: { articles: { data: [] } },
        },
      },
      409,
      '/data',
    ],
    ['PATCH', '/articles/1/relationships/author', { data: { type: 'tags', id: '1' } }, 409, '/data/type'],
    ['PATCH', '/articles/1/relationships/tags', author, 400, '/data'],
    ['DELETE', '/users/1', undefined, 409, '/data'],
  ])(
    '%s %s with bad input %# is refused at its place, and changes nothing',
    async (method, path, document, status, pointer) => {
      const { call, get } = await start()
      const everything = '/articles?include=author,comments,tags'
      const before = (await get(everything)).text
      const response = await call(method, path, document)
      expect([response.status, response.errors[0].source]).toEqual([status, { pointer }])
      expect((await get(everything)).text).toBe(before)
    },
  )
}
