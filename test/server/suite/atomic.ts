import { ATOMIC_EXTENSION, fieldErrors, MEDIA_TYPE, unwrap } from 'jsonapi-kit'
import { atomic, operationIndexOf } from 'jsonapi-kit/atomic'
import { expect, test } from 'vitest'

const headers = { 'content-type': `${MEDIA_TYPE};ext="${ATOMIC_EXTENSION}"` }

export function atomicSuite(start) {
  test('operations run in order, and later ones use what earlier ones added', async () => {
    const { client, ids } = await start()
    const response = await atomic(client, (operations) => {
      const author = operations.add({ type: 'people', firstName: 'Di' })
      const article = operations.add({ type: 'articles', title: 'New', author })
      return [
        author,
        article,
        operations.update({ ...article, title: 'Newer' }),
        operations.relationship(article, 'tags').add([{ id: '2' }]),
        operations.remove({ type: 'comments', id: '3' }),
      ]
    })
    const [author, article, updated, ...rest] = unwrap(response)
    expect([author.firstName, article.author.id, updated.title, rest]).toEqual([
      'Di',
      author.id,
      'Newer',
      [undefined, undefined],
    ])
    expect([await ids('/tags/2/articles'), await ids('/comments')]).toEqual([`1 ${article.id}`, '1 2'])
  })

  test('a failure undoes every operation, and is traced to its own', async () => {
    const { client, get } = await start()
    const everything = '/articles?include=author.articles,comments,tags.articles'
    const before = (await get(everything)).text
    const response = await atomic(client, (operations) => [
      operations.add({ type: 'tags', label: 'new', articles: [{ id: '1' }] }),
      operations.relationship({ type: 'articles', id: '1' }, 'tags').set([{ id: '2' }, { id: '1' }]),
      operations.remove({ type: 'articles', id: '1' }),
      operations.update({ type: 'articles', id: '2', author: { id: '99' } }),
    ])
    expect([
      response.status,
      operationIndexOf(response.errors[0]),
      Object.keys(fieldErrors(response)),
    ]).toEqual([404, 3, ['author']])
    expect((await get(everything)).text).toBe(before)
  })

  test('a write beside a failing request is neither undone by it nor sees half of it', async () => {
    const { client, ids } = await start()
    const failing = atomic(client, (operations) => [
      ...Array.from({ length: 20 }, (_, index) =>
        operations.add({ type: 'tags', id: `x${index}`, label: 'x' }),
      ),
      operations.remove({ type: 'tags', id: '99' }),
    ])
    const seen = []
    for (const id of ['7', '8']) {
      await client.resource('tags').create({ id, label: 'kept' })
      seen.push(await ids('/tags'))
    }
    expect([(await failing).status, ...seen, await ids('/tags')]).toEqual([
      404,
      '1 2 7',
      '1 2 7 8',
      '1 2 7 8',
    ])
  })

  test('a target can be an href, and a request with no data to return is a 204', async () => {
    const { call, ids } = await start()
    const { status } = await call(
      'POST',
      '/operations',
      { 'atomic:operations': [{ op: 'remove', href: '/v1/comments/1' }] },
      headers,
    )
    expect([status, await ids('/comments')]).toEqual([204, '2 3'])
  })

  test.each([
    [[], '/atomic:operations'],
    [[{ op: 'move' }], '/atomic:operations/0/op'],
    [[{ op: 'remove' }], '/atomic:operations/0/ref'],
    [[{ op: 'remove', ref: { type: 'tags', lid: 'a' } }], '/atomic:operations/0/ref/lid'],
    [[{ op: 'remove', ref: { type: 'tags', id: '1' }, href: '/v1/tags/1' }], '/atomic:operations/0'],
    [
      [{ op: 'add', ref: { type: 'articles', id: '1', relationship: 'author' }, data: null }],
      '/atomic:operations/0/op',
    ],
    [
      Array(2).fill({ op: 'add', data: { type: 'tags', lid: 'a', attributes: { label: 'a' } } }),
      '/atomic:operations/1/data/lid',
    ],
  ])('the malformed request %# is a 400 at its place', async (operations, pointer) => {
    const { status, errors } = await (await start()).call(
      'POST',
      '/operations',
      { 'atomic:operations': operations },
      headers,
    )
    expect([status, errors[0].source.pointer]).toEqual([400, pointer])
  })

  test('a request that does not name the extension is a 415', async () => {
    expect((await (await start()).call('POST', '/operations', { 'atomic:operations': [] })).status).toBe(415)
  })
}
