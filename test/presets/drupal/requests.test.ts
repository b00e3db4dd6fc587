// What the Drupal preset sends and refuses. The recording shows that Drupal answers these forms rightly.
import fc from 'fast-check'
import { attr, createClient, defineSchema, toOne } from 'jsonapi-kit'
import { contains, eq, or } from 'jsonapi-kit/filter'
import { drupal } from 'jsonapi-kit/presets'
import { expect, test } from 'vitest'
import * as z from 'zod'

const ID = '0b7e9c1a-5d1f-4c58-9a44-7f3b2f6d8e10'
const type = 'node--article'
const EMPTY = { data: [] }
const ONE_ROW = { data: [{ type, id: ID }] }

const refusal = (status, detail) => ({ status, errors: [{ status: `${status}`, detail }] })

/** A client whose requests get these replies in turn, and an empty list after them. */
function setUp({ replies = [], preset = drupal(), ...options } = {}) {
  const sent = []
  async function transport(url, { method, headers, body }) {
    const { pathname, searchParams } = new URL(url)
    const query = Object.fromEntries(searchParams)
    sent.push({
      method,
      path: pathname,
      query,
      headers,
      data: typeof body === 'string' ? JSON.parse(body).data : body,
    })
    const { status = 200, ...document } = replies.shift() ?? EMPTY
    return Response.json(document, { status })
  }
  return {
    sent,
    client: createClient({ baseUrl: 'https://site.test/jsonapi', preset, transport, ...options }),
  }
}

test.each([
  ['https://site.test/jsonapi', undefined, '/jsonapi/node/article'],
  ['https://site.test/jsonapi', 'de', '/de/jsonapi/node/article'],
  ['https://site.test/shop/api/', 'pt-br', '/shop/pt-br/api/node/article'],
  ['https://site.test/de/jsonapi', 'de', '/de/jsonapi/node/article'],
])('below %s in the language %s, a type and its path both lead to %s', async (baseUrl, language, path) => {
  const { client, sent } = setUp({ baseUrl, preset: drupal({ language }) })
  await client.get(type)
  await client.get('node/article')
  expect(sent.map((request) => request.path)).toEqual([path, path])
})

test('every name that Drupal allows comes back from its camelCase form', () => {
  const { fromWire, toWire } = drupal().options.keyCase
  const names = fc.stringMatching(/^(drupal_internal__[a-z]|[a-z_])[a-z0-9_]{0,12}$/)
  fc.assert(
    fc.property(names, (name) => toWire(fromWire(name)) === name),
    { seed: 1 },
  )
  expect(['drupal_internal__nid', 'field_line_2'].map(fromWire)).toEqual(['drupalInternalNid', 'fieldLine_2'])
})

test.each([
  [[], undefined],
  [['-created'], '-created,id'],
  [['title', '-drupalInternalNid'], 'title,-drupal_internal__nid'],
])('the order %j is sent as %s', async (sort, expected) => {
  const { client, sent } = setUp()
  await client.get(type, { sort })
  expect(sent[0].query.sort).toBe(expected)
})

test.each([
  ['a cursor', type, { page: { after: 'x' } }, /ignore page\[after]/],
  ['a page number of 0', type, { page: { number: 0 } }, /from 1 up/],
  ['numbered pages above 50', type, { page: { number: 2, size: 100 } }, /would skip rows/],
  [
    'a filter of related resources',
    `${type}/${ID}/field_tags`,
    { filter: { name: 'x' } },
    /ignore filter\[name]/,
  ],
  ['an order of related resources', `${type}/${ID}/field_tags`, { sort: 'name' }, /ignore sort/],
  ['an empty list', type, { filter: { title: [] } }, /at least one value/],
  [
    'a Date in a condition',
    type,
    { filter: { a: { condition: { path: 'created', value: new Date(0) } } } },
    /filter\[a] as text/,
  ],
  [
    'a member of no group',
    type,
    { filter: { a: { condition: { path: 'title', value: 'x', memberOf: 'b' } } } },
    /group is missing/,
  ],
  [
    'a group inside itself',
    type,
    { filter: { a: { group: { conjunction: 'OR', memberOf: 'a' } } } },
    /inside itself/,
  ],
  [
    'memberOf in the short form',
    type,
    { filter: { title: { value: 'x', memberOf: 'b' } } },
    /write filter\[title]\[condition]/,
  ],
])('%s is refused before anything is sent', async (_name, path, options, message) => {
  const { client, sent } = setUp()
  const { error } = await client.get(path, options)
  expect([error.code, sent]).toEqual(['invalid-query', []])
  expect(error.message).toMatch(message)
})

