// What a table of routes lets compile, and what it does not.
import {
  type AnyClient,
  type Client,
  createClient,
  type Model,
  type Schema,
  type TypeName,
  unwrap,
} from 'jsonapi-kit'
import { eq } from 'jsonapi-kit/filter'
import { expectTypeOf } from 'vitest'
import { routes, schema } from '../support/harbour.js'

const client = createClient({ schema, routes })
const path = { id: '1' }
const listing = { path: { port_id: 1 }, params: { version: '1' } }
const boats = '/ports/{port_id}/boats'

const [boat] = unwrap(
  await client.get(boats, { ...listing, include: ['homePort'], filter: { state: ['away'] } }),
)
expectTypeOf(boat?.homePort?.name).toEqualTypeOf<string | undefined>()
const [bare] = unwrap(
  await client.all(boats, { ...listing, sort: ['-hullLength'], filter: eq('name', 'Ada') }),
)
// @ts-expect-error it was not included
bare?.homePort?.name
const [unsure] = unwrap(
  await client.get(boats, { ...listing, ...(boat && { include: ['homePort'] as const }) }),
)
// @ts-expect-error it may not have been included
unsure?.homePort?.name
for await (const page of client.pages(boats, listing))
  expectTypeOf(unwrap(page)[0]?.name).toEqualTypeOf<string | undefined>()

expectTypeOf(unwrap(await client.get('/flagship')).name).toEqualTypeOf<string>()
expectTypeOf(unwrap(await client.get('/boats/count'))).toEqualTypeOf<{ count: number }>()
expectTypeOf(unwrap(await client.get('/boats/{id}/logbook', { path }))).toEqualTypeOf<
  Uint8Array<ArrayBuffer>
>()
expectTypeOf(unwrap(await client.get('/boats/{id}/crew-ids', { path }))[0]?.type).toEqualTypeOf<
  'sailors' | undefined
>()
expectTypeOf(unwrap(await client.get(String(path)))).toEqualTypeOf<Model>()
expectTypeOf(unwrap(await client.put('/boats/{id}', { name: 'Ada' }, { path }))?.name).toEqualTypeOf<
  string | undefined
>()
if (boat) client.put('/boats/{id}', boat, { path })
client.post('/boats/{id}/actions/launch', undefined, { path })
client.post('/boats/{id}/actions/launch', { reason: 'tide' }, { path })
client.post('/boats/{id}/photos', { file: new Blob() }, { path })
client.get(boats, { ...listing, include: ['home_port'] })
client.put('/boats/{id}', { name: 'Ada', '@meta': { by: 'Bo' }, homePort: { id: '2' } }, { path })
client.put('/boats/{id}', { name: 'Ada', crew: [{ lid: 'a', name: 'Bo' }] }, { path, included: ['crew'] })
client.delete('/boats', { data: [{ id: '1' }] })
client.extend({ timeout: 1 }).get('/flagship')
createClient({ schema }).extend({ routes }).get('/flagship')
client.resource('boats').get('1')
client
  .resource('boats')
  .relationship('1', 'crew')
  .add([{ id: '3' }])
expectTypeOf(client).toExtend<AnyClient<typeof schema>>()

// @ts-expect-error no such path
client.get('/boats')
// @ts-expect-error no such method there
client.patch('/boats/{id}', { name: 'Ada' }, { path })
// @ts-expect-error the path needs its values
client.get('/boats/{id}/logbook')
// @ts-expect-error a value is misnamed
client.get('/boats/{id}/logbook', { path: { boat: '1' } })
// @ts-expect-error version is required
client.get(boats, { path: { port_id: 1 } })
// @ts-expect-error no such state
client.get(boats, { ...listing, filter: { state: ['sunk'] } })
// @ts-expect-error no such filter
client.get(boats, { ...listing, filter: { colour: 'red' } })
// @ts-expect-error no such sort key
client.get(boats, { ...listing, sort: ['name'] })
// @ts-expect-error the route takes no include
client.get('/flagship', { include: ['crew'] })
// @ts-expect-error the route takes no page
client.get('/flagship', { page: { size: 1 } })
// @ts-expect-error it is no list
client.all('/flagship')
// @ts-expect-error the body needs a name
client.put('/boats/{id}', {}, { path })
// @ts-expect-error no such member
client.post('/boats/{id}/actions/launch', { why: 'tide' }, { path })
// @ts-expect-error the route needs a body
client.delete('/boats')
// @ts-expect-error the API has no list of boats
client.resource('boats').list()
// @ts-expect-error the API has no operation for ports
client.resource('ports')
// @ts-expect-error the API has no related route
client.resource('boats').related('1', 'crew')
// @ts-expect-error members can only be added
client.resource('boats').relationship('1', 'crew').set([])

const plain = createClient()
expectTypeOf(unwrap(await plain.get('file', { responseType: 'bytes' }))).toEqualTypeOf<
  Uint8Array<ArrayBuffer>
>()
expectTypeOf(unwrap(await plain.get('count', { responseType: 'json' }))).toEqualTypeOf<unknown>()
expectTypeOf(unwrap(await plain.get<{ n: 1 }>('count', { responseType: 'json' }))).toEqualTypeOf<{ n: 1 }>()
plain.post('runs/{id}/cancel', undefined, { path })
// @ts-expect-error there is no schema
plain.resource('boats')
// @ts-expect-error there is still no schema
plain.extend({ timeout: 1 }).resource('boats')
plain.extend({ schema }).resource('boats')

// Programs that say less of their client than they know go on compiling.
let loose: Client = plain
loose.resource('boats')
let reassigned = createClient()
reassigned = loose
loose = reassigned
const { resource } = createClient({ schema })
resource('boats')
export function ofAny<S>(some: Client<S>, type: TypeName<S>) {
  return some.resource(type)
}
export function ofBounded<S extends Schema>(some: Client<S>, type: TypeName<S>) {
  return some.resource(type)
}
