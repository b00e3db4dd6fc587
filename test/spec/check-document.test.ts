import fc from 'fast-check'
import { attr, checkDocument, defineSchema, toMany, toOne } from 'jsonapi-kit'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { blog } from '../support/blog.js'
import { corpusFiles, hasCorpus } from '../support/corpus.js'
import { baseUrl, served } from '../support/served.js'

const found = (document, options?) =>
  checkDocument(document, options).map(({ rule, pointer }) => `${rule} ${pointer}`)
const article = (members = {}) => ({ type: 'articles', id: '1', attributes: {}, ...members })
const person = (id, members = {}) => ({ type: 'people', id, attributes: {}, ...members })
const to = (name, type, id) => ({ relationships: { [name]: { data: { type, id } } } })
const operations = (...list) => ({ 'atomic:operations': list })

describe.skipIf(!hasCorpus)('the official test documents', () => {
  const LEGAL_SINCE_1_1 = ['response/invalid/links/link_must_be_valid_uri.json']
  const files = corpusFiles('spec/tests')

  test('are all there', () => expect(files).toHaveLength(94))

  test.each(files)('$name gets its verdict, at the places that it names', ({ name, text }) => {
    const document = JSON.parse(text)
    const breaches = checkDocument(document, {
      kind: /relationship(?=\/update)|create|update|response/.exec(name)[0],
    })
    if (name.includes('/valid/') || LEGAL_SINCE_1_1.includes(name)) return expect(breaches).toEqual([])
    expect(breaches).not.toEqual([])
    for (const { source } of document.meta?.['errors-present-in-document'] ?? []) {
      const isThere = breaches.some(({ pointer }) => `${pointer}/`.startsWith(source.pointer))
      expect(isThere, source.pointer).toBe(true)
    }
    if (name.endsWith('invalid_error_objects.json')) expect(breaches).toHaveLength(document.errors.length)
  })
})

test('a breach has a pointer, a rule and a message', () => {
  expect(checkDocument({ data: { type: 'articles', id: 1, attributes: { 'a/b': 1 } } })).toEqual([
    { pointer: '/data/id', rule: 'member-type', message: 'id must be a string, not a number' },
    {
      pointer: '/data/attributes/a~1b',
      rule: 'member-name',
      message: '"a/b" is not a legal name: it holds "/"',
    },
  ])
})

test.each([
  ['text', '{}', ['top-level ']],
  ['only an @-member', { '@context': 'x' }, ['top-level ']],
  ['data beside errors', { data: null, errors: [] }, ['data-and-errors ']],
  ['included alone', { meta: {}, included: [] }, ['included-without-data /included']],
  ['an unknown member', { meta: {}, more: 1 }, ['unknown-member /more']],
  ['an illegal type', { data: { type: '-a', id: '1' } }, ['type-name /data/type']],
  ['a lid for an id', { data: { type: 'a', lid: '1' } }, ['missing-member /data']],
  [
    'a field named type',
    { data: article({ attributes: { type: 1 } }) },
    ['reserved-field /data/attributes/type'],
  ],
  [
    'a shared field name',
    { data: article({ attributes: { a: 1 }, ...to('a', 'people', '1') }) },
    ['shared-field-name /data/relationships/a'],
  ],
  [
    'an empty relationship',
    { data: article({ relationships: { a: {} } }) },
    ['empty-relationship /data/relationships/a'],
  ],
  [
    'a paged to-one',
    { data: article({ relationships: { a: { data: null, links: { next: '/2' } } } }) },
    ['link-name /data/relationships/a/links/next', 'missing-member /data/relationships/a/links'],
  ],
  ['a space in a link', { meta: {}, links: { self: '/a b' } }, ['uri /links/self']],
  [
    'a nested link without href',
    { meta: {}, links: { self: { href: '/', describedby: {} } } },
    ['missing-member /links/self/describedby'],
  ],
  ['a relative extension', { meta: {}, jsonapi: { ext: ['atomic'] } }, ['uri /jsonapi/ext/0']],
  [
    'odd errors',
    { errors: [{}, { status: 'bad', source: { pointer: 'data' } }] },
    ['empty-error /errors/0', 'error-status /errors/1/status', 'json-pointer /errors/1/source/pointer'],
  ],
  [
    'a resource twice in data',
    {
      data: [
        { type: 'a', id: '1' },
        { type: 'a', id: '1' },
      ],
    },
    ['duplicate-resource /data/1'],
  ],
  [
    'primary data again in included',
    { data: article(), included: [article()] },
    ['duplicate-resource /included/0'],
  ],
  [
    'included resources that only link each other',
    { data: article(), included: [person('1', to('a', 'people', '2')), person('2', to('a', 'people', '1'))] },
    ['full-linkage /included/0', 'full-linkage /included/1'],
  ],
  [
    'one lid for two ids',
    {
      data: [
        article({ lid: 'a' }),
        person('1', { relationships: { a: { data: { type: 'articles', id: '2', lid: 'a' } } } }),
      ],
    },
    ['local-id /data/1/relationships/a/data/lid'],
  ],
  ['no operations', operations(), ['atomic /atomic:operations']],
  ['operations beside data', { ...operations({ op: 'remove', href: '/a/1' }), data: null }, ['atomic /data']],
  ['a remove without a target', operations({ op: 'remove' }), ['atomic /atomic:operations/0']],
  ['an unknown op', operations({ op: 'put' }), ['atomic /atomic:operations/0/op']],
  [
    'a lid before its resource',
    operations({ op: 'remove', ref: { type: 'a', lid: 'x' } }, { op: 'add', data: { type: 'a', lid: 'x' } }),
    ['local-id /atomic:operations/0/ref/lid'],
  ],
  [
    'a result without an id',
    { 'atomic:results': [{}, { data: { type: 'a' } }] },
    ['missing-member /atomic:results/1/data'],
  ],
])('a document with %s is reported', (_, document, expected) => {
  expect(found(document)).toEqual(expected)
})

