import { attr, defineSchema, fieldErrors, toMany, toOne, unwrap } from 'jsonapi-kit'
import { createSqlSources } from 'jsonapi-kit/sql'
import { sql } from 'kysely'
import { beforeAll, expect, test } from 'vitest'
import * as z from 'zod'
import { isoDate } from '../../../support/blog.js'
import { served } from '../../../support/served.js'

const ADA = '0a000000-0000-4000-8000-000000000001'

const DDL = `
  create schema shop;
  create type shop.state as enum ('new', 'sold');
  create table shop."Users" ("UserID" uuid primary key, email varchar(20) not null, country_id text);
  create unique index on shop."Users" (lower(email));
  create table shop.item (
    item_no serial primary key, headline text not null unique, price numeric(30, 20) not null check (price > 0),
    stock smallint not null default 0, state shop.state not null default 'new', labels text[] not null default '{}',
    listed timestamp not null default now(), seller uuid references shop."Users");
  create table shop.watch (who uuid references shop."Users", what int references shop.item);
  create table shop.remark (id bigint generated always as identity primary key, on_type text, on_id text, item_no int);
  insert into shop."Users" values ('${ADA}', 'ada@example.com', 'no');
  insert into shop.item (headline, price, listed, seller)
    select 'Item ' || n, 1 + n * 1e-19, timestamp '2024-01-01' + (n / 2) * interval '1 microsecond', '${ADA}'
    from generate_series(1, 11) n`

const schema = defineSchema(
  {
    users: {
      attributes: { emailAddress: z.string() },
      relationships: {
        items: toMany('items', { inverse: 'seller' }),
        watched: toMany('items', { inverse: 'watchers' }),
        country: toOne('countries', { nullable: true }),
      },
    },
    items: {
      attributes: {
        title: z.string(),
        price: z.number(),
        stock: z.number().optional(),
        state: z.enum(['new', 'sold']).optional(),
        labels: z.array(z.string()).optional(),
        listedAt: attr(isoDate, { readOnly: true }),
      },
      relationships: {
        seller: toOne('users', { nullable: true }),
        watchers: toMany('users'),
        remarks: toMany('remarks'),
      },
    },
    remarks: { relationships: { topic: toOne(['users', 'items'], { nullable: true }) } },
    countries: {},
  },
  { keyCase: 'kebab' },
)

const tables = {
  users: {
    name: 'shop.Users',
    id: 'UserID',
    columns: { emailAddress: 'email' },
    relationships: { watched: { joinTable: 'shop.watch', column: 'who', targetColumn: 'what' } },
  },
  items: {
    name: 'shop.item',
    id: 'item_no',
    typeValue: 'Item',
    columns: { title: 'headline', listedAt: 'listed' },
    relationships: { seller: { column: 'seller' }, remarks: { targetColumn: 'item_no' } },
  },
  remarks: { name: 'shop.remark', relationships: { topic: { column: 'on_id', typeColumn: 'on_type' } } },
  countries: false,
}

