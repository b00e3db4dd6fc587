import { createCache } from 'jsonapi-kit/cache'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { cachedBlog, ids, listened } from './support.js'

const MINUTE = 60_000
beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }))
afterEach(() => vi.useRealTimers())

const held = (cache) => cache.dump().resources.map(({ type, id }) => `${type} ${id}`)

describe('what no watch reaches', () => {
  it('is dropped after five minutes, counted from when the last watch stopped', async () => {
    const { cache, articles } = cachedBlog()
    await articles.list({ include: ['author', 'tags'] })
    const live = listened(cache.watch(await articles.get('1', { include: ['author'] })))
    vi.advanceTimersByTime(4 * MINUTE)
    expect(held(cache)).toHaveLength(9)
    vi.advanceTimersByTime(60 * MINUTE)
    expect(held(cache)).toEqual(['articles 1', 'people 1'])
    expect(live.listener).not.toHaveBeenCalled()
    live.stop()
    vi.advanceTimersByTime(4 * MINUTE)
    expect(held(cache)).toHaveLength(2)
    vi.advanceTimersByTime(2 * MINUTE)
    expect([held(cache), vi.getTimerCount()]).toEqual([[], 0])
  })

  it('stays on view in a watch that was left, which is stale until it is read again', async () => {
    const { cache, people } = cachedBlog()
    const live = cache.watch(await people.list())
    vi.advanceTimersByTime(6 * MINUTE)
    expect([held(cache), ids(live.get()), live.isStale()]).toEqual([[], '1 2 3', true])
    await people.delete('3')
    await people.list()
    expect([ids(live.get()), live.isStale()]).toEqual(['1 2', false])
  })

  it('is not brought back by a reply that outlasts gcTime', async () => {
    const { cache, comments, network } = cachedBlog({ cache: { gcTime: 10 } })
    const slow = await network.start(() => comments.list())
    await slow.serve()
    await comments.delete('1')
    vi.advanceTimersByTime(1000)
    await slow.answer()
    expect(held(cache).sort()).toEqual(['comments 2', 'comments 3'])
  })

  it('is kept for ever, with no timer, under a gcTime of Infinity', () => {
    createCache({ gcTime: Infinity }).write({ data: { type: 'people', id: '1' } })
    expect(vi.getTimerCount()).toBe(0)
    expect(() => createCache({ gcTime: -1 })).toThrow('gcTime must be 0 or more')
  })
})