test('what 1.1 added is legal', () => {
  const anywhere = { '@context': { 'not a name!': 1 }, 'version:id': '42' }
  const link = {
    href: '../a?page[size]=1',
    rel: 'self',
    hreflang: ['en'],
    describedby: '/schema',
    ...anywhere,
  }
  const data = article({
    ...anywhere,
    lid: 'a',
    attributes: { ...anywhere, 'größe 1': { links: [], _any: 1 } },
    relationships: { ...anywhere, a: { 'version:id': '1' } },
    links: { self: link, preview: null },
  })
  const jsonapi = { version: '1.1', ext: ['https://example.com/ext'], profile: [] }
  expect(found({ ...anywhere, data, jsonapi, links: { describedby: link }, meta: anywhere })).toEqual([])
  expect(found({ 'version:id': '42' })).toEqual([])
})

test('each kind of request has its own needs', () => {
  const fresh = {
    data: { type: 'a', relationships: { b: { data: { type: 'b', lid: 'x' } } } },
    included: [{ type: 'b', lid: 'x' }],
  }
  expect(found(fresh, { kind: 'create' })).toEqual([])
  expect(found(fresh, { kind: 'update' })).toEqual(['missing-member /data'])
  expect(found({ data: null }, { kind: 'create' })).toEqual(['request-data /data'])
  expect(found({ data: null }, { kind: 'relationship' })).toEqual([])
  expect(found({ data: [article()] }, { kind: 'relationship' })).toEqual([
    'unknown-member /data/0/attributes',
  ])
  expect(found({ meta: {} }, { kind: 'operations' })).toEqual(['request-data '])
})

test('a sparse fieldset excuses missing linkage only where it could have cut it', () => {
  const document = { data: article({ attributes: { title: 'A' } }), included: [person('9')] }
  expect(found(document)).toEqual(['full-linkage /included/0'])
  expect(found(document, { fields: { articles: ['title'] } })).toEqual([])
  expect(found(document, { url: '/articles/1?fields%5Barticles%5D=title' })).toEqual([])
  expect(found({ ...document, links: { self: '/articles/1?fields[articles]=title' } })).toEqual([])
  expect(found(document, { fields: { people: 'name' } })).toEqual(['full-linkage /included/0'])
  expect(found(document, { fields: { articles: [] } })).toEqual(['sparse-fieldset /data/attributes/title'])
})

test('linkage as primary data may repeat, and names what is included', () => {
  const data = [
    { type: 'people', id: '9' },
    { type: 'people', id: '9' },
  ]
  expect(found({ data, included: [person('9')] }, { url: '/articles/1/relationships/fans' })).toEqual([])
})

