import { defineSchema, MEDIA_TYPE, toMany, toOne } from 'jsonapi-kit'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { corpusFiles, hasCorpus } from '../../support/corpus.js'
import { served } from '../../support/served.js'

const tag = { data: { type: 'tags', attributes: { label: 'x' } } }

test.each([
  ['*/*', 200],
  ['text/html, application/*;q=0.5', 200],
  [`${MEDIA_TYPE};profile="https://a.test/x,y;z"`, 200],
  [`${MEDIA_TYPE};charset=utf-8, ${MEDIA_TYPE};q=0.1`, 200],
  [`${MEDIA_TYPE};charset=utf-8`, 406],
  [`${MEDIA_TYPE};ext="https://a.test/unknown", */*`, 406],
  [`${MEDIA_TYPE};q=0`, 406],
  ['text/html', 406],
])('Accept: %s gives %i', async (accept, status) => {
  expect((await served().get('/tags', { accept })).status).toBe(status)
})

test.each([
  [`${MEDIA_TYPE.toUpperCase()}; profile="https://a.test/p"`, 201],
  [`${MEDIA_TYPE}; charset=utf-8`, 415],
  [`${MEDIA_TYPE}; ext="https://a.test/unknown"`, 415],
  ['application/json', 415],
])('Content-Type: %s gives %i', async (type, status) => {
  expect((await served().call('POST', '/tags', tag, { 'content-type': type })).status).toBe(status)
})

test.each([
  ['/articles', 'GET, HEAD, POST, OPTIONS'],
  ['/articles/1', 'GET, HEAD, PATCH, DELETE, OPTIONS'],
  ['/articles/1/author', 'GET, HEAD, OPTIONS'],
  ['/articles/1/relationships/author', 'GET, HEAD, PATCH, OPTIONS'],
  ['/articles/1/relationships/tags', 'GET, HEAD, PATCH, POST, DELETE, OPTIONS'],
  ['/operations', 'POST, OPTIONS'],
])('%s allows %s and no PUT', async (path, allow) => {
  const { call } = served()
  const responses = [await call('OPTIONS', path), await call('PUT', path, tag)]
  expect(responses.map(({ status, headers }) => [status, headers.get('allow')])).toEqual([
    [204, allow],
    [405, allow],
  ])
})

test.each([
  ['include=autor', 'include'],
  ['include=title', 'include'],
  ['include=author&include=tags', 'include'],
  ['include=constructor', 'include'],
  ['fields[__proto__]=a', 'fields[__proto__]'],
  ['fields[articles]=publishedAt', 'fields[articles]'],
  ['sort=tags.label', 'sort'],
  ['sort=title.length', 'sort'],
  ['filter[views]=many', 'filter[views]'],
  ['filter[views][near]=1', 'filter[views][near]'],
  ['filter[views][contains]=1', 'filter[views][contains]'],
  ['filter[published-at][gt]=soon', 'filter[published-at][gt]'],
  ['filter=title', 'filter'],
  ['filter=[{"name":"title","op":"like","val":"a_b"}]', 'filter'],
  ['filter=[{"name":"tags","op":"any","val":{"not":{"name":"label","op":"eq","val":"a"}}}]', 'filter'],
  ['page[size]=0', 'page[size]'],
  ['page[number]=1e3', 'page[number]'],
  ['page[number]=1&page[offset]=1', 'page[offset]'],
  ['page[after]=nonsense', 'page[after]'],
  ['page[after]=&sort=author.first-name', 'sort'],
  ['search=x', 'search'],
  ['fooBar[_]=1', 'fooBar[_]'],
  ['fooBar[a=1', 'fooBar[a'],
  ['fooBar[a]b=1', 'fooBar[a]b'],
  ['fooBar[[a]]=1', 'fooBar[[a]]'],
  ['fooBar[a.]=1', 'fooBar[a.]'],
])('?%s is a 400 that names %s', async (query, parameter) => {
  const { status, errors } = await served().get(`/articles?${query}`)
  expect([status, errors[0].source]).toEqual([400, { parameter }])
})

