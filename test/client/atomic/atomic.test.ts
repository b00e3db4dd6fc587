import { ATOMIC_EXTENSION, fieldErrors, MEDIA_TYPE, track, unwrap } from 'jsonapi-kit'
import { atomic, operationIndexOf } from 'jsonapi-kit/atomic'
import { expect, test } from 'vitest'
import { blog } from '../../support/blog.js'
import { corpusFiles, hasCorpus } from '../../support/corpus.js'
import { mocked } from '../../support/mocked.js'
import { stubbed } from '../../support/recorded.js'

const noContent = () => new Response(null, { status: 204 })

test('the request names the extension, and links operations by lid', async () => {
  const { client, requests } = stubbed(noContent, { keyCase: 'kebab' })
  const response = await atomic(
    client,
    (operations) => {
      const port = operations.add({ type: 'ports', portName: 'North' })
      return [
        port,
        operations.relationship({ type: 'boats', id: 1 }, 'homePort').set(port),
        operations.remove(port),
      ]
    },
    { path: '/bulk', meta: { dry: true } },
  )
  const port = { type: 'ports', lid: 'new-1' }
  const type = `${MEDIA_TYPE};ext="${ATOMIC_EXTENSION}"`
  expect(response.data).toEqual([undefined, undefined, undefined])
  expect(requests).toMatchObject([
    { method: 'POST', url: 'https://api.test/v1/bulk', headers: { accept: type, 'content-type': type } },
  ])
  expect(requests[0].document).toEqual({
    meta: { dry: true },
    'atomic:operations': [
      { op: 'add', data: { ...port, attributes: { 'port-name': 'North' } } },
      { op: 'update', ref: { type: 'boats', id: '1', relationship: 'home-port' }, data: port },
      { op: 'remove', ref: port },
    ],
  })
})

test.each([
  [() => [], 'at least one operation', undefined],
  [() => [{ type: 'tags', id: '1' }], 'Item 0', undefined],
  [(operations) => [operations.update({ type: 'tags', label: 'a' })], 'needs an id', 0],
  [
    (operations) => [
      operations.add({
        type: 'articles',
        title: 'a',
        author: operations.add({ type: 'people', firstName: 'A' }),
      }),
    ],
    'No earlier operation',
    0,
  ],
  [
    (operations) => [
      operations.remove({ type: 'tags', id: '1' }),
      operations.add({ type: 'tags', label: 5 }),
    ],
    'Operation 1',
    1,
  ],
])('the bad list %# is refused before it is sent', async (build, words, index) => {
  const { client, requests } = stubbed(noContent, { schema: blog })
  const { error } = await atomic(client, build)
  expect([error.message, operationIndexOf(error), requests]).toEqual([
    expect.stringContaining(words),
    index,
    [],
  ])
})

test.each([
  ['{"atomic:results":[]}', 'unexpected-data', '/atomic:results'],
  ['{"atomic:results":[{"data":{"type":"boats","id":"1"}}]}', 'unexpected-data', '/atomic:results/0/data'],
  [
    '{"atomic:results":[{"data":{"type":"tags","id":"1","attributes":{"label":5}}}]}',
    'validation-failed',
    '/atomic:results/0/data/attributes/label',
  ],
])('the reply %s is an UnknownError', async (text, code, pointer) => {
  const { client } = stubbed(() => new Response(text), { schema: blog })
  expect(
    (await atomic(client, (operations) => [operations.add({ type: 'tags', label: 'a' })])).error,
  ).toMatchObject({ code, pointer })
})

test('a numeric id in a result keeps its digits', async () => {
  const { client } = stubbed(
    () => new Response('{"atomic:results":[{"data":{"type":"a","id":9007199254740993}}]}'),
  )
  expect(unwrap(await atomic(client, (operations) => [operations.add({ type: 'a' })]))).toEqual([
    { type: 'a', id: '9007199254740993' },
  ])
})

test("an error's pointer gets the names of its own operation's type", async () => {
  const errors = [{ source: { pointer: '/atomic:operations/1/data/attributes/first-name' } }]
  const { client } = stubbed(() => Response.json({ errors }, { status: 422 }), { schema: blog })
  const response = await atomic(client, (operations) => [
    operations.add({ type: 'tags', label: 'a' }),
    operations.add({ type: 'people', firstName: 'A' }),
  ])
  expect(Object.keys(fieldErrors(response))).toEqual(['firstName'])
})

test('through the mocks, a tracked model sends its changes once', async () => {
  const { api, client } = mocked()
  const draft = track(unwrap(await client.resource('articles').get('1')))
  draft.title = 'Edited'
  for (const _ of [1, 2]) await atomic(client, (operations) => [operations.update(draft)])
  expect(
    api.requests.slice(1).map(({ document }) => document['atomic:operations'][0].data.attributes),
  ).toEqual([{ title: 'Edited' }, undefined])
  expect(api.store.get('articles', '1').title).toBe('Edited')
})

test.skipIf(!hasCorpus)("Elide's replies give each result by position", async () => {
  const files = corpusFiles('responses/elide').filter(({ name }) => name.startsWith('atomic'))
  expect(files).toHaveLength(3)
  for (const { text } of files) {
    const wanted = JSON.parse(text)['atomic:results'].map(({ data }) => data ?? undefined)
    const { client } = stubbed(() => new Response(text))
    const results = unwrap(
      await atomic(client, (operations) =>
        wanted.map((data) => operations.add({ type: data?.type ?? 'any' })),
      ),
    )
    expect(results).toMatchObject(
      wanted.map((data) => data && { type: data.type, id: data.id, ...data.attributes }),
    )
  }
})
