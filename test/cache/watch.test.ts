import { createClient, linkageOf, linksOf, metaOf, track, unwrap } from 'jsonapi-kit'
import { atomic } from 'jsonapi-kit/atomic'
import { createCache } from 'jsonapi-kit/cache'
import { describe, expect, it, vi } from 'vitest'
import { blog } from '../support/blog.js'
import { baseUrl, cachedBlog, ids, listened } from './support.js'

const person = (id, attributes, rest = {}) => ({ type: 'people', id, attributes, ...rest })

describe('a watch', () => {
  it('gives what its call gave, as a tree', async () => {
    const { cache, articles, freshly } = cachedBlog()
    const options = {
      include: ['author.articles', 'comments.author'],
    }
    const live = cache.watch(await articles.list(options))
    expect(live.get()).toStrictEqual(await freshly((client) => client.resource('articles').list(options)))
    expect(live.get()[0].publishedAt).toEqual(new Date('2024-03-01'))
    expect(live.isStale()).toBe(false)
  })

  it('shows a rename with no further request, and keeps every other row and value', async () => {
    const { cache, articles, people, network } = cachedBlog()
    const live = listened(cache.watch(await articles.list({ include: ['author', 'tags'] })))
    const tags = listened(cache.watch({ type: 'tags', id: '1' }))
    const before = live.get()
    await people.update('2', { firstName: 'Grace' })
    const after = live.get()
    expect(after.map(({ author }) => author.firstName)).toEqual(['Ada', 'Grace', 'Ada', 'Grace', 'Ada'])
    expect(after.map((row, index) => row === before[index])).toEqual([true, false, true, false, true])
    expect(after[1].tags).toBe(before[1].tags)
    expect(after[1].publishedAt).toBe(before[1].publishedAt)
    expect(before[1].author.firstName).toBe('Bo')
    expect([live.listener.mock.calls.length, tags.listener.mock.calls.length]).toEqual([1, 0])
    expect(network.requests).toHaveLength(2)
    expect(live.isStale()).toBe(false)
  })

  it('keeps the dates and related models of a row whose title changed', async () => {
    const { cache, articles } = cachedBlog()
    const live = cache.watch(await articles.get('1', { include: ['author', 'tags'] }))
    const before = live.get()
    await articles.update('1', { title: 'Aweigh' })
    expect(live.get().title).toBe('Aweigh')
    for (const key of ['author', 'tags', 'publishedAt', 'comments']) expect(live.get()[key]).toBe(before[key])
  })

  it('is not told of an equal reply, or of a field that it does not show', async () => {
    const { cache, articles } = cachedBlog()
    const live = listened(cache.watch(await articles.list({ fields: { articles: ['title'] } })))
    const before = live.get()
    await articles.list()
    await articles.update('1', { publishedAt: null })
    expect(live.get()).toBe(before)
    expect(before[0]).toStrictEqual({ type: 'articles', id: '1', title: 'Anchors' })
    expect(live.listener).not.toHaveBeenCalled()
  })

  it('of all() shows the next reading, whether that has more pages or fewer', async () => {
    const { cache, client } = cachedBlog()
    const tags = client.resource('tags')
    const all = async () => ids(unwrap(await tags.all({ page: { size: 2 } })))
    const live = listened(cache.watch(await tags.all({ page: { size: 2 } })))
    const before = ids(live.get())
    for (const label of ['a', 'b', 'c']) unwrap(await tags.create({ label }))
    expect([ids(live.get()), live.isStale()]).toEqual([before, true])
    const longer = await all()
    expect([ids(live.get()), live.isStale()]).toEqual([longer, false])
    for (const id of ['1', '2']) unwrap(await tags.delete(id))
    const shorter = await all()
    expect([ids(live.get()), live.isStale()]).toEqual([shorter, false])
    expect(new Set([before, longer, shorter]).size).toBe(3)
  })

  it('of atomic keeps its positions when one result is deleted', async () => {
    const { cache, client } = cachedBlog()
    const adding = (label) => ({ type: 'tags', label })
    const live = cache.watch(await atomic(client, ({ add }) => [add(adding('a')), add(adding('b'))]))
    cache.remove(live.get()[0])
    expect(live.get().map((tag) => tag?.label)).toEqual([undefined, 'b'])
  })

  it('is stale once its resource is not found, until it is read again', async () => {
    const { cache, articles, network } = cachedBlog()
    const live = listened(cache.watch(await articles.get('1')))
    await (await network.start(() => articles.get('1'))).refuse(404)
    expect([live.get().title, live.isStale()]).toEqual(['Anchors', true])
    await articles.get('1')
    expect(live.isStale()).toBe(false)
  })

  it('follows every page of all(), and the result of a write', async () => {
    const { cache, articles } = cachedBlog()
    const live = cache.watch(await articles.all({ page: { size: 2 } }))
    const saved = cache.watch(await articles.update('5', { title: 'Ebbs' }, { include: ['author'] }))
    cache.write({ data: person('1', { 'first-name': 'Grace' }) })
    expect(ids(live.get())).toBe('1 2 3 4 5')
    expect(live.get()).toBe(live.get())
    expect(live.get()[4].title).toBe('Ebbs')
    expect(saved.get().author.firstName).toBe('Grace')
  })

  it('follows a response that came through another client', async () => {
    const { cache, fresh, people } = cachedBlog()
    const live = cache.watch(await fresh.resource('articles').list({ include: ['author'] }))
    await people.update('1', { firstName: 'Grace' })
    expect(live.get().map(({ author }) => author.firstName)).toEqual(['Grace', 'Bo', 'Grace', 'Bo', 'Grace'])
  })

  it('throws the error of a failure', async () => {
    const { cache, articles } = cachedBlog()
    const response = await articles.get('99')
    expect(() => cache.watch(response)).toThrow(response.error)
  })

  it('has links, meta and identifier meta, and can be tracked and saved', async () => {
    const { cache, articles, freshly } = cachedBlog()
    const live = cache.watch(await articles.get('1', { include: ['author'] }))
    const author = { data: { type: 'people', id: '1', meta: { role: 'lead' } } }
    cache.write({ data: { type: 'articles', id: '1', meta: { rank: 3 }, relationships: { author } } })
    cache.write({ data: person('1', { 'first-name': 'Grace' }) })
    expect(linksOf(live.get()).self).toBe(`${baseUrl}/articles/1`)
    expect(metaOf(live.get())).toEqual({ rank: 3 })
    expect(linkageOf(live.get(), 'author').meta).toEqual({ role: 'lead' })
    const draft = track(live.get())
    draft.title = 'Aweigh'
    expect(live.get().title).toBe('Anchors')
    await articles.update(draft)
    expect((await freshly((client) => client.resource('articles').get('1'))).title).toBe('Aweigh')
  })

  it('shows a newly linked resource that it does not hold as an identifier, and is stale', async () => {
    const { cache, articles, people } = cachedBlog()
    const live = cache.watch(await articles.get('1', { include: ['author'] }))
    await articles.update('1', { author: { id: '3' } })
    expect([live.get().author, live.isStale()]).toStrictEqual([{ type: 'people', id: '3' }, true])
    await people.get('3')
    expect([live.get().author.firstName, live.isStale()]).toEqual(['Cy', false])
  })

  it('lets a listener that throws fail neither the call nor other listeners', async () => {
    const { cache, people } = cachedBlog()
    const report = vi.spyOn(console, 'error').mockImplementation(() => {})
    const watch = cache.watch(await people.get('1'))
    watch.subscribe(() => JSON.parse(''))
    const { listener } = listened(watch)
    expect((await people.update('1', { firstName: 'Grace' })).ok).toBe(true)
    expect([listener.mock.calls.length, report.mock.calls.length]).toEqual([1, 1])
    report.mockRestore()
  })
})