describe('a limit is refused with its number', () => {
  const nested = (depth) => `${'['.repeat(depth)}${']'.repeat(depth)}`

  test.each([
    [`include=${'author.articles.'.repeat(5000)}author`, 'at most 8 steps'],
    ['page[size]=1001', 'at most 1000'],
    [`filter[id]=${'1,'.repeat(5000)}1`, 'at most 1000'],
    [`filter=${nested(100_000)}`, 'at most 64 levels'],
    [`sort=${'title,'.repeat(200)}id`, 'at most 100 keys'],
  ])('in query %#', async (query, detail) => {
    expect((await served().get(`/articles?${query}`)).errors).toMatchObject([
      { status: '400', detail: expect.stringContaining(detail) },
    ])
  })

  test('in a body that is too deep', async () => {
    const { errors } = await served().call(
      'POST',
      '/tags',
      `{"data":{"type":"tags","attributes":{"label":${nested(100_000)}}}}`,
    )
    expect(errors).toMatchObject([{ status: '400', detail: expect.stringContaining('64 levels') }])
  })

  test('in a body that never ends', async () => {
    const { server } = served({ limits: { maxBodyBytes: 5000 } })
    const body = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(1000)) })
    const response = await server.fetch('/v1/tags', {
      method: 'POST',
      body,
      duplex: 'half',
      headers: { 'content-type': MEDIA_TYPE },
    })
    expect([response.status, (await response.json()).errors[0].detail]).toEqual([
      413,
      'The body may have at most 5000 bytes',
    ])
  })

  test('in an include that reaches too many resources', async () => {
    const { errors } = await served({ limits: { maxIncluded: 2 } }).get('/users/1?include=articles')
    expect(errors[0].detail).toContain('more than 2 resources')
  })
})

test('a long to-many has only links, unless it is asked for', async () => {
  const { get } = served({ limits: { maxLinkage: 2 } })
  const linkage = async (query) => (await get(`/users/1?${query}`)).data.relationships.articles.data?.length
  expect([
    await linkage(''),
    await linkage('include=articles'),
    await linkage('fields[people]=articles'),
  ]).toEqual([undefined, 3, 3])
})

test('links come from the base URL and the prefix, or from a resolver', async () => {
  const selfOf = async (options, url, headers) => (await served(options).get(url, headers)).data.links.self
  const behindProxy = { baseUrl: 'https://public.test/edge', prefix: 'api' }
  expect(await selfOf(behindProxy, 'http://inner.test/api/tags/1')).toBe(
    'https://public.test/edge/api/tags/1',
  )
  expect(await selfOf({ baseUrl: undefined }, 'http://inner.test/tags/1')).toBe('http://inner.test/tags/1')
  const baseUrl = (request) => `https://${request.headers.get('x-tenant')}.test`
  expect(await selfOf({ baseUrl }, 'http://inner.test/tags/1', { 'x-tenant': 'a' })).toBe(
    'https://a.test/tags/1',
  )
})

describe.skipIf(!hasCorpus)('the official request documents', () => {
  const schema = defineSchema({
    article: {
      attributes: { title: z.string().optional() },
      relationships: { toOne: toOne('status', { nullable: true }), toMany: toMany('tag') },
    },
    status: {},
    tag: {},
  })
  const seed = {
    article: [{ id: '2' }],
    status: [{ id: '140' }],
    tag: ['2', '13', '15', '32'].map((id) => ({ id })),
  }
  const routes = {
    'resource/create': ['POST', '/article'],
    'resource/update': ['PATCH', '/article/2'],
    'relationship/update': ['PATCH', '/article/2/relationships/toMany'],
  }

  test.each(corpusFiles('spec/tests/request'))(
    '$name gets the answer that its folder says',
    async ({ name, text }) => {
      const { status } = await served({ schema, seed }).call(...routes[name.split('/', 2).join('/')], text)
      expect(name.includes('/valid/') ? [200, 201, 204] : [400]).toContain(status)
    },
  )
})