test('an object filter keeps the short form where Drupal reads that rightly, and the other parameters', async () => {
  const { client, sent } = setUp()
  const params = new URLSearchParams({ consumerId: 'app' })
  await client.get(type, { filter: { status: true, 'uid.name': 'Ada', fieldLead: null }, params })
  expect(sent[0].query).toEqual({
    'filter[status]': '1',
    'filter[uid.name]': 'Ada',
    'filter[field-c1][condition][path]': 'field_lead',
    'filter[field-c1][condition][operator]': 'IS NULL',
    consumerId: 'app',
  })
})

test('a filter that needs the related entity anyway costs one request', async () => {
  const { client, sent } = setUp()
  await client.get(type, { filter: or(eq('uid.name', 'Ada'), eq('uid.mail', 'ada@site.test')) })
  await client.get(type, { filter: or(contains('title', 'x'), contains('body.value', 'x')) })
  expect(sent).toHaveLength(2)
})

test.each([
  ['no row lacks the entity', [EMPTY], undefined],
  ['the account keeps such rows', [ONE_ROW, ONE_ROW], undefined],
  ['the path is no relationship', [refusal(400, 'Invalid nested filtering.')], undefined],
  ['such a row was dropped', [ONE_ROW, EMPTY], 'unsupported-filter'],
  ['the check fails', [refusal(503, 'Down')], 503],
])('an "or" that reads a related entity, where %s', async (_name, probes, failure) => {
  const { client } = setUp({ replies: [ONE_ROW, ...probes] })
  const result = await client.get(type, { filter: or(eq('title', 'x'), eq('fieldLead.title', 'x')) })
  expect(result.ok ? undefined : (result.status ?? result.error.code)).toBe(failure)
})

test('a field that the schema knows as a time loses its fraction in the first request', async () => {
  const schema = defineSchema({
    [type]: {
      attributes: { title: attr(z.string()), startsAt: attr(z.iso.datetime(), { name: 'field_start' }) },
      relationships: { lead: toOne(type, { nullable: true }) },
    },
  })
  const { client, sent } = setUp({ schema })
  const time = '2024-01-02T03:04:05.678Z'
  await client.resource(type).update(ID, { title: time, startsAt: time })
  expect(sent[0].data.attributes).toEqual({ title: time, field_start: '2024-01-02T03:04:05Z' })
})

test('a refused time that two fields hold is not cut, since one of them may be text', async () => {
  const time = '2024-01-02T03:04:05.678Z'
  const replies = [refusal(422, `The specified date "${time}" is not in an accepted format: "U".`)]
  const { client, sent } = setUp({ replies })
  const result = await client.post(type, { type, title: time, fieldStart: time })
  expect([result.status, sent.length]).toEqual([422, 1])
})

test('a write with included resources is refused, since Drupal would not save them', async () => {
  const { client, sent } = setUp()
  const body = { data: { type }, included: [{ type, lid: 'a' }] }
  const { error } = await client.request('POST', type, { body })
  expect([error.code, sent]).toEqual(['invalid-request', []])
})

test('bytes go as an octet stream, and a name in the headers wins over that of a file', async () => {
  const { client, sent } = setUp()
  const headers = { 'Content-Disposition': 'file; filename="b.png"' }
  for (const body of [new Uint8Array(1), new File(['x'], 'a.png', { type: 'image/png' })]) {
    await client.request('POST', `${type}/field_image`, { body, headers })
  }
  const expected = {
    'content-type': 'application/octet-stream',
    'content-disposition': 'file; filename="b.png"',
  }
  expect(sent).toMatchObject([{ headers: expected }, { headers: expected }])
})

test.each(['', '../a.png', 'a\r\nX-Injected: 1', '\ud800.png'])(
  'the file name %j is refused',
  async (name) => {
    const { client, sent } = setUp()
    const body = Object.assign(new Blob(['x']), { name })
    const { error } = await client.request('POST', `${type}/field_image`, { body })
    expect([error.code, sent]).toEqual(['invalid-request', []])
  },
)