export function existingDatabaseSuite({ database }) {
  let db
  let api
  const serve = (options) =>
    served({ schema, ...createSqlSources({ db, schema, tables, ...options }), ...options })
  beforeAll(async () => {
    db = await database()
    for (const statement of DDL.split(';')) await sql.raw(statement).execute(db)
    api = serve()
  })

  test("an empty column that no client can set is the server's fault, and goes to onError", async () => {
    const errors = []
    const partial = defineSchema({ items: { attributes: { price: z.number() } } })
    const sources = createSqlSources({
      db,
      schema: partial,
      tables: { items: { name: 'shop.item', id: 'item_no' } },
    })
    const { client } = served({ schema: partial, ...sources, onError: (error) => errors.push(error.message) })
    expect((await client.resource('items').create({ price: 1 })).status).toBe(500)
    expect(errors).toEqual([expect.stringContaining('"headline"')])
  })

  test('resources are read through the names that were given', async () => {
    const { data, included } = await api.get('/items/2?include=seller')
    expect(data.attributes).toMatchObject({
      title: 'Item 2',
      'listed-at': '2024-01-01T00:00:00.000Z',
      labels: [],
    })
    expect(included[0].relationships.country.data).toEqual({ type: 'countries', id: 'no' })
    expect(await api.ids('/items?filter[seller.email-address][startsWith]=ada&filter[id][gt]=9')).toBe(
      '10 11',
    )
  })

  test.each(['/items/abc', '/items/01', '/items/99999999999', '/users/1', `/users/${ADA.toUpperCase()}`])(
    '%s, whose id its column could not hold, is a 404',
    async (path) => expect((await api.get(path)).status).toBe(404),
  )

  test.each([
    ['listed-at', '1 2 3 4 5 6 7 8 9 10 11'],
    ['-listed-at', '10 11 8 9 6 7 4 5 2 3 1'],
    ['-price', '11 10 9 8 7 6 5 4 3 2 1'],
  ])('a cursor by %s, which is finer than its model, gives each row once', async (sort, expected) => {
    const seen = []
    for (
      let next = `/items?filter[id][lt]=12&sort=${sort}&page[after]=&page[size]=3`;
      next && seen.length < 20;
    ) {
      const { data, links } = await api.get(next)
      seen.push(...data.map(({ id }) => id))
      next = links.next
    }
    expect(seen.join(' ')).toBe(expected)
  })

  test('a long list has no total past maxCount, and no linkage past maxLinkage', async () => {
    const { get } = serve({ maxCount: 5, limits: { maxLinkage: 5 } })
    expect([(await get('/items')).meta, (await get('/items?filter[id][lt]=6')).meta]).toEqual([
      undefined,
      { total: 5 },
    ])
    expect((await get(`/users/${ADA}`)).data.relationships.items).not.toHaveProperty('data')
  })

  test.each([
    ['items', { title: 'Item 1', price: 1 }, 409, 'title'],
    ['items', { title: 'Free', price: 0 }, 422, 'price'],
    ['items', { title: 'Many', price: 1, stock: 40_000 }, 422, 'stock'],
    ['items', { title: 'Half', price: 1, stock: 0.5 }, 422, 'stock'],
    ['users', { emailAddress: 'ADA@example.com' }, 409, 'emailAddress'],
    ['users', { emailAddress: `${'a'.repeat(20)}@example.com` }, 422, 'emailAddress'],
  ])('what the database refuses of %s %j is a %i at %s', async (type, model, status, field) => {
    const response = await api.client.resource(type).create(model)
    expect([response.status, Object.keys(fieldErrors(response))]).toEqual([status, [field]])
  })

  test.each([
    ['items', { id: 'abc', title: 'Odd', price: 1 }],
    ['remarks', { id: '7' }],
  ])('an id that %s cannot take from a client is a 403', async (type, model) => {
    const { status, errors } = await api.client.resource(type).create(model)
    expect([status, errors[0].source.pointer]).toEqual([403, '/data/id'])
  })

  test('every kind of link is written, and goes with a delete though no key cascades', async () => {
    const { client, get, ids } = api
    const user = unwrap(await client.resource('users').create({ emailAddress: 'bo@example.com' }))
    const remark = unwrap(await client.resource('remarks').create({}))
    const labels = ['a,b', '"', 'NULL']
    const model = {
      title: 'Rope',
      price: 2.5,
      labels,
      seller: user,
      watchers: [user, user],
      remarks: [remark],
    }
    const item = unwrap(await client.resource('items').create(model))
    await client.resource('remarks').update(remark.id, { topic: item })
    expect(item).toMatchObject({
      price: 2.5,
      labels,
      state: 'new',
      watchers: [{ id: user.id }],
      remarks: [{ id: remark.id }],
    })
    expect(await ids('/items?filter[labels]=NULL')).toBe(item.id)
    expect(await ids('/remarks?filter[topic.title]=Rope')).toBe(remark.id)
    expect((await sql`select on_type from shop.remark`.execute(db)).rows).toEqual([{ on_type: 'Item' }])
    expect((await client.resource('items').delete(item.id)).status).toBe(204)
    expect((await get(`/remarks/${remark.id}/topic`)).data).toBeNull()
    const { rows } =
      await sql`select on_id, item_no, (select count(*)::int from shop.watch) from shop.remark`.execute(db)
    expect(rows).toEqual([{ on_id: null, item_no: null, count: 0 }])
  })

  test('one error names every table and column that is missing', async () => {
    const wrong = { ...tables, items: { ...tables.items, columns: {} }, remarks: {} }
    const { sources } = createSqlSources({ db, schema, tables: wrong })
    await expect(sources.users.findMany({ query: { sort: [] } })).rejects.toThrow(
      /"shop"."item" has no column "title", for items.title.\n.*"listed_at".*\nThere is no table "remarks"/,
    )
  })

  test.each([
    [{ boats: {} }, '"boats", which is not a type'],
    [{ items: { columns: { seller: 'x' } } }, '"seller", which is not an attribute'],
    [{ items: { relationships: { remarks: { column: 'x' } } } }, 'remarks needs a joinTable'],
  ])('the overrides %j are refused at once', (wrong, message) => {
    expect(() => createSqlSources({ db, schema, tables: wrong })).toThrow(message)
  })
}
