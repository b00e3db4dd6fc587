import { defineSchema, toMany, toOne } from 'jsonapi-kit'
import { and, eq } from 'jsonapi-kit/filter'
import { createStore } from 'jsonapi-kit/server'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { served } from '../../support/served.js'

const nullable = true
const schema = defineSchema({
  ports: { attributes: { name: z.string() }, relationships: { boats: toMany('boats', { inverse: 'port' }) } },
  boats: {
    attributes: { tenant: z.string() },
    relationships: {
      port: toOne('ports', { nullable }),
      builder: toOne('yards', { nullable, readOnly: true, inverse: 'built' }),
    },
  },
  yards: { relationships: { built: toMany('boats') } },
})
const seed = {
  ports: [{ id: '1', name: 'North' }],
  yards: [{ id: '1' }],
  boats: ['a', 'b'].map((id) => ({ id, tenant: id, port: { id: '1' } })),
}
const boatA = { data: [{ type: 'boats', id: 'a' }] }

test.each([
  ['POST', '/yards/1/relationships/built', boatA],
  ['PATCH', '/yards/1', { data: { type: 'yards', id: '1', relationships: { built: boatA } } }],
  ['POST', '/yards', { data: { type: 'yards', relationships: { built: boatA } } }],
])('%s %s cannot write a readOnly relationship through its inverse', async (...request) => {
  const { call, store } = served({ schema, seed })
  expect([(await call(...request)).status, store.get('boats', 'a').builder]).toEqual([403, null])
})

test('replacing a to-many that its source leaves out keeps its hidden members', async () => {
  const store = createStore(schema, seed)
  const findOne = async (call) => ({ ...(await store.sources.ports.findOne(call)), boats: undefined })
  const sources = { ...store.sources, ports: { ...store.sources.ports, findOne } }
  const { call } = served({ schema, sources, visible: { boats: () => eq('tenant', 'a') } })
  expect((await call('PATCH', '/ports/1/relationships/boats', { data: [] })).status).toBe(204)
  expect(store.get('ports', '1').boats).toEqual([{ type: 'boats', id: 'b' }])
})

test.each([
  ['an empty and()', () => and()],
  ['a comparison with nothing', () => ({ op: 'ne', path: ['tenant'], value: undefined })],
  ['an exception', () => Promise.reject(new Error('No session'))],
])('a visible rule that is %s shows nothing and lets nothing be written', async (_, boats) => {
  const { call, get, store } = served({ schema, seed, visible: { boats }, onError() {} })
  expect([(await get('/boats')).status, (await call('DELETE', '/boats/a')).status]).toEqual([500, 500])
  expect(store.list('boats')).toHaveLength(2)
})

test.each([{ authorize: true }, { authorize: null }, { visible: () => true }, { visible: { boats: false } }])(
  'the rule %j, which would never be asked, is refused at once',
  (options) => expect(() => served({ schema, ...options })).toThrow(/must be/),
)

test('with no transaction, a write whose reply cannot be made is reported and is still a success', async () => {
  const onError = vi.fn()
  const ports = { update: ({ id }) => ({ id, name: 5 }) }
  const { call } = served({ schema, sources: { ports }, onError })
  expect((await call('PATCH', '/ports/1', { data: { type: 'ports', id: '1' } })).status).toBe(204)
  expect(onError.mock.calls[0][0].message).toContain('a bad name')
})
