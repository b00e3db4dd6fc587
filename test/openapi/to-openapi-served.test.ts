import { ATOMIC_EXTENSION, MEDIA_TYPE } from 'jsonapi-kit'
import { toOpenApi } from 'jsonapi-kit/openapi'
import { answer, createServer, createStore } from 'jsonapi-kit/server'
import { describe, expect, test } from 'vitest'
import { library, VERSIONS, validatorOf } from './to-openapi-support.js'

const ATOMIC = `${MEDIA_TYPE};ext="${ATOMIC_EXTENSION}"`
const outline = { heading: 'A', parts: [{ heading: 'B', parts: [] }] }
const seed = {
  atlases: [{ id: '1', outline }],
  people: [
    {
      id: '1',
      home: { city: 'Oslo', zip: null },
      favourite: { type: 'atlases', id: '1' },
      loans: [
        { type: 'novels', id: '1' },
        { type: 'atlases', id: '1' },
      ],
    },
  ],
  novels: [
    {
      id: '1',
      title: 'Tides',
      genre: 'sea',
      outline,
      code: 7,
      sales: { no: 1 },
      writtenBy: { id: '1' },
      sequel: { id: '2' },
    },
    { id: '2', title: 'Ebb', genre: null, outline: null, code: null, writtenBy: { id: '1' } },
  ],
}
const author = (identity) => ({ 'written-by': { data: { type: 'people', ...identity } } })
const novel = (attributes = {}, relationships = author({ id: '1' })) => ({
  type: 'novels',
  attributes: { title: 'New', genre: null, ...attributes },
  relationships,
})

