// What each preset's server does beyond the common suite, which presets.slow.ts runs.
import {
  createClient,
  defineSchema,
  fieldErrors,
  MEDIA_TYPE,
  toMany,
  toOne,
  unwrap,
  withMeta,
} from 'jsonapi-kit'
import { eq } from 'jsonapi-kit/filter'
import { createMockApi } from 'jsonapi-kit/mocks'
import * as presets from 'jsonapi-kit/presets'
import { createServer, createStore } from 'jsonapi-kit/server'
import { getResponse } from 'msw'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'

const { django, drupal, flask, graphiti, jsonapiResources, ransack } = presets
const baseUrl = 'http://site.test/jsonapi'

const shelf = defineSchema({
  books: {
    attributes: { shortTitle: z.string().max(9) },
    relationships: {
      author: toOne('people', { nullable: true }),
      notes: toMany('notes', { inverse: 'book' }),
      tags: toMany('tags'),
    },
  },
  people: { attributes: { name: z.string() } },
  notes: { attributes: { text: z.string() }, relationships: { book: toOne('books') } },
  tags: {},
})

const shelfSeed = {
  people: [{ id: '1', name: 'Ada' }],
  tags: [{ id: '1' }, { id: '2' }, { id: '3' }],
  books: [{ id: '1', shortTitle: 'Dune', author: { id: '1' }, tags: [{ id: '1' }, { id: '2' }] }, {}, {}],
}

function mocked(preset, { schema = shelf, seed = shelfSeed, ...options } = {}) {
  const api = createMockApi({ schema, baseUrl, seed, preset, ...options })
  const transport = (url, init) => getResponse(api.handlers, new Request(url, init))
  async function send(method, path, document) {
    const init = {
      method,
      headers: { 'content-type': MEDIA_TYPE },
      body: document && JSON.stringify(document),
    }
    const response = await transport(`${baseUrl}/${path}`, init)
    return {
      status: response.status,
      headers: response.headers,
      ...(response.body && (await response.json())),
    }
  }
  return {
    api,
    send,
    schemaless: createClient({ baseUrl, preset, transport }),
    client: createClient({ baseUrl, schema, preset, transport }),
  }
}

test.each(
  [
    [django, 'short_title', 400],
    [drupal, 'short_title', 422],
    [flask, 'short_title', 422],
    [graphiti, 'short_title', 422],
    [jsonapiResources, 'short-title', 422],
    [ransack, 'short_title', 422],
  ].map(([preset, name, status]) => ({ preset: preset(), name, status })),
)(
  'with the preset $preset.name, a client reads every page, filters, writes and gets field errors',
  async ({ preset, name, status }) => {
    const { api, client, schemaless } = mocked(preset, { limits: { pageSize: 2 } })
    const books = client.resource('books')
    expect(unwrap(await books.all())).toHaveLength(3)
    expect(unwrap(await books.list({ filter: eq('shortTitle', 'Dune') }))).toMatchObject([{ id: '1' }])
    expect(api.requests.at(-1).query.filter.node).toMatchObject({ path: ['shortTitle'], value: 'Dune' })
    unwrap(await books.update('1', { shortTitle: 'Sea' }))
    expect(api.requests.at(-1)).toMatchObject({
      data: { shortTitle: 'Sea' },
      document: { data: { attributes: { [name]: 'Sea' } } },
    })
    const refused = await schemaless.post('books', { type: 'books', shortTitle: 'Far too long' })
    expect([refused.status, Object.keys(fieldErrors(refused))]).toEqual([status, ['shortTitle']])
  },
)

test("an option beside the preset wins, and a preset of one's own gives its options", async () => {
  const beside = mocked(django(), { keyCase: 'kebab', filterDialect: 'rsql' })
  const own = mocked({ name: 'ours', options: { keyCase: 'kebab', filterDialect: 'rsql' } })
  for (const { send } of [beside, own]) {
    expect((await send('GET', 'books?filter=short-title==Dune')).data).toMatchObject([
      { attributes: { 'short-title': 'Dune' } },
    ])
  }
})

test('a preset that is a name or was not called is refused', () => {
  const { sources } = createStore(shelf)
  for (const preset of ['drupal', drupal])
    expect(() => createServer({ schema: shelf, sources, preset })).toThrow('such as drupal()')
})

