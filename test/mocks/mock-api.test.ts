import { createClient, defineSchema, fieldErrors, toOne, unwrap } from 'jsonapi-kit'
import { createFactory, createMockApi } from 'jsonapi-kit/mocks'
import { setupServer } from 'msw/node'
import * as v from 'valibot'
import { expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { blog, isoDate } from '../support/blog.js'
import { mocked } from '../support/mocked.js'

test('a seed states only what the test cares about', async () => {
  const { client } = mocked({ seed: { articles: [{ title: 'Mine' }, {}] } })
  const articles = unwrap(await client.resource('articles').list({ include: ['author'] }))
  expect(articles.map(({ title, author }) => [title, author.firstName])).toEqual([
    ['Mine', 'firstName 1'],
    ['title 2', 'firstName 1'],
  ])
})

test('the log holds each request, decoded, with only what was sent', async () => {
  const { api, client } = mocked()
  await client
    .resource('articles')
    .update('1', { publishedAt: new Date(0) }, { include: ['author'], headers: { 'x-a': '1' } })
  await client.get('nothing')
  expect(api.requests).toMatchObject([
    {
      method: 'PATCH',
      kind: 'resource',
      type: 'articles',
      id: '1',
      query: { include: ['author'] },
      status: 200,
    },
    { method: 'GET', status: 404 },
  ])
  expect([api.requests[0].data, api.requests[0].headers.get('x-a')]).toEqual([
    { type: 'articles', id: '1', publishedAt: new Date(0) },
    '1',
  ])
})

test('failNext fails one matching call with an error document, and writes nothing', async () => {
  const { api, client } = mocked()
  const people = client.resource('people')
  api.failNext(
    { status: 422, errors: [{ detail: 'Taken', source: { pointer: '/data/attributes/first-name' } }] },
    { method: 'post', type: 'people' },
  )
  expect((await people.list()).ok).toBe(true)
  expect(fieldErrors(await people.create({ firstName: 'Di' })).firstName).toMatchObject([
    { status: '422', detail: 'Taken' },
  ])
  expect(api.store.list('people')).toHaveLength(3)
  expect((await people.create({ firstName: 'Di' })).status).toBe(201)
})

test('failAlways fails every matching call until it is taken back', async () => {
  const { api, client } = mocked()
  const restore = api.failAlways({ network: true }, (request) => request.id === '1')
  const kinds = async () =>
    (await Promise.all(['1', '1', '2'].map((id) => client.get(`tags/${id}`)))).map(({ kind }) => kind)
  expect(await kinds()).toEqual(['NetworkError', 'NetworkError', 'Success'])
  restore()
  expect(await kinds()).toEqual(['Success', 'Success', 'Success'])
})

test('a delay holds the answer back', async () => {
  const { api, client } = mocked()
  api.failNext({ delay: 5000 })
  api.failNext({ delay: 1 })
  expect((await client.get('tags', { timeout: 300 })).reason).toBe('timeout')
  expect((await client.get('tags')).kind).toBe('Success')
})

test.each([
  ['failNext', 'failNext'],
  ['failNext', 'failAlways'],
  ['failAlways', 'failNext'],
  ['failAlways', 'failAlways'],
])('a delay from %s and a failure from %s both apply to a call, in either order', async (slow, fail) => {
  const { api, client } = mocked()
  api[slow]({ delay: 1 })
  api[fail]({ status: 503 })
  expect((await client.get('tags')).status).toBe(503)
  api.reset()
  api[fail]({ status: 503 })
  api[slow]({ delay: 1 })
  expect((await client.get('tags')).status).toBe(503)
  api.reset()
  api[fail]({ status: 503 })
  api[slow]({ delay: Infinity })
  expect((await client.get('tags', { timeout: 50 })).reason).toBe('timeout')
})

test('reset brings back the seed, and forgets faults and requests', async () => {
  const { api, client } = mocked()
  await client.resource('tags').delete('1')
  api.failAlways({ status: 503 })
  api.reset()
  expect([api.requests.length, unwrap(await client.resource('tags').list()).length]).toEqual([0, 2])
})

test('a relative base URL matches on any origin, and only below itself', async () => {
  const api = createMockApi({ schema: blog, baseUrl: '/api:1', seed: { tags: [{}] } })
  const msw = setupServer(...api.handlers)
  msw.listen({
    onUnhandledRequest: () => {
      throw new Error('unhandled')
    },
  })
  onTestFinished(() => msw.close())
  const client = createClient({ baseUrl: 'http://localhost:1' })
  expect((await client.get('api:1/tags')).body.links.self).toBe('http://localhost:1/api:1/tags')
  expect([(await client.get('api:10/tags')).ok, api.requests.length]).toEqual([false, 1])
})

test('a factory makes a valid value for each kind of attribute, the same each time', () => {
  const attributes = {
    short: z.string().length(3),
    long: z.string().min(40),
    email: z.email(),
    uuid: z.uuid(),
    url: z.url(),
    day: z.iso.date(),
    at: isoDate,
    digits: z.string().regex(/^\d+$/),
    prefixed: z.string().startsWith('sku-'),
    state: z.enum(['draft', 'live']),
    ratio: z.number().gt(0).lt(1),
    step: z.int().min(101).multipleOf(5),
    flag: z.boolean(),
    list: z.array(z.object({ at: isoDate, n: z.int().negative() })).min(2),
    either: z.union([z.number(), z.object({ a: z.string() })]),
    shape: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('a'), r: z.number() }),
      z.object({ kind: z.literal('b') }),
    ]),
    pair: z.tuple([z.string(), z.number()]),
    small: mini.string().check(mini.maxLength(2)),
    other: v.object({
      mail: v.pipe(v.string(), v.email()),
      pick: v.picklist(['x', 'y']),
      n: v.pipe(v.number(), v.minValue(50)),
    }),
  }
  const schema = defineSchema({ things: { attributes: { ...attributes, spare: z.string().optional() } } })
  const [first, again] = [createFactory(schema), createFactory(schema)].map((factory) => [
    factory.build('things'),
    factory.build('things', { flag: true }),
  ])
  expect(first).toEqual(again)
  expect(first).toMatchObject([
    { id: '1', email: 'email1@example.com', at: expect.any(Date) },
    { id: '2', flag: true },
  ])
  expect(Object.keys(first[0])).toEqual(['type', 'id', ...Object.keys(attributes)])
})

test('an attribute that no made-up value fits is named', () => {
  const schema = defineSchema({
    a: {
      attributes: { code: z.string().refine((text) => text === 'open sesame') },
      relationships: { self: toOne('a') },
    },
  })
  expect(() => createFactory(schema).build('a')).toThrow('No value could be made up for a.code')
})
