import { attr, clone, decode, defineSchema, encode, equals, toMany, toOne, track } from 'jsonapi-kit'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { stubbed } from '../support/recorded.js'

const ref = (type, id) => ({ type, id })

describe('a type with a class', () => {
  class Boat {
    name = 'Unnamed'
    isSelected = false
    #greeting = 'Ahoy'
    hail() {
      return `${this.#greeting}, ${this.name}`
    }
  }
  const schema = defineSchema({
    boats: {
      class: Boat,
      attributes: { name: z.string() },
      relationships: { port: toOne('ports', { nullable: true }) },
    },
    ports: { relationships: { boats: toMany('boats') } },
  })
  const document = {
    data: {
      ...ref('boats', '1'),
      attributes: { name: 'Tern' },
      relationships: { port: { data: ref('ports', '5') } },
    },
    included: [{ ...ref('ports', '5'), relationships: { boats: { data: [ref('boats', '1')] } } }],
  }

  test.each(['graph', 'tree'])(
    'is read as instances in a %s, which stay instances when they are copied',
    (models) => {
      const { data } = decode(document, { schema, models, include: ['port.boats'] })
      for (const boat of [data, data.port.boats[0], track(data), clone(data)])
        expect(boat.hail()).toBe('Ahoy, Tern')
      expect([equals(data, clone(data)), encode(data).data]).toEqual([true, document.data])
    },
  )

  test('is written from an instance, without what the class keeps for itself', () => {
    const boat = Object.assign(new Boat(), { name: 'Gull' })
    expect(encode(boat, { schema }).data).toEqual({ type: 'boats', attributes: { name: 'Gull' } })
    expect(() => encode(Object.assign(boat, { nmae: 'Gull' }), { schema })).toThrow('"nmae" is not a field')
  })

  test('does not pass a default off as a field that was not sent', () => {
    const { data } = decode({ data: ref('boats', '1') }, { schema, fields: { boats: [] } })
    expect(encode(data).data).toEqual(ref('boats', '1'))
  })

  test('must name a class that leaves its fields to be plain properties', () => {
    class Hidden {
      set name(_) {}
    }
    expect(() => defineSchema({ boats: { class: Hidden, attributes: { name: z.string() } } })).toThrow(
      'boats.name: its class has',
    )
    expect(() => defineSchema({ boats: { class: () => ({}) } })).toThrow('class must be a class')
  })
})

describe("a type's own document meta and error", () => {
  const schema = defineSchema(
    {
      boats: {
        documentMeta: z.object({ total: z.coerce.number() }),
        error: z.object({ meta: z.object({ depth: z.coerce.number() }) }),
      },
      ports: { relationships: { boats: toMany('boats') } },
    },
    { meta: z.object({ total: z.string() }) },
  )

  test("outrank the schema's, wherever that type is served", async () => {
    const { client } = stubbed({ data: [], meta: { total: '2' } }, { schema })
    const ports = client.resource('ports')
    const responses = [client.resource('boats').list(), ports.related('1', 'boats'), ports.list()]
    expect((await Promise.all(responses)).map(({ body }) => body.meta.total)).toEqual([2, 2, '2'])
  })

  test('read the errors of its calls alone', async () => {
    const { client } = stubbed(() => Response.json({ errors: [{ meta: { depth: '3' } }] }, { status: 409 }), {
      schema,
    })
    const responses = await Promise.all(['boats', 'ports'].map((type) => client.resource(type).delete('1')))
    expect(responses.map(({ errors }) => errors[0].meta.depth)).toEqual([3, '3'])
  })
})

test('the body of a create is read as a client sends it', () => {
  const schema = defineSchema({
    people: {
      attributes: {
        password: attr(z.string(), { writeOnly: true }),
        joined: attr(z.string(), { readOnly: true }),
      },
      relationships: { port: toOne('ports') },
    },
    ports: {},
  })
  const model = { type: 'people', password: 'secret', port: ref('ports', '5') }
  expect(decode(encode(model, { schema }), { schema, isNew: true }).data).toStrictEqual(model)
  expect(() => decode({ data: { type: 'people' } }, { schema, isNew: true })).toThrow(
    expect.objectContaining({
      issues: [expect.objectContaining({ field: 'password' }), expect.objectContaining({ field: 'port' })],
    }),
  )
})
