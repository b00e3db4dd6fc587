import { readFileSync } from 'node:fs'
import { defineSchema } from 'jsonapi-kit'
import { createCache } from 'jsonapi-kit/cache'
import { describe, expect, it } from 'vitest'
import * as z from 'zod'
import { blog } from '../support/blog.js'
import { cachedBlog } from './support.js'

const versionOne = () => JSON.parse(readFileSync(new URL('dump-v1.json', import.meta.url), 'utf8'))

describe('a dump', () => {
  it('is plain JSON that gives the same trees, and holds no pending write', async () => {
    const { cache, articles, people, network } = cachedBlog()
    const include = ['author', 'comments.author']
    await articles.list({ include })
    const before = cache.read('articles', '1', { include })
    await network.start(() => people.update('1', { firstName: 'Grace' }, { optimistic: true }))
    const dump = cache.dump()
    expect(JSON.parse(JSON.stringify(dump))).toStrictEqual(dump)
    const restored = createCache({ schema: blog })
    restored.restore(dump)
    expect(restored.read('articles', '1', { include })).toStrictEqual(before)
    expect(cache.read('people', '1').firstName).toBe('Grace')
  })

  it('of version 1 opens', () => {
    const cache = createCache({ schema: blog })
    cache.restore(versionOne())
    expect(cache.read('articles', '1', { include: ['author'] })).toStrictEqual({
      type: 'articles',
      id: '1',
      title: 'Anchors',
      views: 30,
      publishedAt: new Date('2024-03-01'),
      author: { type: 'people', id: '1', firstName: 'Ada' },
    })
    expect(cache.read('articles', '2')).toBeUndefined()
    expect(cache.read('articles', '2', { fields: { articles: ['title'] } }).title).toBe('Buoys')
    expect(['articles', 'people'].map((type) => cache.watch({ type, id: '1' }).isStale())).toEqual([
      false,
      true,
    ])
  })

  const withPeople = (attributes) =>
    defineSchema({ ...blog.definition, people: { ...blog.definition.people, attributes } })
  it.each([
    ['text', blog, JSON.stringify(versionOne()), /parsed from its JSON/],
    ['null', blog, null, /Expected a dump/],
    ['a later version', blog, { ...versionOne(), version: 2 }, /version 2 cannot be read/],
    [
      'a damaged list',
      blog,
      { version: 1, resources: [...versionOne().resources, null] },
      /at \/resources\/3/,
    ],
    [
      'a changed attribute',
      withPeople({ 'first-name': z.number() }),
      versionOne(),
      /people "1".*2\/attributes\/first-name/,
    ],
    ['a new attribute', withPeople({ age: z.number() }), versionOne(), /2\/attributes\/age/],
    ['a type that is gone', defineSchema({ tags: {} }), versionOne(), /no type "articles"/],
  ])('is refused whole for %s', (_, schema, dump, cause) => {
    const cache = createCache({ schema })
    expect(() => cache.restore(dump)).toThrow(cause)
    expect(cache.dump().resources).toEqual([])
  })
})
