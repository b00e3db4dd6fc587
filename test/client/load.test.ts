import { createClient, encode, linkageOf, linksOf, unwrap } from 'jsonapi-kit'
import { createCache } from 'jsonapi-kit/cache'
import { createServer, createStore } from 'jsonapi-kit/server'
import { describe, expect, it } from 'vitest'
import { blog } from '../support/blog.js'
import { blogSeed } from '../support/blog-seed.js'

const baseUrl = 'http://blog.test/v1'

/** `alter` stands between the client and the server, and may change a URL or answer by itself. */
function setUp({ seed = blogSeed(), alter = (url, send) => send(url), ...options } = {}) {
  const server = createServer({ schema: blog, sources: createStore(blog, seed).sources, baseUrl })
  const urls = []
  const transport = (url, init) => {
    urls.push(url)
    return alter(url, (changed) => server.fetch(changed, init))
  }
  const client = createClient({ baseUrl, schema: blog, transport, models: 'tree', ...options })
  const paths = () => urls.slice(1).map((url) => decodeURIComponent(url.slice(baseUrl.length)))
  return { client, urls, paths, list: async () => unwrap(await client.get('articles')) }
}

const refusingFilters = (status) => (url, send) =>
  url.includes('filter') ? Response.json({ errors: [{}] }, { status }) : send(url)
const names = (articles) => articles.map(({ author }) => author.firstName ?? author['first-name']).join(' ')

async function withLinksOnly(url, send) {
  const document = await (await send(url)).json()
  if (url.endsWith('/articles'))
    for (const { relationships } of document.data) delete relationships.comments.data
  return Response.json(document)
}

describe('load', () => {
  it('reads each type once, and leaves the given models as they are', async () => {
    const { client, list, paths } = setUp()
    const articles = await list()
    const loaded = unwrap(await client.load(articles, ['author', 'comments.author']))
    expect(paths()).toEqual(['/users?filter[id]=1,2', '/comments?include=author&filter[id]=1,2,3'])
    expect(names(loaded)).toBe('Ada Bo Ada Bo Ada')
    expect(loaded[0].comments.map(({ author }) => author?.firstName)).toEqual(['Bo', undefined])
    expect(linksOf(loaded[0]).self).toBe(`${baseUrl}/articles/1`)
    expect(articles[0].author).toStrictEqual({ type: 'people', id: '1' })
    expect(unwrap(await client.load(loaded[1], ['author'])).author.firstName).toBe('Bo')
    expect(paths()).toHaveLength(2)
  })

  it('splits the ids of 1,000 models so that no URL passes 2,000 characters', async () => {
    const people = Array.from({ length: 1000 }, (_, index) => ({
      id: `person-${index}`,
      firstName: `P${index}`,
    }))
    const { client, urls } = setUp({ seed: { people } })
    const articles = people.map(({ id }) => ({ type: 'articles', id, author: { type: 'people', id } }))
    const byIds = (id) => ({ filter: { id }, page: { size: 100 } })
    const loaded = unwrap(await client.load(articles, ['author'], { byIds }))
    expect(names(loaded)).toBe(people.map(({ firstName }) => firstName).join(' '))
    expect(Math.max(...urls.map(({ length }) => length))).toBeLessThanOrEqual(2000)
    expect(urls.length).toBeLessThan(16)
  })

  it('reads the owners again for a relationship that has only links', async () => {
    const { client, list, paths } = setUp({ alter: withLinksOnly })
    const loaded = unwrap(await client.load(await list(), ['comments']))
    expect(loaded.map(({ comments }) => comments.map(({ body }) => body).join())).toEqual([
      'First,Second',
      'Third',
      '',
      '',
      '',
    ])
    expect(paths()).toEqual(['/articles?include=comments&filter[id]=1,2,3,4,5'])
  })

  it.each([
    ['refuses the filter', { alter: refusingFilters(400) }],
    [
      'ignores the filter',
      { alter: (url, send) => send(url.includes('filter') ? `${baseUrl}/users?filter[id]=3` : url) },
    ],
    ['has the type at another path, and there is no schema', { schema: undefined }],
  ])('follows related links where the server %s', async (_, options) => {
    const { client, list, paths } = setUp(options)
    expect(names(unwrap(await client.load(await list(), ['author'])))).toBe('Ada Bo Ada Bo Ada')
    expect(paths().slice(1)).toEqual(['/articles/1/author', '/articles/2/author'])
  })

  it('reads the rest of paged linkage, which a write then sends whole and with its meta', async () => {
    const tags = { data: [{ type: 'tags', id: '1', meta: { weight: 3 } }], meta: { count: 2 } }
    const paged = {
      data: [{ type: 'articles', id: '1', attributes: { title: 'A' }, relationships: { tags } }],
    }
    const alter = (url, send) =>
      url.endsWith('/articles') ? Response.json(paged) : refusingFilters(400)(url, send)
    const { client, list } = setUp({ alter })
    const [article] = await list()
    const loaded = unwrap(await client.load(article, ['tags']))
    expect(loaded.tags.map(({ label }) => label)).toEqual(['ships', 'maps'])
    expect(encode(loaded, { schema: blog }).data.relationships.tags.data).toEqual([
      ...tags.data,
      { type: 'tags', id: '2' },
    ])
    expect(linkageOf(article, 'tags')).toHaveLength(1)
  })

  it('keeps a member that the server withholds, as an identifier', async () => {
    const hideSecond = async (url, send) => {
      const document = await (await send(url)).json()
      if (url.includes('tags')) document.data = document.data.filter(({ id }) => id !== '2')
      return Response.json(document)
    }
    const { client, list } = setUp({ alter: hideSecond })
    const [{ tags }] = unwrap(await client.load(await list(), ['tags']))
    expect(tags).toEqual([expect.objectContaining({ label: 'ships' }), { type: 'tags', id: '2' }])
  })

  it('gives any other failure as it is', async () => {
    const { client, list, paths } = setUp({ alter: refusingFilters(503) })
    expect(await client.load(await list(), ['author'])).toMatchObject({ kind: 'ServerError', status: 503 })
    expect(paths()).toHaveLength(1)
  })

  it.each(['autor', 'title'])('refuses %s, which is no relationship', async (name) => {
    const { client, list } = setUp()
    expect((await client.load(await list(), [name])).error.message).toContain(
      `No model has the relationship ${name}`,
    )
  })

  it('gives trees that a cache can watch', async () => {
    const cache = createCache({ schema: blog })
    const { client, list } = setUp({ cache })
    const live = cache.watch(await client.load(await list(), ['author']))
    await client.resource('people').update('2', { firstName: 'Grace' })
    expect(names(live.get())).toBe('Ada Grace Ada Grace Ada')
  })
})
