// Only compiled: a project whose imports become `require`.
import { createClient, defineSchema, toMany, track, unwrap } from 'jsonapi-kit'
import { createCache } from 'jsonapi-kit/cache'
import { eq } from 'jsonapi-kit/filter'
import { drupal } from 'jsonapi-kit/presets'
import { createQueries } from 'jsonapi-kit/tanstack-query'
import * as z from 'zod'

export * as atomic from 'jsonapi-kit/atomic'
export * as axios from 'jsonapi-kit/axios'
export * as node from 'jsonapi-kit/node'
export * as openapi from 'jsonapi-kit/openapi'
export * as server from 'jsonapi-kit/server'

export const schema = defineSchema({
  people: {
    attributes: { name: z.string() },
    relationships: { friends: toMany('people') },
    meta: z.object({ rank: z.number() }),
  },
})
export const cache = createCache({ schema })
export const preset = drupal()
export const client = createClient({ schema, cache, preset })
export const queries = createQueries(client)
export const filter = eq('name', 'Ada')

export async function readDraft() {
  const person = unwrap(await client.resource('people').get('1', { include: ['friends'] }))
  // @ts-expect-error A name is text.
  person.friends[0]?.name satisfies number | undefined
  return track(person)
}
