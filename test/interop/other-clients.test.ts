import Devour from 'devour-client'
import { toNodeHandler } from 'jsonapi-kit/node'
import { createServer, createStore } from 'jsonapi-kit/server'
import Kitsu from 'kitsu'
import { expect, test } from 'vitest'
import { blog } from '../support/blog.js'
import { blogSeed } from '../support/blog-seed.js'
import { serve } from '../support/loopback.js'

async function start() {
  const store = createStore(blog, blogSeed())
  return { store, url: await serve(toNodeHandler(createServer({ schema: blog, sources: store.sources }))) }
}

test('kitsu reads and writes through our server', async () => {
  const { store, url } = await start()
  const api = new Kitsu({ baseURL: url, axiosOptions: { proxy: false } })
  const { data } = await api.get('articles', {
    params: { include: 'comments.author', filter: { author: '1' }, sort: '-views', page: { limit: 2 } },
  })
  expect([data.map(({ title }) => title), data[0].comments.data[0].author.data['first-name']]).toEqual([
    ['Anchors', 'Charts'],
    'Bo',
  ])
  const { id } = (await api.post('articles', { title: 'New', author: { data: { type: 'people', id: '3' } } }))
    .data
  await api.patch('articles', { id, title: 'Newer' })
  expect(store.get('articles', id)).toMatchObject({ title: 'Newer', author: { id: '3' } })
  await api.delete('articles', id)
  expect(store.get('articles', id)).toBeUndefined()
})

test('devour reads and writes through our server', async () => {
  const { store, url } = await start()
  const api = new (Devour.default ?? Devour)({ apiUrl: url, logger: false })
  api.define('article', { title: '', tags: { jsonApi: 'hasMany', type: 'tags' } })
  api.define('tag', { label: '', articles: { jsonApi: 'hasMany', type: 'articles' } })
  const { data } = await api.findAll('article', { include: 'tags', page: { size: 1 } })
  expect(data.map(({ tags }) => tags.map(({ label }) => label))).toEqual([['ships', 'maps']])
  const { id } = (await api.create('tag', { label: 'new', articles: [{ id: '3' }] })).data
  await api.update('tag', { id, label: 'newer' })
  expect(store.get('tags', id)).toMatchObject({ label: 'newer', articles: [{ id: '3' }] })
  await api.destroy('tag', id)
  expect(store.get('articles', '3').tags).toEqual([])
})
