import { linksOf, unwrap } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import { stubbed } from '../../support/recorded.js'

const page = (id, next, more) => ({
  data: id ? [{ type: 'boats', id: `${id}` }] : [],
  links: { next },
  ...more,
})
const ids = (response) =>
  unwrap(response)
    .map(({ id }) => id)
    .join()

test.each([
  ['/api/v2/ports', 'http://localhost/api/v2/ports'],
  ['?page%5Bnumber%5D=2', 'http://localhost/api/v2/fleet/boats?page%5Bnumber%5D=2'],
  [{ href: 'boats/1/sails', title: 'Sails' }, 'http://localhost/api/v2/fleet/boats/1/sails'],
  ['../ports', 'http://localhost/api/v2/ports'],
])('the link %j counts from its own response, whatever was read since', async (link, expected) => {
  const relationships = { sails: { links: { related: link } } }
  const { client, requests } = stubbed(
    { data: { type: 'boats', id: '1', relationships }, links: { next: link } },
    { baseUrl: 'http://localhost/api/v2' },
  )
  const response = await client.get('fleet/boats?sort=name')
  await client.get('some/other/place')
  await client.follow(response.body.links.next)
  await client.follow(linksOf(response.data, 'sails').related)
  expect(requests.slice(2).map(({ rawUrl }) => rawUrl)).toEqual([expected, expected])
})

test.each([
  'https://other.test/x',
  '//other.test/x',
  '/\\other.test/x',
  'http://api.test/v1/x',
  'https://api.test:444/x',
  'javascript:1',
  null,
])('the link %s is refused before anything is sent', async (link) => {
  const { client, requests } = stubbed(page(1))
  expect([(await client.follow(link)).kind, requests]).toEqual(['UnknownError', []])
})

test('trustedOrigins lets a link through, and rewriteLink mends one', async () => {
  const rewriteLink = (url) => url.replace('http://inner:8080', 'https://api.test')
  const { client, requests } = stubbed(page(1), { trustedOrigins: ['https://cdn.test/'], rewriteLink })
  await client.follow('https://cdn.test/x')
  await client.follow('http://inner:8080/v1/x')
  expect(requests.map(({ url }) => url)).toEqual(['https://cdn.test/x', 'https://api.test/v1/x'])
})

test('pages are fetched only as the loop asks for them', async () => {
  const { client, requests } = stubbed((_, count) => page(count, `?page=${count + 1}`))
  const iterable = client.pages('boats')
  expect(requests).toEqual([])
  for await (const response of iterable) if (ids(response) === '2') break
  expect(requests).toHaveLength(2)
})

test('all gathers data and included, and puts back the include and fields that a link dropped', async () => {
  const included = [{ type: 'ports', id: '1' }]
  const { client, requests } = stubbed((_, count) =>
    page(count, count < 3 ? { href: `/v1/boats?cursor=${count}` } : null, { included, meta: { count } }),
  )
  const response = await client.all('boats', {
    include: ['port'],
    fields: { boats: ['port'] },
    page: { size: 1 },
  })
  expect([ids(response), response.body.included, response.body.meta]).toEqual([
    '1,2,3',
    included,
    { count: 3 },
  ])
  expect(requests[2].url).toBe('https://api.test/v1/boats?include=port&fields[boats]=port&cursor=2')
})

test('paging stops at a URL that it has seen in any order', async () => {
  expect(
    ids(
      await stubbed((_, count) => page(count, count === 1 ? '?c=3' : '?b=2&a=1')).client.all('boats?a=1&b=2'),
    ),
  ).toBe('1,2')
})

test.each([
  [() => Response.json({}, { status: 503 }), 'server-error'],
  [() => page(2, 'https://other.test/boats'), 'untrusted-origin'],
  [() => ({ data: { type: 'boats', id: '2' } }), 'unexpected-data'],
  [(count) => page(count, `?page=${count}`), 'too-many-pages'],
])('a later page that fails %# is the result, never a short list', async (later, code) => {
  const { client } = stubbed((_, count) => (count === 1 ? page(1, '?first') : later(count)))
  expect(await client.all('boats', { maxPages: 3 })).toMatchObject({ ok: false, error: { code } })
})

test('all has a cap of its own', async () => {
  const { client, requests } = stubbed((_, count) => page(count, `?page=${count}`))
  expect([(await client.all('boats')).error.message, requests.length]).toEqual([
    expect.stringContaining('more than 1000 pages'),
    1000,
  ])
})

test('for a server that pages in meta, the caller gives the next options', async () => {
  const { client, requests } = stubbed((_, count) =>
    page(count, undefined, { meta: { after: count < 3 ? `c${count}` : null } }),
  )
  const next = ({ body }) => body.meta.after && { page: { size: 1, after: body.meta.after } }
  expect(ids(await client.all('boats', { sort: 'name', page: { size: 1 }, next }))).toBe('1,2,3')
  expect(requests[2].url).toBe('https://api.test/v1/boats?sort=name&page[size]=1&page[after]=c2')
})
