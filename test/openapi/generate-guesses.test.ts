// What real descriptions and responses leave out or get wrong, and what must come of it all the same.
import { createClient, decode, unwrap } from 'jsonapi-kit'
import { describe, expect, test } from 'vitest'
import {
  answers,
  array,
  description,
  faultsOf,
  generate,
  identifier,
  object,
  one,
  ref,
  relationshipsOf,
  resource,
  string,
  takes,
  things,
} from './generate-support.js'

const keysOf = ({ types }, type) => [...types.get(type).byKey.keys()]
const pathOf = ({ schema }, type) => schema.definition[type].path
const shows = (data, example) => ({
  responses: { 200: { content: { 'application/vnd.api+json': { schema: object({ data }), example } } } },
})
const Boat = resource('boats', { name: string }, { port: one('ports') }, ['name'])
const ada = { type: 'boats', id: '1', attributes: { name: 'Ada' } }

describe('types', () => {
  const pasted = { ...string, example: 'cars' }
  const schemas = { Car: resource(pasted, { doors: string }), Bike: resource(pasted, { gears: string }) }
  const vehicles = (discriminator) =>
    generate(
      description(schemas, {
        '/all': { get: answers(array({ oneOf: [ref('Car'), ref('Bike')], discriminator })) },
      }),
    )

  test('a discriminator outranks a pasted example, with a warning', () => {
    const found = vehicles({
      propertyName: 'type',
      mapping: { cars: ref('Car').$ref, bikes: ref('Bike').$ref },
    })
    expect([keysOf(found, 'cars'), keysOf(found, 'bikes')]).toEqual([['doors'], ['gears']])
    expect(found.warnings).toContainEqual(
      expect.stringContaining('its example has the type cars, but its discriminator says bikes'),
    )
  })

  test('one example on two branches of a discriminator without a mapping does not merge them', () => {
    const found = vehicles({ propertyName: 'type' })
    expect([keysOf(found, 'cars'), keysOf(found, 'Bike')]).toEqual([['doors'], ['gears']])
  })

  test('an example of another type than the schema demands adds nothing, with a warning', () => {
    const example = { data: { type: 'cars', id: '1', attributes: { doors: 4 } } }
    const found = generate(description({ Boat }, { '/boats/{id}': { get: shows(ref('Boat'), example) } }))
    expect([keysOf(found, 'boats'), found.types.has('cars')]).toEqual([['name', 'port'], false])
    expect(found.warnings).toContainEqual(expect.stringContaining('an example has the type cars'))
  })

  test('a reply is not refused for a type that was only a guess', async () => {
    const { schema, routes } = generate(
      description({}, { '/stuff': { get: answers(array(resource(string, { name: string }))) } }),
    )
    const transport = async () => Response.json({ data: [ada] })
    const client = createClient({ baseUrl: 'https://sea.test', schema, routes, transport })
    expect(unwrap(await client.get('/stuff'))).toEqual([{ type: 'boats', id: '1', name: 'Ada' }])
  })
})

describe('paths', () => {
  test('two that differ by a slash are two routes, and give a schema that loads', () => {
    const Hull = resource('hulls', { size: string })
    const found = generate(
      description(
        { Boat, Hull },
        { '/boats/': { get: answers(array(ref('Boat'))) }, '/boats': { get: answers(array(ref('Hull'))) } },
      ),
    )
    expect(Object.keys(found.routes)).toEqual(['GET /boats/', 'GET /boats'])
    expect(pathOf(found, 'hulls')).toBe(false)
  })

  test('none is invented for a type that is nested, a singleton, a job or only linked to', () => {
    const found = generate(
      description(
        { Boat },
        {
          '/orgs/{org}/boats': { get: answers(array(ref('Boat'))) },
          '/flagship': { get: answers(ref('Boat')) },
          '/exports': { post: answers(resource('jobs', { state: string })) },
        },
      ),
    )
    expect(['boats', 'jobs', 'ports'].map((type) => pathOf(found, type))).toEqual([false, false, false])
  })
})