test('a way to page that the server lacks is refused, and a page that is too large is cut where the server cuts it', async () => {
  const { send } = mocked(drupal(), { limits: { maxPageSize: 2 } })
  expect(await send('GET', 'books?page[number]=2')).toMatchObject({
    status: 400,
    errors: [{ detail: 'This server pages by page[offset], page[limit]' }],
  })
  expect((await send('GET', 'books?page[limit]=9')).data).toHaveLength(2)
  expect(
    (await mocked(graphiti(), { limits: { maxPageSize: 2 } }).send('GET', 'books?page[size]=9')).status,
  ).toBe(400)
})

test('Django redirects a write that lacks its slash, and its links have one', async () => {
  const { api, send } = mocked(django())
  const { status, headers } = await send('DELETE', 'books/1')
  expect([status, headers.get('location'), api.store.list('books').length]).toEqual([
    301,
    `${baseUrl}/books/1/`,
    3,
  ])
  expect((await send('GET', 'books/1/')).data.links.self).toBe(`${baseUrl}/books/1/`)
})

describe('Drupal', () => {
  const schema = defineSchema({
    'node--article': { relationships: { fieldImage: toOne('file--file', { nullable: true }) } },
    'file--file': { attributes: { filename: z.string(), filesize: z.int() } },
  })
  const seed = { 'node--article': [{ id: '1' }] }

  test('serves a type below its entity, in any language', async () => {
    const { api, client } = mocked(drupal({ language: 'pt-br', revision: 'working-copy' }), { schema, seed })
    const { body } = await client.resource('node--article').list()
    expect(body.links.self.href).toMatch('http://site.test/pt-br/jsonapi/node/article?')
    expect(api.requests).toMatchObject([{ type: 'node--article', status: 200 }])
  })

  test('takes a file for a field, and attaches one that is sent to a resource', async () => {
    const { api, client } = mocked(drupal(), { schema, seed })
    const upload = (path) => client.request('POST', path, { body: new File(['abc'], 'Übung 100%.txt') })
    expect(unwrap(await upload('node/article/field_image'))).toMatchObject({
      filename: 'Übung 100%.txt',
      filesize: 3,
    })
    const { id } = unwrap(await upload('node/article/1/field_image'))
    expect([id, api.store.get('node--article', '1').fieldImage.id]).toEqual(['2', '2'])
  })
})

