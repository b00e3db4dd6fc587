import { attr, defineSchema, toMany, toOne } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { served } from '../../support/served.js'

const schema = defineSchema({
  boats: {
    attributes: { portName: attr(z.string().optional(), { name: 'port' }) },
    relationships: { port: toOne('ports', { nullable: true }) },
  },
  ports: { path: false, relationships: { boats: toMany('boats', { inverse: 'port' }) } },
})
const seed = { ports: [{ id: '1' }], boats: [{ id: '1', port: { id: '1' } }] }

test('a type with no path has no links, and so all of its linkage', async () => {
  const { included } = await served({ schema, seed, limits: { maxLinkage: 0 } }).get('/boats?include=port')
  expect(included).toEqual([
    { type: 'ports', id: '1', relationships: { boats: { data: [{ type: 'boats', id: '1' }] } } },
  ])
})

test('an attribute and a relationship with one wire name are written and sent apart', async () => {
  const { server } = served({ schema, seed })
  const data = {
    type: 'boats',
    id: '1',
    attributes: { port: 'North' },
    relationships: { port: { data: null } },
  }
  const response = await server.fetch('/v1/boats/1?fields[boats]=port', {
    method: 'PATCH',
    headers: { 'content-type': 'application/vnd.api+json' },
    body: JSON.stringify({ data }),
  })
  expect((await response.json()).data).toMatchObject(data)
})

test("the store keeps an identifier's meta until its link is broken", async () => {
  const { call, get } = served()
  const path = '/articles/3/relationships/tags'
  const tag = { type: 'tags', id: '1' }
  await call('POST', path, { data: [{ ...tag, meta: { rank: 1 } }] })
  await call('PATCH', path, { data: [tag] })
  expect((await get(path)).data).toEqual([{ ...tag, meta: { rank: 1 } }])
  await call('DELETE', path, { data: [tag] })
  await call('POST', path, { data: [tag] })
  expect((await get(path)).data).toEqual([tag])
})
