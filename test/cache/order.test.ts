import { bearerAuth } from 'jsonapi-kit'
import { describe, expect, it } from 'vitest'
import { cachedBlog, ids, listened, settle } from './support.js'

describe('replies out of order', () => {
  it('does not let a slow, older read undo a write', async () => {
    const { cache, people, network } = cachedBlog()
    const live = cache.watch(await people.get('1'))
    const slow = await network.start(() => people.list())
    await slow.serve()
    await people.update('1', { firstName: 'Grace' })
    await slow.answer()
    expect(live.get().firstName).toBe('Grace')
    expect(cache.watch(await slow.result).get()[0].firstName).toBe('Grace')
  })

  it('does not let a read that overtook a write undo it', async () => {
    const { cache, people, network } = cachedBlog()
    const live = cache.watch(await people.get('1'))
    const write = await network.start(() => people.update('1', { firstName: 'Grace' }))
    await people.list()
    await write.answer()
    expect([live.get().firstName, live.isStale()]).toEqual(['Grace', false])
  })

  it('does not bring a deleted resource back', async () => {
    const { cache, articles, comments, network } = cachedBlog()
    const live = cache.watch(await articles.get('1', { include: ['comments'] }))
    const one = cache.watch(await comments.get('1'))
    const slow = await network.start(() => comments.list({ include: ['article'] }))
    await slow.serve()
    await comments.delete('1')
    await slow.answer()
    expect(ids(live.get().comments)).toBe('2')
    expect(ids(cache.watch(await slow.result).get())).toBe('2 3')
    expect([one.get(), cache.read('comments', '1')]).toEqual([undefined, undefined])
  })

  it('makes a related list stale when its owner is deleted, also while it is read', async () => {
    const { cache, articles, network } = cachedBlog()
    const before = cache.watch(await articles.related('2', 'tags', { page: { size: 1 } }))
    const deletion = await network.start(() => articles.delete('2'))
    const during = cache.watch(await articles.related('2', 'tags'))
    await deletion.answer()
    expect([before.isStale(), during.isStale()]).toEqual([true, true])
  })

  it('empties every watch on clear, and stores no reply to a request from before', async () => {
    const { cache, people, articles, network } = cachedBlog()
    const live = listened(cache.watch(await articles.list()))
    const read = await network.start(() => people.list())
    const write = await network.start(() => people.update('1', { firstName: 'Grace' }, { optimistic: true }))
    cache.clear()
    await read.answer()
    await write.answer()
    expect([live.get(), live.isStale(), live.listener.mock.calls.length]).toEqual([[], true, 1])
    expect(cache.watch(await read.result).get()).toEqual([])
    expect(cache.dump().resources).toEqual([])
    await articles.list()
    expect(live.get()).toHaveLength(5)
  })
})

describe('equal GETs in flight', () => {
  it('share one request, and give each caller models of its own', async () => {
    const { people, network } = cachedBlog()
    const [one, other] = await Promise.all([people.list(), people.list()])
    expect(network.requests).toEqual(['GET /users'])
    expect(one.data).toStrictEqual(other.data)
    expect(one.data[0]).not.toBe(other.data[0])
  })

  it('do not share across a write, or with other headers', async () => {
    const { people, network } = cachedBlog()
    const headers = { 'accept-language': 'nb' }
    await Promise.all([
      people.list(),
      people.list({ headers }),
      people.update('1', { firstName: 'G' }),
      people.list(),
    ])
    expect(network.requests.filter((line) => line === 'GET /users')).toHaveLength(3)
  })

  it('do not share between tokens that middleware adds', async () => {
    const tokens = ['ada', 'bo']
    const { people, network } = cachedBlog({
      client: { middleware: [bearerAuth({ token: () => tokens.pop() })] },
    })
    await Promise.all([people.list(), people.list()])
    expect(network.requests).toHaveLength(2)
  })

  it('abort the request only when every caller has aborted', async () => {
    const { people, network } = cachedBlog()
    const [first, second] = [new AbortController(), new AbortController()]
    const request = await network.start(() => [first, second].map(({ signal }) => people.list({ signal })))
    first.abort()
    await settle()
    expect(request.init.signal.aborted).toBe(false)
    await request.answer()
    expect((await Promise.all(request.result)).map(({ kind }) => kind)).toEqual(['NetworkError', 'Success'])
    const alone = await network.start(() => people.list({ signal: second.signal }))
    second.abort()
    expect(alone.init.signal.aborted).toBe(true)
  })

  it('count as old as the request that they joined', async () => {
    const { cache, people, fresh, network } = cachedBlog()
    const slow = await network.start(() => people.list())
    await slow.serve()
    await fresh.resource('people').update('1', { firstName: 'Grace' })
    await people.get('1')
    await network.start(() => people.list())
    await slow.answer()
    expect(cache.read('people', '1').firstName).toBe('Grace')
  })
})
