import { attr, decode, defineSchema, linksOf, metaOf, resourceOf, toMany, toOne } from 'jsonapi-kit'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { blog } from '../support/blog.js'
import { stubbed } from '../support/recorded.js'

const ref = (type, id) => ({ type, id })
const article = (members) => ({ ...ref('articles', '1'), attributes: { title: 'A' }, ...members })

function pointersOf(document, options) {
  const onInvalid = vi.fn()
  decode(document, { schema: blog, onInvalid, ...options })
  return onInvalid.mock.calls.flatMap(([error]) => error.issues.map(({ pointer }) => pointer))
}

test.each([
  ['zod', { name: z.string(), masts: z.number().default(1), note: z.string().optional() }],
  [
    'zod/mini',
    { name: mini.string(), masts: mini._default(mini.number(), 1), note: mini.optional(mini.string()) },
  ],
  ['valibot', { name: v.string(), masts: v.optional(v.number(), 1), note: v.optional(v.string()) }],
])('%s validates, and fills defaults unless fields left them out', (_, attributes) => {
  const schema = defineSchema({ boats: { attributes } })
  const read = (given, options) =>
    decode({ data: { ...ref('boats', '1'), attributes: given } }, { schema, ...options }).data
  expect(read({ name: 'Tern', extra: 1 })).toStrictEqual({ ...ref('boats', '1'), name: 'Tern', masts: 1 })
  expect(resourceOf(read({ name: 'Tern', extra: 1 })).attributes.extra).toBe(1)
  expect(read({}, { fields: { boats: ['note'] } })).toStrictEqual(ref('boats', '1'))
  expect(() => read({ name: 5 })).toThrow(
    expect.objectContaining({ code: 'validation-failed', pointer: '/data/attributes/name' }),
  )
})

test('wire names and codecs apply, and a writeOnly attribute is dropped', () => {
  const data = [
    article({ attributes: { title: 'A', 'published-at': '2024-01-01T00:00:00Z' } }),
    { ...ref('people', '1'), attributes: { 'first-name': 'Ada', password: 'x' } },
    { ...ref('radars', '1'), attributes: { max_range: 3 } },
  ]
  expect(decode({ data }, { schema: blog, keyCase: 'snake' }).data).toEqual([
    { ...ref('articles', '1'), title: 'A', views: 0, publishedAt: new Date('2024-01-01') },
    { ...ref('people', '1'), firstName: 'Ada' },
    { ...ref('radars', '1'), maxRange: 3 },
  ])
})

test('every problem is reported with its pointer, type and id, and onInvalid lets the read go on', async () => {
  const document = {
    data: [article({ attributes: { title: 5, views: 'x' } })],
    included: [ref('tags', '7'), { ...ref('tags', '7'), attributes: { label: null } }],
  }
  const { client } = stubbed(document, { schema: blog })
  const { kind, error } = await client.get('articles')
  expect([kind, error.pointer]).toEqual(['UnknownError', '/data/0/attributes/title'])
  expect(error.issues).toMatchObject([
    { pointer: '/data/0/attributes/title', type: 'articles', id: '1', field: 'title' },
    { pointer: '/data/0/attributes/views' },
    { pointer: '/included/1/attributes/label', type: 'tags', id: '7' },
  ])
  const onInvalid = vi.fn()
  expect((await client.get('articles', { onInvalid })).data).toMatchObject([{ title: 5, views: 'x' }])
  expect(onInvalid.mock.calls).toMatchObject([[{ issues: { length: 3 } }]])
})

test.each([
  [{ comments: { data: null } }, []],
  [{ author: { data: null } }, ['/data/relationships/author/data']],
  [{ author: { data: [ref('people', '1')] } }, ['/data/relationships/author/data']],
  [{ author: { data: ref('robots', '1') } }, ['/data/relationships/author/data']],
  [{ tags: { data: ref('tags', '1') } }, ['/data/relationships/tags/data']],
  [{ tags: { data: [ref('tags', '1'), ref('people', '1')] } }, ['/data/relationships/tags/data/1']],
])('the linkage %j has problems at %j', (relationships, pointers) => {
  expect(pointersOf({ data: article({ relationships }) })).toEqual(pointers)
})

test('a null to-many is empty, and a polymorphic relationship takes a type that the schema lacks', () => {
  const schema = defineSchema({
    a: {
      relationships: {
        none: toMany('a'),
        items: toMany(['a', 'b']),
        sure: toOne('a', { linkage: 'always' }),
      },
    },
    b: {},
  })
  const relationships = { none: { data: null }, items: { data: [ref('c', '1')] } }
  const document = {
    data: { ...ref('a', '1'), relationships },
    included: [{ ...ref('c', '1'), attributes: { n: 1 } }],
  }
  expect(pointersOf(document, { schema })).toEqual(['/data/relationships/sure'])
  expect(decode(document, { schema, fields: { a: ['none'] } }).data).toMatchObject({
    none: [],
    items: [{ n: 1 }],
  })
})

