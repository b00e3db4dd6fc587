import { createRequire } from 'node:module'
import { createClient, unwrap } from 'jsonapi-kit'
import { createCache } from 'jsonapi-kit/cache'
import { expect, test } from 'vitest'
import { serve } from '../support/loopback.js'

const require = createRequire(import.meta.url)

test('the cache, load and concurrency work with fortune, which answers a PATCH with 204', async () => {
  const store = require('fortune')({
    boat: { hullColour: String, sails: [Array('sail'), 'boat'] },
    sail: { area: Number, boat: ['boat', 'sails'] },
  })
  const listener = require('fortune-http')(store, {
    serializers: [[require('fortune-json-api'), { castNumericIds: false }]],
  })
  const baseUrl = await serve((request, response) => listener(request, response).catch(() => undefined))
  const cache = createCache()
  const client = createClient({ baseUrl, keyCase: 'kebab', cache })
  const boat = unwrap(await client.post('boats', { type: 'boats', hullColour: 'red' }))
  for (const area of [1, 2, 3, 4, 5, 6, 7]) unwrap(await client.post('sails', { type: 'sails', area, boat }))

  const listing = { sort: ['area'], page: { limit: 2, offset: 0 }, concurrency: 3 }
  const live = cache.watch(await client.all('sails', { ...listing, include: ['boat'] }))
  const seen = (sails) => sails.map(({ area, boat }) => `${area} ${boat.hullColour}`).join()
  expect(
    (await client.patch(`boats/${boat.id}`, { type: 'boats', id: boat.id, hullColour: 'blue' })).status,
  ).toBe(204)
  unwrap(await client.delete(`sails/${live.get()[0].id}`, { optimistic: true }))
  expect(seen(live.get())).toBe('2 blue,3 blue,4 blue,5 blue,6 blue,7 blue')

  const loaded = unwrap(await client.load(unwrap(await client.all('sails', listing)), ['boat']))
  expect(seen(loaded)).toBe(seen(live.get()))
})
