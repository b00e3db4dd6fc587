import { QueryClient } from '@tanstack/query-core'
import { createClient } from 'jsonapi-kit'
import { createCache } from 'jsonapi-kit/cache'
import { createQueries } from 'jsonapi-kit/tanstack-query'
import { describe, expect, it } from 'vitest'
import * as harbour from '../support/harbour.js'

const routes = {
  ...harbour.routes,
  'GET /fleet/{id}': { reply: { kind: 'one', types: ['boats'] } },
  'DELETE /fleet/{id}': {},
}
const boat = (id, name) => ({
  type: 'boats',
  id,
  attributes: { name },
  relationships: { 'home-port': { data: { type: 'ports', id: 'oslo' } } },
})
const included = [{ type: 'ports', id: 'oslo', attributes: { name: 'Oslo' } }]

function setUp() {
  const requests = []
  async function transport(url, { method }) {
    const { pathname, search } = new URL(url)
    requests.push(`${method} ${pathname}${decodeURIComponent(search)}`)
    if (method !== 'GET') return new Response(null, { status: pathname.endsWith('launch') ? 202 : 204 })
    if (pathname === '/boats/count') return Response.json(2)
    if (pathname.endsWith('logbook')) return new Response('calm')
    if (pathname === '/flagship') return Response.json({ data: boat('1', 'Fram') })
    return Response.json({ data: [boat('1', 'Fram'), boat('2', 'Maud')], included })
  }
  const cache = createCache()
  const client = createClient({
    baseUrl: 'http://harbour.test',
    schema: harbour.schema,
    routes,
    cache,
    transport,
  })
  return { cache, client, requests }
}

const inPort = (port_id) => ({ path: { port_id }, params: { version: '1' }, include: ['homePort'] })

describe('a cache with routes', () => {
  it('follows a nested list whose include is spelt otherwise, through a PUT and a DELETE', async () => {
    const { cache, client } = setUp()
    const live = cache.watch(await client.get('/ports/{port_id}/boats', inPort('oslo')))
    await client.put('/boats/{id}', { name: 'Gjøa' }, { path: { id: '1' } })
    await client.delete('/fleet/{id}', { path: { id: '2' } })
    expect(live.get().map(({ name, homePort }) => `${name} of ${homePort.name}`)).toEqual(['Gjøa of Oslo'])
  })

  it.each([
    ['launch', undefined],
    ['resize', { hullLength: 9 }],
  ])('doubts the resource of the action %s', async (action, body) => {
    const { cache, client } = setUp()
    const live = cache.watch(await client.get('/flagship'))
    expect((await client.post(`/boats/{id}/actions/${action}`, body, { path: { id: '1' } })).ok).toBe(true)
    expect(live.isStale()).toBe(true)
  })

  it('lets bytes, text and plain JSON pass', async () => {
    const { client } = setUp()
    const logbook = (responseType) => client.get('/boats/{id}/logbook', { path: { id: '1' }, responseType })
    const replies = [await logbook('bytes'), await logbook('text'), await client.get('/boats/count')]
    expect(replies.map(({ data }) => data)).toEqual([new TextEncoder().encode('calm'), 'calm', 2])
  })

  it('gives queries a key for each path value, and updates them', async () => {
    const { client, requests } = setUp()
    const [queries, queryClient] = [createQueries(client), new QueryClient()]
    const [oslo, bergen] = ['oslo', 'bergen'].map((port) =>
      queries.get('/ports/{port_id}/boats', inPort(port)),
    )
    expect(oslo.queryKey).toEqual([
      'jsonapi',
      'ports/oslo/boats',
      'data',
      'include=home_port&version=1',
      { types: ['boats', 'ports'] },
    ])
    for (const options of [oslo, bergen]) await queryClient.fetchQuery(options)
    await client.put('/boats/{id}', { name: 'Gjøa' }, { path: { id: '1' } })
    expect(queryClient.getQueryData(bergen.queryKey)[0].name).toBe('Gjøa')
    expect(requests).toHaveLength(3)
    expect(await queryClient.fetchQuery(queries.get('/boats/count'))).toBe(2)

    const stored = JSON.parse(JSON.stringify(queries.serializeData(queryClient.getQueryData(oslo.queryKey))))
    expect(queries.deserializeData(stored)).toStrictEqual(queryClient.getQueryData(oslo.queryKey))
  })
})
