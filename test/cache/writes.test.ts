import { atomic } from 'jsonapi-kit/atomic'
import { describe, expect, it } from 'vitest'
import { cachedBlog, ids, listened } from './support.js'

const optimistic = { optimistic: true }
const noContent = () => new Response(null, { status: 204 })

describe('an optimistic write', () => {
  it('shows at once, and is not announced again when it is confirmed', async () => {
    const { cache, people } = cachedBlog()
    const live = listened(cache.watch(await people.get('1')))
    const saving = people.update('1', { firstName: 'Grace' }, optimistic)
    const shown = live.get()
    expect(shown.firstName).toBe('Grace')
    await saving
    expect(live.get()).toBe(shown)
    expect(live.listener).toHaveBeenCalledTimes(1)
  })

  it('takes out its own layer alone when it fails', async () => {
    const { cache, articles, network } = cachedBlog()
    const live = cache.watch(await articles.get('1'))
    const first = await network.start(() =>
      articles.update('1', { title: 'One', publishedAt: null }, optimistic),
    )
    const second = await network.start(() => articles.update('1', { title: 'Two' }, optimistic))
    await articles.list()
    expect(live.get()).toMatchObject({ title: 'Two', publishedAt: null })
    await first.refuse()
    expect(live.get()).toMatchObject({ title: 'Two', publishedAt: new Date('2024-03-01') })
    await second.refuse()
    expect([live.get().title, live.isStale()]).toEqual(['Anchors', false])
  })

  it('does not cover a later write that was confirmed first', async () => {
    const { cache, articles, network } = cachedBlog()
    const live = cache.watch(await articles.get('1'))
    await network.start(() => articles.update('1', { title: 'One' }, optimistic))
    await articles.update('1', { title: 'Two' })
    expect(live.get().title).toBe('Two')
  })

  it('shows a create under its lid, and then under its id', async () => {
    const { cache, articles, comments, network } = cachedBlog()
    const live = cache.watch(await articles.get('1', { include: ['comments'] }))
    const own = listened(cache.watch({ type: 'comments', lid: 'mine' }))
    const model = { lid: 'mine', body: 'New', article: { id: '1' } }
    const request = await network.start(() => comments.create(model, optimistic))
    expect([ids(live.get().comments), own.get().body]).toEqual(['1 2 (mine)', 'New'])
    await request.answer()
    expect([ids(live.get().comments), own.get().id]).toEqual(['1 2 4', '4'])
    await comments.update('4', { body: 'Newer' })
    expect([own.get().body, own.listener.mock.calls.length]).toEqual(['Newer', 3])
  })

  it('puts a refused delete back in its place', async () => {
    const { cache, comments, network } = cachedBlog()
    const live = cache.watch(await comments.list())
    const request = await network.start(() => comments.delete('2', optimistic))
    expect(ids(live.get())).toBe('1 3')
    await request.refuse(403)
    expect([ids(live.get()), live.isStale()]).toEqual(['1 2 3', false])
  })

  it('covers relationship edits, at both ends and at the related URL', async () => {
    const { cache, articles, client, network } = cachedBlog()
    const tag = cache.watch(await client.resource('tags').get('2', { include: ['articles'] }))
    const related = cache.watch(await articles.related('2', 'tags'))
    const linkage = cache.watch(await articles.relationship('2', 'tags').get())
    const seen = () => [tag.get().articles, related.get(), linkage.get()].map(ids)
    const request = await network.start(() =>
      articles.relationship('2', 'tags').add([{ id: '2' }], optimistic),
    )
    expect(seen()).toEqual(['1 2', '1 2', '1 2'])
    await request.refuse()
    expect(seen()).toEqual(['1', '1', '1'])
    await articles.relationship('2', 'tags').set([{ id: '2' }], optimistic)
    await articles.relationship('1', 'tags').remove([{ id: '2' }], optimistic)
    expect(seen()).toEqual(['2', '2', '2'])
  })

  it('covers atomic operations, which refer to each other by lid', async () => {
    const { cache, client, articles, network } = cachedBlog()
    const live = cache.watch(await articles.get('1', { include: ['author', 'comments'] }))
    const build = (operations) => {
      const author = operations.add({ type: 'people', firstName: 'Di' })
      return [
        author,
        operations.update({ type: 'articles', id: '1', author }),
        operations.remove({ type: 'comments', id: '1' }),
      ]
    }
    const request = await network.start(() => atomic(client, build, optimistic))
    expect([live.get().author.firstName, live.get().author.id, ids(live.get().comments)]).toEqual([
      'Di',
      undefined,
      '2',
    ])
    await request.answer()
    expect([live.get().author.firstName, live.get().author.id, ids(live.get().comments)]).toEqual([
      'Di',
      '4',
      '2',
    ])
  })
})