describe.each(VERSIONS)('the description in OpenAPI %s', (openapi) => {
  const document = toOpenApi(library, { openapi })
  const faultsAt = validatorOf(document)

  /** Makes a call, and expects the description to have the answer, and to take the request if the server did. */
  async function call(method, url, body?, options = {}) {
    const { sources } = createStore(library, seed)
    const server = createServer({
      schema: library,
      ...options,
      sources: { ...sources, novels: { ...sources.novels, ...options.novels } },
    })
    const type = url === '/operations' ? ATOMIC : MEDIA_TYPE
    const response = await server.fetch(url, {
      method,
      body: body && JSON.stringify(body),
      headers: { 'content-type': type },
    })
    const path = url.split('?')[0].replace(/\d+/, '{id}')
    const operation = ['paths', path, method.toLowerCase()]
    const listed = document.paths[path][method.toLowerCase()].responses[response.status]
    const at = listed.$ref?.split('/').slice(1) ?? [...operation, 'responses', response.status]
    const text = await response.text()
    const answered = response.headers.get('content-type')?.replace(/;profile.*/, '')
    if (text) expect(faultsAt([...at, 'content', answered, 'schema'], JSON.parse(text))).toEqual([])
    const refusals = body && faultsAt([...operation, 'requestBody', 'content', type, 'schema'], body)
    if (body) expect(refusals.length === 0).toBe(response.ok)
    return response.status
  }

  test.each([
    '/shelf/novels?include=written-by.loans,sequel',
    '/shelf/novels?fields[novels]=&include=written-by&fields[people]=home',
    '/shelf/novels?page[number]=2&page[size]=1',
    '/shelf/novels?page[offset]=9',
    '/shelf/novels?page[after]=&page[size]=1',
    '/shelf/novels/2',
    '/shelf/novels/2/sequel',
    '/shelf/novels/1/written-by',
    '/shelf/novels/2/relationships/sequel',
    '/people/1/favourite',
    '/people/1/loans',
    '/people/1/relationships/loans?include=loans&page[size]=1',
  ])('has the answer to GET %s', async (url) => expect(await call('GET', url)).toBe(200))

  test('has the refusals of a read', async () => {
    expect(await call('GET', '/people/9')).toBe(404)
    expect(await call('GET', '/people?page[size]=9999')).toBe(400)
  })

  test('has the answers about a hidden to-one', async () => {
    for (const url of [
      '/shelf/novels/1',
      '/shelf/novels/1/written-by',
      '/shelf/novels/1/relationships/written-by',
    ])
      expect(await call('GET', url, undefined, { visible: { people: () => false } })).toBe(200)
  })

  test('takes the writes that the server takes', async () => {
    expect(await call('POST', '/shelf/novels', { data: novel({ outline }) })).toBe(201)
    expect(await call('PATCH', '/shelf/novels/1', { data: { type: 'novels', id: '1' } })).toBe(200)
    expect(await call('PATCH', '/shelf/novels/1/relationships/sequel', { data: null })).toBe(204)
    expect(
      await call('DELETE', '/people/1/relationships/loans', { data: [{ type: 'atlases', id: '1' }] }),
    ).toBe(204)
    expect(await call('DELETE', '/shelf/novels/2')).toBe(204)
    expect(await call('DELETE', '/people/1')).toBe(409)
  })

  test('refuses the writes that the server refuses', async () => {
    expect(await call('POST', '/shelf/novels', { data: novel({ 'page-count': 0 }) })).toBe(422)
    expect(
      await call('POST', '/shelf/novels', { data: novel({ outline: { heading: 'A', parts: [{}] } }) }),
    ).toBe(422)
    expect(await call('POST', '/shelf/novels', { data: novel({}, {}) })).toBe(422)
    expect(await call('POST', '/shelf/novels', { data: novel({ rank: 1 }) })).toBe(403)
    expect(await call('PATCH', '/shelf/novels/1', { data: { type: 'novels' } })).toBe(400)
    expect(await call('PATCH', '/shelf/novels/1/relationships/written-by', { data: null })).toBe(422)
  })

  test('has a 202 and an answer with only meta', async () => {
    const novels = {
      create: () => answer({ status: 202, location: '/jobs/1', meta: { queued: true } }),
      delete: () => answer({ meta: { gone: 1 } }),
    }
    expect(await call('POST', '/shelf/novels', { data: novel() }, { novels })).toBe(202)
    expect(await call('DELETE', '/shelf/novels/1', undefined, { novels })).toBe(200)
  })

  test('has Atomic Operations', async () => {
    const run = (...list) => call('POST', '/operations', { 'atomic:operations': list })
    const status = await run(
      {
        op: 'add',
        data: {
          type: 'people',
          lid: 'p',
          attributes: { home: { city: 'Bo', zip: '12345' }, pw: '12345678' },
        },
      },
      { op: 'add', data: { ...novel({}, author({ lid: 'p' })), lid: 'n' } },
      { op: 'update', data: { type: 'novels', lid: 'n', attributes: { title: 'Newer' } } },
      {
        op: 'add',
        ref: { type: 'people', lid: 'p', relationship: 'loans' },
        data: [{ type: 'novels', lid: 'n' }],
      },
      { op: 'update', href: '/shelf/novels/1/relationships/sequel', data: null },
      { op: 'remove', ref: { type: 'novels', id: '2' } },
    )
    expect(status).toBe(200)
    expect(await run({ op: 'remove' })).toBe(400)
    expect(await run({ op: 'add', data: novel({ title: '' }) })).toBe(422)
  })

  test('refuses a response that the server would never send', () => {
    const at = ['paths', '/shelf/novels/{id}', 'patch', 'responses', 200, 'content', MEDIA_TYPE, 'schema']
    const data = { ...novel(), id: '1' }
    expect(faultsAt(at, { data, meta: {} })).toEqual([])
    expect(faultsAt(at, { data: { ...data, attributes: { title: null } }, meta: {} })).not.toEqual([])
    expect(
      faultsAt(at, { data, included: [{ type: 'people', id: '1', attributes: { home: {} } }] }),
    ).not.toEqual([])
  })
})
