import fc from 'fast-check'
import { decode, encode } from 'jsonapi-kit'
import { describe, expect, test } from 'vitest'
import { corpusFiles, hasCorpus } from '../support/corpus.js'
import { faultsOf, generate, pathsOf, relationshipsOf } from './generate-support.js'

const link = (type, id) => ({ data: { type, id } })
const first = {
  data: {
    type: 'posts',
    id: '1',
    attributes: {
      title: 'A',
      'sent-at': '2024-01-02T03:04:05Z',
      score: 1,
      place: { city: 'X', zip: 1 },
      gone: null,
      tags: [],
    },
    relationships: {
      author: link('people', '9'),
      cover: link('images', '1'),
      posts: { links: { related: '/x' } },
    },
    links: { self: 'https://api.example.com/v1/posts/1' },
  },
  included: [
    { type: 'people', id: '9', attributes: { name: 'N' }, links: { self: { href: '/v1/users/9' } } },
  ],
}
const second = {
  data: [
    {
      type: 'posts',
      id: '2',
      attributes: { title: 'B', 'sent-at': null, score: 'high', place: { city: 'Y' } },
      relationships: { author: link('bots', '1'), cover: { data: null } },
    },
  ],
}

test('samples merge into one schema', () => {
  expect(generate([first, second], { keyCase: 'kebab' }).source).toContain(`
    attributes: {
      gone: z.unknown().optional(),
      place: z.looseObject({
        city: z.string(),
        zip: z.number().optional(),
      }),
      score: z.union([z.string(), z.number()]),
      sentAt: dateTimeValue.nullable(),
      tags: z.array(z.unknown()).optional(),
      title: z.string(),
    },
    relationships: {
      author: toOne(['bots', 'people']),
      cover: toOne('images', { nullable: true }),
      posts: toMany('posts'),
    },
`)
})

test('the order of the samples does not change the module', () => {
  expect(generate([second, first]).source).toBe(generate([first, second]).source)
})

test('what the samples do not tell is said, with its place', () => {
  expect(generate([first, second]).warnings).toEqual([
    'samples: the paths are relative to a base URL that ends in /v1',
    'input#/data/attributes/gone: posts.gone is always null, so its type is unknown',
    'input#/data/attributes/tags: posts.tags has only empty lists, so its items are unknown',
    'input#/data/relationships/author: the input only links to bots, so that type has no fields',
    'input#/data/relationships/cover: the input only links to images, so that type has no fields',
    'input#/data/relationships/posts: posts.posts has no cardinality, so its name makes it to-many, and no target, so its name makes that posts',
    expect.stringContaining('samples: responses do not show enums'),
  ])
})

test('fields outside attributes are reported', () => {
  expect(generate({ data: { type: 'a', id: '1', name: 'N' } }).warnings).toContain(
    'input#/data: a resource object has no place for name, which a goes without',
  )
})

test('links give the paths', () => {
  expect(pathsOf(generate(first))).toMatchObject({ posts: 'posts', people: 'users' })
  const node = { type: 'node--article', id: 'a', links: { self: { href: '/en/jsonapi/node/article/a?v=1' } } }
  expect(pathsOf(generate({ data: node }))).toEqual({ 'node--article': 'node/article' })
})

test('an object whose keys are data becomes a map', () => {
  const { source } = generate({
    data: { type: 'a', id: '1', attributes: { days: { '2024-01-01': 1, '2024-01-02': 2 } } },
  })
  expect(source).toContain('days: z.record(z.string(), z.number()),')
})

test('a relationship that is both to-one and to-many is reported and left out', () => {
  const data = [link('a', '1'), { data: [{ type: 'a', id: '1' }] }].map((b, id) => ({
    type: 'a',
    id,
    relationships: { b },
  }))
  const found = generate({ data })
  expect(relationshipsOf(found)).toEqual([])
  expect(found.warnings).toContainEqual(expect.stringContaining('a.b is both to-one and to-many'))
})

test.each([
  [
    { errors: [{ status: '401' }] },
    'no response holds a resource to infer a schema from\ninput: it holds errors',
  ],
  [
    { data: [{ id: '1' }] },
    'input: Expected a type, and an id that is text or a number with no lost digits (at /data/0)',
  ],
])('%j is refused', (input, message) => {
  expect(() => generate(input)).toThrow(message)
})

test('a schema reads and writes back any attributes that it was inferred from', () => {
  const name = fc.constantFrom('a', 'b', 'a-b', 'aB', 'type', '_id', 'constructor', '1')
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, 1, 'a', true, '2024-01-02T03:04:05Z'),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(name, tie('value'), { maxKeys: 3 }),
    ),
  }))
  const property = fc.property(
    fc.array(fc.dictionary(name, value, { minKeys: 1 }), { minLength: 1, maxLength: 4 }),
    (all) => {
      const text = JSON.stringify({
        data: all.map((attributes, id) => ({ type: 'a', id: `${id}`, attributes })),
      })
      const { schema } = generate(JSON.parse(text), { keyCase: 'kebab' })
      expect(JSON.parse(JSON.stringify(encode(decode(text, { schema }).data, { schema })))).toEqual(
        JSON.parse(text),
      )
    },
  )
  fc.assert(property, { seed: 1, numRuns: 100 })
})

describe.skipIf(!hasCorpus)('the servers of the corpus', () => {
  const ONLY_ERRORS = ['flarum', 'laravel-json-api']

  test('the schema inferred from the responses of each reads all of them', () => {
    const files = corpusFiles('responses')
    const servers = new Set(files.map(({ name }) => name.split('/')[0]))
    const faults = [...servers]
      .filter((server) => !ONLY_ERRORS.includes(server))
      .flatMap((server) => {
        const own = files.filter(({ name }) => name.startsWith(`${server}/`))
        const { schema } = generate(own.map(({ text }) => JSON.parse(text)))
        return own.flatMap(({ name, text }) => faultsOf(text, schema).map((pointer) => name + pointer))
      })
    expect([servers.size, faults]).toEqual([20, []])
  })
})

test.each(['SECRETx9f8a7', 'a1b2c3', 'dGhpcyBpcyBhIHRva2Vu', '7'])(
  'the segment %s above a collection is not kept',
  (token) => {
    const at = (type, path) => ({ type, id: '1', links: { self: `https://api.example.com/v1/${path}/1` } })
    const data = [at('users', 'users'), at('files', `shares/${token}/files`), at('logs', 'admin-area/logs')]
    const { source } = generate({ data })
    expect([source.includes('shares/'), source.includes("'admin-area/logs'")]).toEqual([false, true])
  },
)