describe('the lid of a pending write', () => {
  it('is kept apart from the same lid in another', async () => {
    const { cache, client, articles, network } = cachedBlog()
    const live = cache.watch(await articles.list({ include: ['author'] }))
    const giveAuthor = (id, firstName) => (operations) => {
      const author = operations.add({ type: 'people', firstName })
      return [author, operations.update({ type: 'articles', id, author })]
    }
    const names = () =>
      live
        .get()
        .slice(0, 2)
        .map(({ author }) => author.firstName)
    const first = await network.start(() => atomic(client, giveAuthor('1', 'Di'), optimistic))
    const second = await network.start(() => atomic(client, giveAuthor('2', 'Ed'), optimistic))
    for (const request of [second, first]) {
      expect(names()).toEqual(['Di', 'Ed'])
      await request.answer()
    }
    expect(names()).toEqual(['Di', 'Ed'])
  })

  it('shows a resource that is sent in included, and does not outlast the reply', async () => {
    const { cache, articles, network } = cachedBlog()
    const live = cache.watch(await articles.get('3', { include: ['comments'] }))
    const comments = [{ type: 'comments', lid: 'mine', body: 'New' }]
    const request = await network.start(() =>
      articles.update('3', { comments }, { ...optimistic, included: true }),
    )
    expect(live.get().comments).toMatchObject(comments)
    await request.answerWith(noContent())
    expect([live.get().comments, live.isStale()]).toEqual([[], true])
  })
})

describe('the end of a write', () => {
  it('applies what was sent after a 204, apart from what is write-only', async () => {
    const { cache, people, network } = cachedBlog()
    const live = cache.watch(await people.get('1'))
    const request = await network.start(() => people.update('1', { firstName: 'Grace', password: 'hush' }))
    await request.answerWith(noContent())
    expect(live.get().firstName).toBe('Grace')
    expect(JSON.stringify(cache.dump())).not.toContain('hush')
  })

  it.each([
    ['a lost reply', (request) => request.lose()],
    ['a 500', (request) => request.refuse(500)],
    ['a 202', (request) => request.answerWith(new Response(null, { status: 202 }))],
  ])('keeps the old value after %s, and is stale until it is read again', async (_, end) => {
    const { cache, people, network } = cachedBlog()
    const live = cache.watch(await people.get('1'))
    await end(await network.start(() => people.update('1', { firstName: 'Grace' }, optimistic)))
    expect([live.get().firstName, live.isStale()]).toEqual(['Ada', true])
    await people.list()
    expect(live.isStale()).toBe(false)
  })

  it('doubts the resource on the path of an action', async () => {
    const { cache, client, articles, people, network } = cachedBlog()
    const watches = [await articles.get('1'), await people.get('1')].map((each) => cache.watch(each))
    const request = await network.start(() => client.request('POST', 'articles/1/actions/publish'))
    await request.answerWith(noContent())
    expect(watches.map(({ isStale }) => isStale())).toEqual([true, false])
  })

  it('moves a resource between the far ends of an inverse', async () => {
    const { cache, articles, comments } = cachedBlog()
    const live = cache.watch(await articles.list({ include: ['comments'] }))
    await comments.update('1', { article: { id: '2' } })
    expect(
      live
        .get()
        .slice(0, 2)
        .map((row) => ids(row.comments)),
    ).toEqual(['2', '3 1'])
    await articles.update('1', { comments: [{ id: '3' }] })
    expect(
      live
        .get()
        .slice(0, 2)
        .map((row) => ids(row.comments)),
    ).toEqual(['3', '1'])
    expect([cache.read('comments', '2').article, cache.read('comments', '3').article.id]).toEqual([null, '1'])
  })

  it('works without a schema, all but the inverses', async () => {
    const { cache, client } = cachedBlog({ cache: { schema: undefined }, client: { schema: undefined } })
    const live = cache.watch(await client.get('articles', { include: ['author', 'comments'] }))
    await client.patch('users/1', { type: 'people', id: '1', 'first-name': 'Grace', password: 'hush' })
    await client.delete('comments/1')
    await client.request('DELETE', 'articles/1/relationships/tags', { data: [{ type: 'tags', id: '1' }] })
    const [first] = live.get()
    expect([first.author['first-name'], ids(first.comments), ids(first.tags)]).toEqual(['Grace', '2', '2'])
    expect(JSON.stringify(cache.dump())).not.toContain('hush')
  })
})

describe('a list', () => {
  const writes = {
    title: ({ articles }) => articles.update('1', { title: 'Zed' }),
    author: ({ articles }) => articles.update('1', { author: { id: '2' } }),
    name: ({ people }) => people.update('1', { firstName: 'Grace' }),
    create: ({ articles }) => articles.create({ title: 'Fjords', author: { id: '1' } }),
    delete: ({ articles }) => articles.delete('5'),
  }

  it.each([
    [{}, 'create'],
    [{ page: { size: 2 } }, 'create delete'],
    [{ sort: ['title'] }, 'title create delete'],
    [{ filter: { author: '1' } }, 'author create delete'],
    [{ sort: ['author.firstName'] }, 'author name create delete'],
    [{ sort: ['-views'] }, 'title author create delete'],
  ])('with %j is stale after: %s', async (options, expected) => {
    const staling = []
    for (const [name, write] of Object.entries(writes)) {
      const world = cachedBlog()
      const live = world.cache.watch(await world.articles.list(options))
      expect((await write(world)).ok).toBe(true)
      if (live.isStale()) staling.push(name)
      await world.articles.list(options)
      expect(live.isStale()).toBe(false)
    }
    expect(staling.join(' ')).toBe(expected)
  })

  it('gains no member by a guess', async () => {
    const { cache, articles } = cachedBlog()
    const live = cache.watch(await articles.list({ filter: { author: '2' } }))
    await articles.create({ title: 'Fjords', author: { id: '2' } }, optimistic)
    expect([ids(live.get()), live.isStale()]).toEqual(['2 4', true])
  })
})