describe('an included resource that was not delivered', () => {
  const document = {
    data: article({
      relationships: {
        comments: { data: [ref('comments', '1'), ref('comments', '2')] },
        tags: { links: {} },
      },
    }),
    included: [
      {
        ...ref('comments', '1'),
        attributes: { body: 'B' },
        relationships: { author: { data: ref('people', '9') } },
      },
    ],
  }

  test('fails at its pointer, at any depth, unless fields left its relationship out', () => {
    expect(pointersOf(document)).toEqual([])
    expect(pointersOf(document, { include: ['comments.author', 'tags'] })).toEqual([
      '/data/relationships/comments/data/1',
      '/data/relationships/tags',
      '/included/0/relationships/author/data',
    ])
    expect(pointersOf(document, { include: ['tags'], fields: { articles: ['title'] } })).toEqual([])
  })

  test('is known from the URL of a link too', async () => {
    expect(
      (await stubbed(document, { schema: blog }).client.follow('/v1/articles/1?include=tags')).error.pointer,
    ).toBe('/data/relationships/tags')
  })

  const [sent, unsent] = [{ ...ref('b', '1'), n: 1 }, ref('b', '2')]
  test.each([
    ['identifier', { one: unsent, many: [sent, unsent] }],
    ['null', { one: null, many: [sent, null] }],
    ['skip', { many: [sent] }],
  ])('becomes what missing: %s says', (missing, expected) => {
    const schema = defineSchema({
      a: { relationships: { one: toOne('b', { missing }), many: toMany('b', { missing }) } },
      b: { attributes: { n: z.number() } },
    })
    const data = {
      ...ref('a', '1'),
      relationships: { one: { data: unsent }, many: { data: [ref('b', '1'), unsent] } },
    }
    expect(
      decode(
        { data, included: [{ ...ref('b', '1'), attributes: { n: 1 } }] },
        { schema, include: ['one', 'many'] },
      ).data,
    ).toStrictEqual({ ...ref('a', '1'), ...expected })
  })
})

describe('declared members', () => {
  const count = z.object({ count: z.coerce.number() })
  const schema = defineSchema(
    {
      a: {
        meta: count,
        links: z.object({ self: z.string() }),
        relationships: { b: toMany('a', { name: 'B', meta: count }) },
      },
    },
    { meta: count, error: z.object({ code: z.string().toUpperCase() }) },
  )
  const documentWith = (value, links) => ({
    meta: value,
    data: { ...ref('a', '1'), meta: value, links, relationships: { B: { meta: value } } },
  })

  test('meta and links are validated at every level', () => {
    const { meta, data } = decode(documentWith({ count: '3' }, { self: '/1' }), { schema })
    expect([meta, metaOf(data), metaOf(data, 'b'), linksOf(data)]).toEqual([
      { count: 3 },
      { count: 3 },
      { count: 3 },
      { self: '/1' },
    ])
    expect(pointersOf(documentWith({}, {}), { schema })).toEqual([
      '/data/relationships/B/meta/count',
      '/data/meta/count',
      '/data/links/self',
      '/meta/count',
    ])
  })

  test('error objects are validated, and one that does not fit is kept and told', async () => {
    const onInvalid = vi.fn()
    const { client } = stubbed(
      () =>
        Response.json(
          { errors: [{ code: 'gone', detail: 'A' }, { detail: 'B' }], meta: {} },
          { status: 410 },
        ),
      { schema, onInvalid },
    )
    expect((await client.get('a')).errors).toEqual([{ code: 'GONE', detail: 'A' }, { detail: 'B' }])
    expect(onInvalid.mock.calls).toMatchObject([[{ pointer: '/errors/1/code' }]])
  })
})

test('an asynchronous validator, or one that throws, is a clear error', () => {
  const boom = () => {
    throw new Error('boom')
  }
  for (const validator of [
    z.string().refine(async () => true),
    z.string().transform(boom),
    v.pipe(v.string(), v.transform(boom)),
  ]) {
    const schema = defineSchema({ a: { attributes: { x: attr(validator) } } })
    expect(() => decode({ data: { ...ref('a', '1'), attributes: { x: '' } } }, { schema })).toThrow(
      /schema threw.*\/data\/attributes\/x/,
    )
  }
})
