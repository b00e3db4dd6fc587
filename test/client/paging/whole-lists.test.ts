import { CURSOR_PROFILE, MEDIA_TYPE } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import { stubbed } from '../../support/recorded.js'

const boats = (ids) => [...ids].map((id) => ({ type: 'boats', id }))
const outcome = (response) => (response.ok ? response.data.map(({ id }) => id).join('') : response.error.code)
const gap = (length) => Array(length).fill('')

/** Serves a page for each text, with a boat for each of its letters. */
function serving(pages, more = () => ({})) {
  return stubbed((_, count) => ({
    data: boats(pages[count - 1]),
    links: { next: count < pages.length ? `?page=${count + 1}` : null },
    ...more(count),
  }))
}

test.each([
  [['', 'a', '', 'b', ''], {}, 'ab'],
  [['a', ...gap(10), 'b', ...gap(10), 'c'], {}, 'abc'],
  [['a', ...gap(11), 'b'], {}, 'too-many-pages'],
  [['a', ...gap(11)], {}, 'a'],
  [['a', ...gap(11), 'b'], { maxEmptyPages: 11 }, 'ab'],
  [['a', '', 'b'], { maxEmptyPages: 0 }, 'too-many-pages'],
])('the pages %j with %j give %s', async (pages, options, expected) => {
  expect(outcome(await serving(pages).client.all('boats', options))).toBe(expected)
})

test('a page whose resources were omitted does not count as empty', async () => {
  const { client } = serving(['a', ...gap(30), 'b'], () => ({ meta: { omitted: { detail: 'Not yours' } } }))
  expect(outcome(await client.all('boats'))).toBe('ab')
})

const endless = (count) => ({ data: boats(count === 1 ? 'a' : ''), links: { next: `?page[after]=${count}` } })

test('a server that sends next for ever is a failure that names the option, and the last of pages', async () => {
  const responses = []
  for await (const page of stubbed((_, count) => endless(count)).client.pages('boats')) responses.push(page)
  expect([responses.length, responses.at(-1).error.message]).toEqual([
    13,
    expect.stringContaining('maxEmptyPages'),
  ])
})

test.each([
  [
    'its media type',
    (page) =>
      Response.json(page, { headers: { 'content-type': `${MEDIA_TYPE};profile="${CURSOR_PROFILE}"` } }),
  ],
  ['its jsonapi member', (page) => ({ ...page, jsonapi: { profile: [CURSOR_PROFILE] } })],
])('an empty page ends the list of a server that names the cursor profile in %s', async (_, declare) => {
  const { client, requests } = stubbed((_request, count) => declare(endless(count)))
  expect([outcome(await client.all('boats')), requests.length]).toEqual(['a', 2])
})

test('an empty page that leads to its own cursor ends the list', async () => {
  const { client } = stubbed((_, count) => ({ ...endless(count), links: { next: '?page[after]=a' } }))
  expect(outcome(await client.all('boats'))).toBe('a')
})

test.each([
  [['a'], 'a'],
  [['a', 'b'], 'ab'],
])("a last page that leads back to the first's self link is the end of %j", async (pages, expected) => {
  const links = (count) => ({ self: `?page=${count}`, next: `/v1/boats?page=${(count % pages.length) + 1}` })
  expect(outcome(await serving(pages, (count) => ({ links: links(count) })).client.all('boats'))).toBe(
    expected,
  )
})

test.each([
  ['?page=2', 'sort=name&filter[age][gt]=1&filter[age][lt]=9&filter[port]=North&page=2'],
  [
    '?filter[port][eq]=North&sort=name,id&page=2',
    'filter[age][gt]=1&filter[age][lt]=9&filter[port][eq]=North&sort=name,id&page=2',
  ],
])('the link %s gets back what it forgot, and keeps what it respelled', async (next, expected) => {
  const { client, requests } = serving(['a', 'b'], (count) => (count === 1 ? { links: { next } } : {}))
  await client.all('boats', { filter: { age: { gt: 1, lt: 9 }, port: 'North' }, sort: 'name', page: 1 })
  expect(requests[1].url.split('?')[1]).toBe(expected)
})

test.each([
  [
    'takes a cursor from meta',
    ({ body }) => body.meta.cursor && { page: body.meta.cursor },
    ['a', '', 'b'],
    'ab',
  ],
  ['takes a cursor from the last resource', ({ data }) => ({ page: data.at(-1).id }), ['a', 'b', ''], 'ab'],
  ['counts up without end', ({ body }) => ({ page: body.meta.count + 1 }), ['a', '', 'b', ...gap(50)], 'ab'],
])("a caller's next that %s gives the whole list", async (_, next, pages, expected) => {
  const { client } = serving(pages, (count) => ({
    links: {},
    meta: { count, cursor: count < pages.length && count },
  }))
  expect(outcome(await client.all('boats', { next }))).toBe(expected)
})
