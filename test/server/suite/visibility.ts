import { eq, ne } from 'jsonapi-kit/filter'
import { expect, test } from 'vitest'

export function visibilitySuite(start) {
  const options = {
    context: (request) => ({ isAdmin: request.headers.has('x-admin') }),
    visible: {
      comments: ({ isAdmin }) => isAdmin || ne('body', 'First'),
      people: ({ isAdmin }) => isAdmin || eq('articles.views', 30),
    },
  }
  const admin = { 'x-admin': '1' }

  test('a hidden resource is missing from its collection, its total and its own URL', async () => {
    const { get, ids } = await start(options)
    expect([await ids('/comments'), await ids('/comments', admin), await ids('/users')]).toEqual([
      '2 3',
      '1 2 3',
      '1',
    ])
    expect((await get('/comments')).meta.total).toBe(2)
    for (const path of [
      '/comments/1',
      '/comments/1/article',
      '/comments/1/relationships/article',
      '/users/2',
    ]) {
      expect((await get(path)).status).toBe(404)
    }
  })

  test('it is missing from includes, related routes, relationship routes and linkage', async () => {
    const { get, ids } = await start(options)
    expect((await get('/articles/1?include=comments.author')).included.map(({ id }) => id)).toEqual(['2'])
    expect([await ids('/articles/1/comments'), await ids('/articles/1/relationships/comments')]).toEqual([
      '2',
      '2',
    ])
    expect((await get('/articles/1')).data.relationships.comments.data).toEqual([
      { type: 'comments', id: '2' },
    ])
    expect((await get('/articles/2')).data.relationships.author).not.toHaveProperty('data')
    expect((await get('/articles/2/author')).data).toBeNull()
  })

  test('a filter or a sort cannot probe it', async () => {
    const { get, ids } = await start(options)
    expect((await get('/articles?filter[comments.body]=First')).status).toBe(403)
    expect((await get('/articles?filter[comments][ne]=2')).status).toBe(403)
    expect((await get('/articles?sort=author.first-name')).status).toBe(403)
    expect([await ids('/articles?filter[author]=2'), await ids('/articles?filter[author]=1')]).toEqual([
      '',
      '1 3 5',
    ])
  })

  test('it cannot be changed, deleted, linked to or unlinked', async () => {
    const { call, get, ids } = await start(options)
    const hidden = { type: 'comments', id: '1' }
    expect((await call('PATCH', '/comments/1', { data: hidden })).status).toBe(404)
    expect((await call('DELETE', '/comments/1')).status).toBe(404)
    expect((await call('POST', '/articles/3/relationships/comments', { data: [hidden] })).status).toBe(404)
    await call('DELETE', '/articles/1/relationships/comments', { data: [hidden] })
    await call('PATCH', '/articles/1/relationships/comments', { data: [] })
    expect(await ids('/articles/1/comments', admin)).toBe('1')
    await call('PATCH', '/comments/3/relationships/author', { data: null })
    expect((await get('/comments/3/author', admin)).data.id).toBe('3')
  })
}
