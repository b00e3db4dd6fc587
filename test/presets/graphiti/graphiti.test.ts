import { eq } from 'jsonapi-kit/filter'
import { graphiti } from 'jsonapi-kit/presets'
import { expect, test } from 'vitest'
import { stubbed } from '../../support/recorded.js'

const options = { preset: graphiti() }
const book = (id, relationships = {}) => ({ type: 'books', id, attributes: { title: 'Dune' }, relationships })
const queriesOf = (requests) => requests.map(({ url }) => url.split('?')[1])
const newTag = { type: 'tags', lid: 'a' }
const write = (relationships, included) => ({ body: { data: { type: 'books', relationships }, included } })

test('a server that sends paging links is followed by them', async () => {
  const { client, requests } = stubbed(
    (_, count) => ({
      data: [book(`${count}`)],
      links: { next: count < 2 ? '/v1/books?page[after]=x' : null },
    }),
    options,
  )
  expect((await client.all('books')).data).toHaveLength(2)
  expect(queriesOf(requests)).toEqual([undefined, 'page[after]=x'])
})

test('a total saves the request for an empty last page', async () => {
  const meta = { stats: { total: { count: 2 } } }
  const { client, requests } = stubbed((_, count) => ({ data: [book(`${count}`)], meta }), {
    preset: graphiti({ totals: true }),
  })
  await client.all('books')
  expect(queriesOf(requests)).toEqual(['stats[total]=count', 'page[number]=2&stats[total]=count'])
})

test.each([
  [{ 'author.id': 9 }, [], 'filter[author_id]=9'],
  [{ author: { id: 9 } }, [], 'filter[author_id]=9'],
  [{ author: { not_eq: 9 } }, ['author'], 'filter[author_id][not_eq]=9'],
  [{ 'tags.label': 'x' }, ['tags'], 'filter[tags.label]=x'],
  [{ tags: { label: 'x' } }, ['tags'], 'filter[tags][label]=x'],
])('the filter %j with include %j ends as %s', async (filter, include, expected) => {
  const { client, requests } = stubbed({ data: [book('1', { author: {}, tags: { data: [] } })] }, options)
  expect((await client.get('books', { filter, include })).ok).toBe(true)
  expect(queriesOf(requests).at(-1)).toBe(`include=${include}&${expected}`)
})

test.each([{ 'author.name': 'x' }, { author: { name: 'x' } }, { tags: 1 }, eq('tags', 1)])(
  'the filter %j, which would be ignored, is refused',
  async (filter) => {
    const { client } = stubbed({ data: [book('1', { author: {}, tags: { data: [] } })] }, options)
    expect((await client.get('books', { filter })).error.code).toBe('unsupported-filter')
  },
)

test.each([
  ['included but not linked', write({}, [newTag])],
  ['new and not included', write({ tags: { data: [newTag] } }, [])],
  ['linked more than once', write({ tags: { data: [newTag] }, topic: { data: newTag } }, [newTag])],
  [
    'linked more than once',
    write({ topic: { data: newTag } }, [{ ...newTag, relationships: { up: { data: newTag } } }]),
  ],
  [
    'whose method is none of',
    write({ topic: { data: { type: 'tags', id: '1', meta: { method: 'drop' } } } }, []),
  ],
])('a nested write is refused for a resource: %s', async (problem, given) => {
  const { client, requests } = stubbed({}, options)
  expect((await client.request('POST', 'books', given)).error.message).toContain(problem)
  expect(requests).toEqual([])
})

test('a document that says method itself is sent as it is', async () => {
  const { client, requests } = stubbed({ data: book('1') }, options)
  const body = { data: book('1', { tags: { data: [{ type: 'tags', id: '2', method: 'destroy' }] } }) }
  await client.request('PATCH', 'books/1', { body })
  expect(requests.map(({ document }) => document)).toEqual([body])
})

test('nothing is written if the members that would leave cannot be read', async () => {
  for (const answer of [() => new Response(null, { status: 403 }), { data: book('1', { tags: {} }) }]) {
    const { client, requests } = stubbed(answer, options)
    expect(
      (await client.patch('books/1', { type: 'books', id: '1', tags: [] }, { relationships: ['tags'] })).ok,
    ).toBe(false)
    expect(requests.map(({ method }) => method)).toEqual(['GET'])
  }
})

test('the read before a write has its headers and custom parameters, and none of its query options', async () => {
  const { client, requests } = stubbed({ data: book('1', { author: { data: null } }) }, options)
  const model = { type: 'books', id: '1', author: { type: 'people', id: '2' } }
  await client.patch('books/1', model, {
    headers: { 'x-user': 'ada' },
    params: { key: 'k' },
    fields: { books: 'title' },
  })
  expect(queriesOf(requests)).toEqual(['key=k&include=author', 'fields[books]=title&key=k'])
  expect(new Headers(requests[0].headers).get('x-user')).toBe('ada')
})

test.each([
  { filter: { 'tags.label': 'x' } },
  { filter: { tags: { label: 'x' } } },
  { page: { tags: { size: 1 } } },
])('linkage that %j narrowed is not written back, and an edit of it is refused', async (query) => {
  const tags = { data: [{ type: 'tags', id: '1' }] }
  const { client, requests } = stubbed({ data: book('1', { tags }) }, options)
  const { data } = await client.get('books/1', { include: ['tags'], ...query })
  await client.patch('books/1', { ...data, title: 'New' })
  expect(requests.at(-1).document.data).toEqual({ type: 'books', id: '1', attributes: { title: 'New' } })
  data.tags = []
  expect((await client.patch('books/1', data)).error.message).toContain('Only part of "tags" was read')
})