describe('fields', () => {
  test('those that only an example has are kept, and what it contradicts is widened', () => {
    const relationships = { port: { data: null }, crew: { data: [{ type: 'sailors', id: '2' }] } }
    const example = { data: { ...ada, attributes: { name: null, masts: 2 }, relationships } }
    const found = generate(description({ Boat }, { '/boats/{id}': { get: shows(ref('Boat'), example) } }))
    expect(decode(example, found).data).toMatchObject({
      name: null,
      masts: 2,
      port: null,
      crew: [{ id: '2' }],
    })
    expect(faultsOf({ data: ada }, found.schema)).toEqual([])
    expect(found.warnings).toContainEqual(
      expect.stringContaining('only examples show these fields of boats: masts, crew'),
    )
  })

  test('an attribute and a relationship with one name are both read', () => {
    const found = generate(description({ Run: resource('runs', { plan: string }, { plan: one('runs') }) }))
    const plan = { type: 'runs', id: '2' }
    const data = {
      type: 'runs',
      id: '1',
      attributes: { plan: 'free' },
      relationships: { plan: { data: plan } },
    }
    expect(decode({ data }, found).data).toEqual({ type: 'runs', id: '1', planValue: 'free', plan })
  })

  test('a to-one whose linkage a response may do without can be null, unless a create needs it', () => {
    const linked = object({ data: identifier('boats'), links: {} })
    const withRelationships = (relationships) => object({ ...identifier('boats').properties, relationships })
    const read = withRelationships(
      object({ tender: linked, tug: one('boats'), twin: one('boats'), maker: linked }, ['tender', 'twin']),
    )
    const create = withRelationships(object({ maker: linked }, ['maker']))
    expect(
      relationshipsOf(
        generate(description({}, { '/boats': { get: answers(array(read)), post: takes(create) } })),
      ),
    ).toEqual([
      'boats.tender: toOne boats?',
      'boats.tug: toOne boats?',
      'boats.twin: toOne boats',
      'boats.maker: toOne boats',
    ])
  })

  test('a new value of an enum is read only when lenient, at any depth', () => {
    const given = things({
      state: { enum: ['a', 'b'] },
      rig: object({ kind: { const: 'x' }, masts: { enum: [1, 2] } }),
    })
    const data = { type: 'things', id: '1', attributes: { state: 'c', rig: { kind: 'y', masts: 3 } } }
    expect(faultsOf({ data }, generate(given).schema)).toHaveLength(3)
    expect(faultsOf({ data }, generate(given, { lenient: true }).schema)).toEqual([])
    expect(
      faultsOf({ data: { ...data, attributes: { state: 1 } } }, generate(given, { lenient: true }).schema),
    ).toHaveLength(1)
  })
})

describe('presets', () => {
  const related = (href) => ({ links: { related: `https://sea.test/api${href}` } })

  test("Django's paths end in a slash, and a relationship without linkage is found by its link", () => {
    const boat = {
      ...ada,
      attributes: { hull_length: 9 },
      relationships: { hands: related('/boats/1/hands/') },
    }
    const hands = {
      links: { self: 'https://sea.test/api/boats/1/hands/' },
      data: [{ type: 'sailors', id: '2', attributes: { name: 'Bo' } }],
    }
    const found = generate([{ data: boat }, hands], { preset: 'django' })
    expect([pathOf(found, 'boats'), pathOf(found, 'sailors')]).toEqual(['boats/', 'sailors/'])
    expect([keysOf(found, 'boats'), relationshipsOf(found)]).toEqual([
      ['hullLength', 'hands'],
      ['boats.hands: toMany sailors'],
    ])
  })

  test("Drupal's virtual parent is read when it is included, and its core's relationships have their targets", () => {
    const type = 'taxonomy_term--tags'
    const relationships = { parent: { data: [{ type, id: 'virtual' }] }, revision_user: { data: null } }
    const document = { data: [{ type, id: 'a', attributes: { drupal_internal__tid: 1 }, relationships }] }
    const found = generate(document, { preset: 'drupal' })
    expect(pathOf(found, type)).toBe('taxonomy_term/tags')
    expect(relationshipsOf(found)).toEqual([
      `${type}.parent: toMany ${type}`,
      `${type}.revisionUser: toOne user--user?`,
    ])
    const [term] = decode(document, { ...found, include: ['parent'] }).data
    expect(term).toMatchObject({ drupalInternalTid: 1, parent: [{ id: 'virtual' }] })
  })
})

test('a list stays a list although its example has one resource, and reads that example', async () => {
  const found = generate(
    description({ Boat }, { '/boats': { get: shows(array(ref('Boat')), { data: ada }) } }),
  )
  const replies = [{ data: [ada, { ...ada, id: '2' }] }, { data: ada }]
  const transport = async () => Response.json(replies.shift())
  const client = createClient({
    baseUrl: 'https://sea.test',
    schema: found.schema,
    routes: found.routes,
    transport,
  })
  expect([unwrap(await client.get('/boats')).length, unwrap(await client.get('/boats')).length]).toEqual([
    2, 1,
  ])
})