test('a schema adds its types, fields, values and linkage', () => {
  const data = article({
    attributes: { title: '', colour: 'red' },
    relationships: {
      author: { data: null },
      tags: {
        data: [
          { type: 'people', id: '1' },
          { type: 'x', id: '1' },
        ],
      },
      comments: { data: null },
    },
  })
  const included = [person('1', { attributes: { password: 'secret' } }), { type: 'x', id: '1' }]
  expect(found({ data, included }, { schema: blog })).toEqual([
    'schema-value /data/attributes/title',
    'schema-field /data/attributes/colour',
    'schema-linkage /data/relationships/author/data',
    'schema-linkage /data/relationships/tags/data/0/type',
    'schema-linkage /data/relationships/tags/data/1/type',
    'schema-linkage /data/relationships/comments/data',
    'schema-access /included/0/attributes/password',
    'schema-required /included/0/attributes/first-name',
    'schema-type /included/1/type',
  ])
})

test('a schema asks of a create what it does not ask of an update', () => {
  const document = { data: article({ attributes: { views: 1 } }) }
  expect(found(document, { schema: blog, kind: 'update' })).toEqual(['schema-access /data/attributes/views'])
  expect(found(document, { schema: blog, kind: 'create' })).toEqual([
    'schema-access /data/attributes/views',
    'schema-required /data/attributes/title',
    'schema-required /data/relationships/author',
  ])
})

test('a schema is read in the key case given, with its meta and its required linkage', () => {
  const schema = defineSchema(
    {
      a: {
        attributes: { tagList: attr(z.array(z.string())) },
        relationships: { nextOne: toOne('a', { linkage: 'always' }), rest: toMany('a') },
      },
    },
    { meta: z.object({ total: z.number() }) },
  )
  const document = { data: { type: 'a', id: '1', attributes: { tag_list: ['a', 1] } }, meta: {} }
  expect(found(document, { schema, keyCase: 'snake' })).toEqual([
    'schema-value /data/attributes/tag_list/1',
    'schema-required /data/relationships/next_one',
    'schema-value /meta/total',
  ])
})

test.each([
  '/articles?include=author,comments.author,tags&page[size]=2',
  '/articles?include=author&fields[articles]=title&fields[people]=',
  '/articles/1/relationships/comments?include=comments.article',
  '/articles/1/author',
  '/articles?page[size]=9999',
])('what the server answers to %s has no breach', async (path) => {
  const { text } = await served().get(path)
  expect(found(JSON.parse(text), { schema: blog, url: baseUrl + path })).toEqual([])
})

test('no JSON makes it throw', () => {
  const names =
    'data included errors meta links jsonapi type id lid attributes relationships self href source ref op ext describedby title author atomic:operations atomic:results __proto__ toString'
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 6 },
      fc.constantFrom(null, 1, true, '', 'articles', 'add', 'update', 'remove'),
      fc.array(tie('value'), { maxLength: 2 }),
      {
        weight: 4,
        arbitrary: fc.dictionary(fc.constantFrom(...names.split(' ')), tie('value'), { maxKeys: 6 }),
      },
    ),
  }))
  const kinds = fc.constantFrom(undefined, 'create', 'update', 'relationship', 'operations')
  const isRead = (document, kind) =>
    checkDocument(document, { kind, schema: blog }).every(({ rule }) => rule !== 'unreadable')
  fc.assert(fc.property(value, kinds, isRead), { numRuns: 1500 })
})

test('depth, length, cycles and getters do no harm', () => {
  let link = { href: 1 }
  for (let depth = 0; depth < 50_000; depth++) link = { href: '/', describedby: link }
  expect(checkDocument({ meta: {}, links: { self: link } }).map(({ rule }) => rule)).toEqual(['member-type'])

  const chain = Array.from({ length: 50_000 }, (_, id) => person(`${id}`, to('next', 'people', `${id + 1}`)))
  expect(found({ data: chain[0], included: chain.slice(1).reverse() })).toEqual([])

  link.describedby = link
  expect(found({ meta: {}, links: { self: link } })).toEqual([])
  const broken = Object.defineProperty({}, 'data', { enumerable: true, get: () => JSON.parse('{') })
  expect(found(broken)).toEqual(['unreadable '])
})