describe('Graphiti', () => {
  const idsIn = (models) => models.map(({ id }) => id)
  const patch = (relationships, included) => ({ data: { type: 'books', id: '1', relationships }, included })

  test('counts only on request, and sends no paging links', async () => {
    const { send } = mocked(graphiti())
    const [plain, counted] = [await send('GET', 'books'), await send('GET', 'books?stats[total]=count')]
    expect([plain.links, plain.meta, counted.meta]).toEqual([
      undefined,
      {},
      { stats: { total: { count: 3 } } },
    ])
  })

  test('applies a filter through a relationship to the included records alone', async () => {
    const { send } = mocked(graphiti())
    const { data, included } = await send(
      'GET',
      'books?include=tags,author&filter[tags.id]=2&filter[author][name]=Bo',
    )
    expect([data.length, data[0].relationships.author.data]).toEqual([3, null])
    expect([idsIn(data[0].relationships.tags.data), idsIn(included)]).toEqual([['2'], ['2']])
    expect((await send('GET', 'books?include=tags&filter[tags.nothing]=2')).status).toBe(400)
  })

  test('only adds with linkage, and takes out what has a method', async () => {
    const { api, send } = mocked(graphiti())
    await send(
      'PATCH',
      'books/1',
      patch({ author: { data: null }, tags: { data: [{ type: 'tags', id: '3' }] } }),
    )
    expect(api.store.get('books', '1')).toMatchObject({
      author: { id: '1' },
      tags: [{ id: '1' }, { id: '2' }, { id: '3' }],
    })
    const leaving = [
      { type: 'tags', id: '1', method: 'disassociate' },
      { type: 'tags', id: '2', method: 'destroy' },
    ]
    await send('PATCH', 'books/1', patch({ tags: { data: leaving } }))
    expect([idsIn(api.store.get('books', '1').tags), idsIn(api.store.list('tags'))]).toEqual([
      ['3'],
      ['1', '3'],
    ])
  })

  const person = { type: 'people', 'temp-id': 'p' }
  const note = { type: 'notes', 'temp-id': 'n' }
  const nested = (text) => ({
    data: {
      type: 'books',
      attributes: { short_title: 'New' },
      relationships: {
        author: { data: { ...person, method: 'create' } },
        notes: { data: [{ ...note, method: 'create' }] },
      },
    },
    included: [
      { ...person, attributes: { name: 'Bo' } },
      { ...note, attributes: { text } },
    ],
  })

  test('creates nested resources, and says which id each temp-id got', async () => {
    const { api, send } = mocked(graphiti())
    const { status, data, included } = await send('POST', 'books', nested('Good'))
    expect([status, data.id]).toEqual([201, '4'])
    expect(included).toMatchObject([
      { ...person, id: '2' },
      { ...note, id: '1' },
    ])
    expect(api.store.get('books', '4')).toMatchObject({ author: { id: '2' }, notes: [{ id: '1' }] })
  })

  test('writes nothing if a nested resource is not valid, and names that one', async () => {
    const { api, send } = mocked(graphiti())
    const relationship = { name: 'notes', attribute: 'text', 'temp-id': 'n' }
    expect(await send('POST', 'books', nested(7))).toMatchObject({
      status: 422,
      errors: [{ meta: { relationship } }],
    })
    expect([api.store.list('books').length, api.store.list('people').length]).toEqual([3, 1])
  })

  test.each([
    [{}, 400],
    [{ data: { type: 'books', id: '2' } }, 409],
    [patch({ tags: { data: [{ type: 'tags', id: '1', method: 'drop' }] } }), 400],
    [patch({ tags: { data: [null] } }), 400],
    [patch({ tags: { data: [{ type: 'tags', 'temp-id': 'x', method: 'create' }] } }), 400],
    [patch({ nothing: { data: [] } }), 400],
    [patch(7), 400],
  ])('refuses %j', async (document, status) => {
    expect((await mocked(graphiti()).send('PATCH', 'books/1', document)).status).toBe(status)
  })
})

test.each([django(), drupal()])(
  "a schema's spelling wins over $name's in the mock, as in the client",
  async (preset) => {
    const schema = defineSchema({ pies: { attributes: { cookTime: z.number() } } }, { keyCase: 'kebab' })
    const { client } = mocked(preset, { schema, seed: { pies: [{ cookTime: 40 }] } })
    expect(unwrap(await client.resource('pies').list())[0].cookTime).toBe(40)
  },
)

test('a Drupal upload gets made-up values for what else a file needs', async () => {
  const schema = defineSchema({
    'node--page': { relationships: { fieldFile: toOne('file--file', { nullable: true }) } },
    'file--file': { attributes: { filename: z.string(), filemime: z.string() } },
  })
  const { client } = mocked(drupal(), { schema, seed: {} })
  const file = unwrap(
    await client.request('POST', 'node/page/field_file', { body: new File(['x'], 'a.txt') }),
  )
  expect(file).toMatchObject({ filename: 'a.txt', filemime: expect.any(String) })
})

describe('a nested write with a schema', () => {
  const schema = defineSchema({
    books: { attributes: { label: z.string() }, relationships: { tags: toMany('tags') } },
    tags: { meta: z.object({ canEdit: z.boolean() }), attributes: { label: z.string().min(1) } },
  })
  const seed = { tags: [{ id: '1' }], books: [{ id: '1', tags: [{ id: '1' }] }] }
  const nest = (client, tag) => client.resource('books').update('1', { tags: [tag] }, { included: ['tags'] })

  test("does not hold a link's meta to that of the resource", async () => {
    const { api, client } = mocked(graphiti(), { schema, seed })
    unwrap(await nest(client, withMeta({ type: 'tags', id: '1' }, { method: 'destroy' })))
    expect(api.store.list('tags')).toEqual([])
  })

  test("does not show a nested error at the owner's field of that name", async () => {
    const response = await nest(mocked(graphiti(), { schema, seed }).client, { lid: 'new', label: '' })
    expect([response.error.pointer, fieldErrors(response)]).toEqual(['/included/0/attributes/label', {}])
  })
})
