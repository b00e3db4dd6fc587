// What a resource may declare beside its fields, and what a write may carry.
import {
  type CreateInput,
  createClient,
  defineSchema,
  type Meta,
  toMany,
  toOne,
  track,
  unwrap,
  withLinks,
  withMeta,
} from 'jsonapi-kit'
import { expectTypeOf } from 'vitest'
import * as z from 'zod'

class Boat {
  name = ''
  #greeting = 'Ahoy'
  hail(): string {
    return `${this.#greeting}, ${this.name}`
  }
}

const schema = defineSchema(
  {
    boats: {
      class: Boat,
      attributes: { name: z.string() },
      relationships: { port: toOne('ports', { nullable: true, meta: z.object({ berth: z.number() }) }) },
      meta: z.object({ version: z.number() }),
      links: z.object({ chart: z.string() }),
      documentMeta: z.object({ total: z.number() }),
      error: z.object({ meta: z.object({ depth: z.number() }) }),
    },
    ports: { attributes: { city: z.string() }, relationships: { boats: toMany('boats') } },
  },
  { meta: z.object({ total: z.string() }) },
)
const client = createClient({ schema })
const boats = client.resource('boats')
const ports = client.resource('ports')

// A model of a type with a class is an instance of it, wherever it is loaded.
const boat = unwrap(await boats.get('1'))
boat satisfies Boat
expectTypeOf(boat.type).toEqualTypeOf<'boats'>()
unwrap(await ports.get('1', { include: ['boats'] })).boats[0]?.hail()
// @ts-expect-error an identifier is no instance
unwrap(await ports.get('1')).boats?.[0]?.hail()
await boats.create(new Boat())
await boats.update(track(boat))

// A type's own document meta and error outrank the schema's.
const list = await boats.list()
if (list.ok) expectTypeOf(list.body.meta?.total).toEqualTypeOf<number | undefined>()
const related = await ports.related('1', 'boats')
if (related.ok) expectTypeOf(related.body.meta?.total).toEqualTypeOf<number | undefined>()
for (const other of [await ports.list(), await ports.relationship('1', 'boats').get()])
  if (other.ok) expectTypeOf(other.body.meta?.total).toEqualTypeOf<string | undefined>()
for (const write of [await boats.update('1', {}), await boats.delete('1')])
  if (write.kind === 'ServerError') write.errors[0]?.meta.depth satisfies number | undefined
await boats.all({ next: ({ body }) => (body.meta?.total satisfies number | undefined) === 0 && '/more' })

// Meta and links on a write have the declared types.
await boats.create({ name: 'Tern', '@meta': { version: 1 }, '@links': { chart: '/a' } })
await boats.update('1', { port: { id: '5', meta: { since: 1990 } }, 'port@meta': { berth: 4 } })
await ports.update({ id: '5', '@meta': { any: 'thing' } satisfies Meta, boats: [{ id: '1', '@meta': {} }] })
await boats.update('1', {}, { meta: { reason: 'A' }, links: { self: '/a' }, jsonapi: { version: '1.1' } })
// @ts-expect-error a version is a number
await boats.update('1', { '@meta': { version: '1' } })
// @ts-expect-error a berth is a number
await boats.update('1', { 'port@meta': { berth: '4' } })
// @ts-expect-error an attribute has no meta
await boats.update('1', { 'name@meta': {} })

await boats.update(withLinks(withMeta(boat, { version: 2 }), { chart: '/b' }))
await boats.update(withMeta(boat, { berth: 4 }, 'port'))
// @ts-expect-error a version is a number
withMeta(boat, { version: '2' })
// @ts-expect-error a berth is a number
withMeta(boat, { berth: '4' }, 'port')
// @ts-expect-error a chart is text
withLinks(boat, { chart: 5 })

// A related value has fields only where they are sent.
const created = await ports.create(
  { city: 'Hull', boats: [{ lid: 'a', name: 'Tern', port: { lid: 'b', city: 'Leith' } }] },
  { included: true, include: ['boats'] },
)
expectTypeOf(unwrap(created)?.boats[0]?.name).toEqualTypeOf<string | undefined>()
await boats.update('1', { port: { lid: 'b', city: 'Leith' } }, { included: ['port'] })
// @ts-expect-error without `included` the city would be lost
await boats.update('1', { port: { lid: 'b', city: 'Leith' } })
// @ts-expect-error a city is text
await boats.update('1', { port: { lid: 'b', city: 5 } }, { included: true })
// @ts-expect-error the city of the port itself is still required
await ports.create({ boats: [] }, { included: true })

// Code that is generic in the type can pass its input on.
export function create<Type extends 'boats' | 'ports'>(type: Type, input: CreateInput<typeof schema, Type>) {
  return client.resource(type).create(input)
}