describe('read', () => {
  it('gives nothing unless all that is asked for is there', async () => {
    const { cache, articles } = cachedBlog()
    await articles.get('1', { fields: { articles: ['title', 'author'] } })
    expect(cache.read('articles', '1')).toBeUndefined()
    expect(cache.read('articles', '1', { fields: { articles: ['title'] } }).title).toBe('Anchors')
    await articles.get('1')
    expect(cache.read('articles', '1').views).toBe(30)
    expect(cache.read('articles', '1', { include: ['author'] })).toBeUndefined()
    await articles.get('3', { include: ['author'] })
    expect(cache.read('articles', '1', { include: ['author'] }).author.firstName).toBe('Ada')
    expect(() => cache.read('articles', '1', { include: ['autor'] })).toThrow(/"autor" is not a relationship/)
  })

  it('uses the spelling of the client that has the cache', () => {
    const cache = createCache()
    createClient({ baseUrl, cache, keyCase: 'kebab' })
    const relationships = { 'best-friend': { data: { type: 'people', id: '1' } } }
    cache.write({ data: person('1', { 'first-name': 'Ada' }, { relationships }) })
    expect(cache.read('people', '1', { include: ['bestFriend'] }).bestFriend.firstName).toBe('Ada')
  })
})

describe('merging', () => {
  const article = (relationships) => ({ data: { type: 'articles', id: '1', relationships } })

  it('erases nothing for a sparse reply, absent linkage or a page of linkage', async () => {
    const { cache, articles } = cachedBlog()
    const live = listened(cache.watch(await articles.get('1', { include: ['tags'] })))
    await articles.get('1', { fields: { articles: ['title'] } })
    cache.write(article({ tags: {} }))
    cache.write(article({ tags: { data: [{ type: 'tags', id: '2' }], links: { next: '/more' } } }))
    expect([live.get().views, ids(live.get().tags)]).toEqual([30, '1 2'])
    expect(live.listener).not.toHaveBeenCalled()
  })

  it('keeps out a revision, and a related list that leaves members out', async () => {
    const { cache, articles, network } = cachedBlog()
    const live = listened(cache.watch(await articles.get('1')))
    const revision = await network.start(() => articles.get('1', { params: { resourceVersion: 'id:7' } }))
    await revision.answerWith(
      Response.json({ data: { type: 'articles', id: '1', attributes: { title: 'Draft' } } }),
    )
    const related = await network.start(() => articles.related('1', 'tags'))
    await related.answerWith(Response.json({ data: [], meta: { omitted: {} } }))
    expect(live.listener).not.toHaveBeenCalled()
    expect(cache.watch(await revision.result).get().title).toBe('Draft')
  })

  it('shares no value with a message', () => {
    const cache = createCache()
    const data = person('1', { address: { city: 'Oslo' } })
    cache.write({ data })
    data.attributes.address.city = 'Rome'
    expect(cache.read('people', '1').address).toEqual({ city: 'Oslo' })
  })

  it.each([
    ['<html>', /JSON|HTML/],
    [{ meta: {} }, /Expected a document with data/],
    [{ data: [person('1', { 'first-name': 'Ada' }), { type: 'people' }] }, /at \/data\/1/],
    [
      { data: [person('1', { 'first-name': 'Ada' }), person('2', { 'first-name': 7 })] },
      /\/data\/1\/attributes\/first-name/,
    ],
    [article({ author: { data: [{ type: 'people', id: '1' }] } }), /\/data\/relationships\/author/],
  ])('refuses the whole of the message %j', (message, cause) => {
    const cache = createCache({ schema: blog })
    expect(() => cache.write(message)).toThrow(cause)
    expect(cache.dump().resources).toEqual([])
  })
})
