import { defineSchema } from 'jsonapi-kit'
import { and, eq, gt, isNull } from 'jsonapi-kit/filter'
import { flask } from 'jsonapi-kit/presets'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { stubbed } from '../../support/recorded.js'

const options = { preset: flask() }
const LOCAL = '2024-01-02T01:30:00.123456+02:00'
const UTC = '2024-01-01T23:30:00.123456Z'
const schema = defineSchema({
  books: { attributes: { title: z.string(), at: z.iso.datetime({ offset: true }) } },
})

async function filterSent(filter, more = {}) {
  const { client, requests } = stubbed({ data: [] }, { ...options, ...more })
  await client.get('books', { filter })
  return JSON.parse(new URL(requests.at(-1).rawUrl).searchParams.get('filter'))
}

test('an object is sent as JSON, with its commas and its lists', async () => {
  expect(await filterSent({ title: 'a,b', id: [1, 2] })).toEqual([
    { name: 'title', op: 'eq', val: 'a,b' },
    { name: 'id', op: 'in_', val: ['1', '2'] },
  ])
})

test('a datetime goes to UTC with all its digits, and a large integer beside it keeps its own', async () => {
  expect(await filterSent(and(gt('at', LOCAL), eq('isbn', 9007199254740993n)))).toEqual([
    { name: 'at', op: 'gt', val: UTC },
    { name: 'isbn', op: 'eq', val: '9007199254740993' },
  ])
})

test('with a schema, text that looks like a datetime stays as it is', async () => {
  expect(
    (await filterSent(and(eq('title', LOCAL), eq('at', LOCAL)), { schema })).map(({ val }) => val),
  ).toEqual([LOCAL, UTC])
  const { client, requests } = stubbed({ meta: {} }, { ...options, schema })
  await client.resource('books').create({ title: LOCAL, at: LOCAL })
  expect(requests[0].document.data.attributes).toEqual({ title: LOCAL, at: UTC })
})

test('without a schema, a null test through a to-one holds where the to-one is empty', async () => {
  expect(await filterSent(isNull('author.name'))).toEqual([
    {
      or: [
        { name: 'author', op: 'eq', val: null },
        { name: 'author', op: 'has', val: { name: 'name', op: 'is_', val: null } },
      ],
    },
  ])
})

test.each([
  [{ views: { gt: 3 } }, 'unsupported-filter'],
  ['title=x', 'invalid-query'],
  ['{"name":"title"}', 'invalid-query'],
  [`${'['.repeat(600)}${']'.repeat(600)}`, 'invalid-query'],
])('a filter that the server cannot read is refused (%#)', async (filter, code) => {
  const { client, requests } = stubbed({ data: [] }, options)
  expect((await client.get('books', { filter })).error.code).toBe(code)
  expect(requests).toEqual([])
})

test('an edit of a relationship gives its linkage, also where the owner has the same type', async () => {
  const mentor = { type: 'authors', id: '2' }
  const { client } = stubbed(
    { data: { type: 'authors', id: '1', relationships: { mentor: { data: mentor } } } },
    options,
  )
  expect((await client.patch('authors/1/relationships/mentor', mentor)).data).toEqual(mentor)
})

test('a null in an object tests for null, and not for text', async () => {
  expect(await filterSent({ pageCount: null, title: 'null' })).toEqual([
    { name: 'page_count', op: 'is_', val: null },
    { name: 'title', op: 'eq', val: 'null' },
  ])
})
