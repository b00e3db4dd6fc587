import { ATOMIC_EXTENSION, MEDIA_TYPE } from 'jsonapi-kit'
import { eq } from 'jsonapi-kit/filter'
import { HttpError } from 'jsonapi-kit/server'
import { expect, test } from 'vitest'
import { fleet, fleetSeed, stateOf } from '../../support/fleet.js'

const atomicHeaders = { 'content-type': `${MEDIA_TYPE};ext="${ATOMIC_EXTENSION}"` }
const to = (type, id) => ({ type, id })
const rename = ['PATCH', '/boats/a1', { data: { ...to('boats', 'a1'), attributes: { name: 'Gull' } } }]

export function accessSuite(start) {
  const open = (options) => start({ schema: fleet, seed: fleetSeed, ...options })

  async function questionsOf(request, options) {
    const asked = []
    const { call } = await open({ authorize: (question) => asked.push(question) > 0, ...options })
    expect((await call(...request)).status).toBeLessThan(300)
    return asked
  }

  test.each([
    ['its own URL', rename, ['update boats/a1']],
    [
      'a to-one, its old target and its new one',
      ['PATCH', '/boats/a1/relationships/port', { data: to('ports', 'a2') }],
      ['update boats/a1', 'update ports/a2', 'update ports/b1'],
    ],
    [
      'a list, its new member and the list that this leaves',
      ['POST', '/ports/a2/relationships/boats', { data: [to('boats', 'a1'), to('boats', 'b1')] }],
      ['update boats/a1', 'update ports/a2', 'update ports/b1'],
    ],
    [
      'all four ends of a one-to-one',
      ['PATCH', '/ports/a1/relationships/master', { data: to('sailors', 'b1') }],
      ['update ports/a1', 'update ports/a2', 'update sailors/a2', 'update sailors/b1'],
    ],
    [
      'an operation that deletes, what cascades and what loses a link',
      [
        'POST',
        '/operations',
        { 'atomic:operations': [{ op: 'remove', ref: to('ports', 'a1') }] },
        atomicHeaders,
      ],
      ['delete notes/a2', 'delete ports/a1', 'update boats/a2', 'update ports/b2', 'update sailors/a2'],
    ],
  ])('authorize is asked about %s', async (_, request, expected) => {
    const asked = await questionsOf(request, { onDelete: 'cascade' })
    expect(asked.map(({ action, type, id }) => `${action} ${type}/${id}`).sort()).toEqual(expected)
  })

  test('authorize sees the resource as it is, each list as it will be, the context and the transaction', async () => {
    const request = ['DELETE', '/boats/a1/relationships/crew', { data: [to('sailors', 'b1')] }]
    const [own, far] = await questionsOf(request, { context: () => 'me' })
    expect([own.before.crew, own.changes]).toEqual([
      [to('sailors', 'a1'), to('sailors', 'b1')],
      { crew: [to('sailors', 'a1')] },
    ])
    expect([far.before.name, far.changes]).toEqual([
      'secret 2',
      { boats: [to('boats', 'b1'), to('boats', 'b2')] },
    ])
    expect([own.context, !!own.transaction]).toEqual(['me', true])
  })

  test.each([
    ['false', () => false, 403],
    ['nothing', () => undefined, 403],
    ['something true that is not true', () => 'yes', 403],
    ['a rejection', () => Promise.reject(new Error('The rule is broken')), 403],
    ['its own refusal', () => Promise.reject(new HttpError(401)), 401],
  ])('when authorize gives %s, nothing is written', async (_, authorize, status) => {
    const { call, get } = await open({ authorize, onError() {} })
    const response = await call(...rename)
    expect([response.status, response.text.includes('broken')]).toEqual([status, false])
    expect((await get('/boats/a1')).data.attributes.name).toBe('Open 0')
  })

  test('a write that would change a hidden resource is refused without naming it', async () => {
    const { call, sources } = await open({ visible: { boats: () => eq('tenant', 'a') } })
    const before = await stateOf(sources)
    const { status, text } = await call('DELETE', '/ports/b1')
    expect([status, text.includes('b2')]).toEqual([403, false])
    expect(await stateOf(sources)).toEqual(before)
  })

  test('a write whose reply cannot be made is not kept', async () => {
    const { call, get } = await open({ limits: { maxIncluded: 1 } })
    expect((await call('PATCH', '/boats/a1?include=crew,port', rename[2])).status).toBe(400)
    expect((await get('/boats/a1')).data.attributes.name).toBe('Open 0')
  })

  test("a resource's meta is kept, given back, and replaced only by a write that has meta", async () => {
    const { call, get } = await start()
    const tag = (members) => ({ data: { ...to('tags', '7'), attributes: { label: 'new' }, ...members } })
    const meta = { source: 'import', scores: [1, { deep: null }] }
    expect((await call('POST', '/tags', tag({ meta }))).data.meta).toEqual(meta)
    await call('PATCH', '/tags/7', tag())
    expect((await get('/tags?filter[id]=7')).data[0].meta).toEqual(meta)
    await call('PATCH', '/tags/7', tag({ meta: { seen: true } }))
    expect((await get('/tags/7')).data.meta).toEqual({ seen: true })
    expect((await get('/tags/1')).data).not.toHaveProperty('meta')
  })

  test('a readOnly attribute may be sent back as it was read, and in no other way', async () => {
    const { call } = await start()
    const patch = (views) =>
      call('PATCH', '/articles/1', { data: { ...to('articles', '1'), attributes: { views } } })
    expect([(await patch(30)).status, (await patch(31)).status]).toEqual([200, 403])
  })
}
