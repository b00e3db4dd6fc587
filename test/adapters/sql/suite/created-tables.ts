import { attr, defineSchema, toMany, unwrap } from 'jsonapi-kit'
import { createSqlSources, createTables, tablesSql } from 'jsonapi-kit/sql'
import { CamelCasePlugin, sql } from 'kysely'
import * as v from 'valibot'
import { beforeAll, expect, test } from 'vitest'
import * as z from 'zod'
import { isoDate } from '../../../support/blog.js'
import { served } from '../../../support/served.js'

const big = z.codec(z.string().regex(/^\d+$/), z.bigint(), { decode: BigInt, encode: String })

/** For each attribute: its validator, the column that it gets, and a value. */
const KINDS = {
  text: [z.string().max(40), 'text collate "C" not null', 'a "b" \\ {c}, é 🚢'],
  choice: [z.enum(['fore', 'aft']).default('aft'), 'text collate "C" not null', 'fore'],
  whole: [z.int().nullable(), 'bigint', 2 ** 53 - 1],
  real: [v.number(), 'double precision not null', 0.1 + 0.2],
  huge: [big, 'numeric not null', 2n ** 70n],
  isOpen: [z.boolean().optional(), 'boolean', false],
  day: [z.iso.date(), 'date not null', '2024-02-29'],
  stamp: [z.iso.datetime(), 'timestamptz not null', '2024-01-02T03:04:05.678901Z'],
  moment: [isoDate, 'timestamptz not null', new Date('1969-07-20T20:17:40.5Z')],
  moments: [z.array(isoDate), 'jsonb not null', [new Date(0)]],
  place: [z.object({ city: z.string() }), 'jsonb not null', { city: 'Bergen' }],
  either: [z.union([z.string(), z.number()]), 'jsonb not null', '12'],
}
const pick = (index) => Object.fromEntries(Object.entries(KINDS).map(([key, kind]) => [key, kind[index]]))

const schema = defineSchema({
  'kit--samples': { attributes: { ...pick(0), createdAt: attr(isoDate, { readOnly: true }) } },
  order: { attributes: { select: z.string().optional() }, relationships: { order: toMany('order') } },
})

export function createdTablesSuite({ database }) {
  let db
  let api
  beforeAll(async () => {
    db = (await database()).withPlugin(new CamelCasePlugin())
    await createTables({ db, schema })
    api = served({ schema, ...createSqlSources({ db, schema }) })
  })

  test.each(Object.entries(pick(1)))('the attribute %s gets the column %s', (key, column) => {
    expect(tablesSql({ schema })).toContain(`"${key.replace('isOpen', 'is_open')}" ${column},`)
  })

  test('every kind of value comes back as it went in, and a filter finds it', async () => {
    const samples = api.client.resource('kit--samples')
    const { id } = unwrap(await samples.create(pick(2)))
    expect(unwrap(await samples.get(id))).toEqual({
      type: 'kit--samples',
      id,
      ...pick(2),
      createdAt: expect.any(Date),
    })
    const wire = (await api.get(`/kit--samples/${id}`)).data.attributes
    const conditions = Object.keys(KINDS).filter((name) => name !== 'place')
    const filter = conditions.map((name) => ({ name, op: 'eq', val: [wire[name]].flat()[0] }))
    expect(await api.ids(`/kit--samples?filter=${encodeURIComponent(JSON.stringify(filter))}`)).toBe(id)
    expect(await api.ids('/kit--samples?filter[whole][gt]=2.5&filter[text]=%00')).toBe('')
  })

  test.each([
    [{ text: 'a\0b' }, 'text'],
    [{ text: '\ud800' }, 'text'],
    [{ place: { city: '\0' } }, 'place'],
  ])('the text %j, which PostgreSQL cannot hold, is refused at its field', async (fields, name) => {
    const { status, errors } = await api.client.resource('kit--samples').create({ ...pick(2), ...fields })
    expect([status, errors[0].source.pointer]).toEqual([422, `/data/attributes/${name}`])
  })

  test('ids count on past those that came in another way, sort as numbers, and are not used twice', async () => {
    const orders = api.client.resource('order')
    await sql`insert into "order" (id) values ('1'), ('2'), ('8')`.execute(db)
    expect(unwrap(await orders.create({})).id).toBe('9')
    await orders.create({ id: '20' })
    await orders.create({ id: '9'.repeat(30) })
    await orders.delete('20')
    expect(unwrap(await orders.create({})).id).toBe('21')
    expect(await api.ids('/order?sort=-id&filter[id][lt]=100')).toBe('21 9 8 2 1')
  })

  test('a list in a join table keeps the order in which it was written', async () => {
    const orders = api.client.resource('order')
    const listOf = (...ids) => ids.map((id) => ({ type: 'order', id }))
    for (const id of ['x', 'y', 'z']) await orders.create({ id })
    for (const order of [listOf('z', 'x'), listOf('y', 'x', 'z')]) {
      const { data } = await api.call('PATCH', '/order/x', {
        data: { type: 'order', id: 'x', relationships: { order: { data: order } } },
      })
      expect(data.relationships.order.data).toEqual(order)
    }
  })

  test('making the tables again keeps what they hold, and adds those of a new type', async () => {
    await api.client.resource('order').create({ id: 'kept' })
    const grown = defineSchema({ ...schema.definition, later: { relationships: { order: toMany('order') } } })
    await createTables({ db, schema: grown })
    const { client } = served({ schema: grown, ...createSqlSources({ db, schema: grown }) })
    expect((await client.resource('later').create({ order: [{ id: 'kept' }] })).status).toBe(201)
  })
}
