// Uses a schema on one build of zod, in the client, the server, the made-up data and the adapter for TanStack Query.
// Usage: node zod.js SPECIFIER
import { MutationObserver, QueryClient } from '@tanstack/query-core'
import { attr, createClient, defineSchema, fieldErrors, toMany, unwrap } from 'jsonapi-kit'
import { createServer, createStore } from 'jsonapi-kit/server'
import { createQueries } from 'jsonapi-kit/tanstack-query'

const z = await import(process.argv[2])
const schema = defineSchema({
  people: {
    attributes: {
      name: z.string().min(2),
      age: z.number().int().optional(),
      role: z.enum(['admin', 'guest']).default('guest'),
      visits: attr(z.number().default(0), { readOnly: true }),
    },
    relationships: { friends: toMany('people') },
  },
})
const store = createStore(schema, { people: [{ id: '1', name: 'Ada', age: 36 }] })
const server = createServer({ schema, sources: store.sources })
const client = createClient({ baseUrl: 'http://api.test', schema, transport: server.fetch, models: 'tree' })
const people = client.resource('people')

const created = unwrap(await people.create({ id: '2', name: 'Mary', friends: [{ id: '1' }] }))
const queryClient = new QueryClient()
const queries = createQueries(client).resource('people')
const query = queries.list({ filter: { age: 36 } })
await queryClient.fetchQuery(query)
await new MutationObserver(queryClient, queries.update()).mutate({ id: '1', name: 'Augusta' })
const isInvalidated = queryClient.getQueryState(query.queryKey).isInvalidated
const filtered = await queryClient.fetchQuery(query)
queryClient.clear()

const body = { data: { type: 'people', attributes: { name: 'M' } } }
const [madeUp] = createStore(schema, { people: [{}] }, { fill: true }).list('people')
const report = {
  created,
  isInvalidated,
  filtered: filtered.map(({ name }) => name),
  refusedByClient: Object.keys(fieldErrors(await people.create({ name: 'M' }))),
  refusedByServer: Object.keys(fieldErrors(await client.request('POST', '/people', { body }))),
  isMadeUp: madeUp.name.length >= 2,
}
console.log(JSON.stringify(report))
process.exit()
