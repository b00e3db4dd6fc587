import { createClient, decode, defineSchema, toMany } from 'jsonapi-kit'
import { createQueries } from 'jsonapi-kit/tanstack-query'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'

class Boat {}
const link = z.codec(z.string(), z.instanceof(URL), { decode: (text) => new URL(text), encode: String })
const schema = defineSchema({
  boats: { class: Boat, attributes: { chart: link }, relationships: { sisters: toMany('boats') } },
})

function throughJson(data, writer = {}, reader = writer) {
  const text = JSON.stringify(createQueries(createClient(writer)).serializeData(data))
  return createQueries(createClient(reader)).deserializeData(JSON.parse(text))
}

function decodeBoat() {
  const identifier = { type: 'boats', id: '1' }
  const relationships = { sisters: { data: [identifier] } }
  const data = { ...identifier, attributes: { chart: 'https://charts.test/1' }, relationships }
  return decode({ data }, { schema, include: ['sisters'] }).data
}

describe('data that was put in a query by hand', () => {
  const model = {
    type: 'a',
    id: '1',
    at: new Date(5),
    big: 2n ** 70n,
    none: undefined,
    deep: [{ date: 1 }, null],
  }
  const page = { data: [model], meta: { total: 1 }, links: undefined, next: null }

  test.each([
    ['a model', model],
    ['a list', [model]],
    ['pages', { pages: [page], pageParams: [null] }],
  ])('keeps its values through JSON, as %s', (_form, data) => {
    expect(throughJson(data)).toStrictEqual(data)
  })

  test('keeps its cycles, its class and what a codec made', () => {
    const boat = throughJson(decodeBoat(), { schema })
    expect(boat).toBeInstanceOf(Boat)
    expect(boat.sisters[0]).toBe(boat)
    expect(boat.chart).toStrictEqual(new URL('https://charts.test/1'))
  })

  test('is refused where it no longer fits the schema', () => {
    const changed = defineSchema({ boats: { attributes: { chart: z.number() } } })
    expect(() => throughJson(decodeBoat(), { schema }, { schema: changed })).toThrow(
      'boats.chart does not fit',
    )
  })

  test('is left as it is if it holds no models', () => {
    const other = { data: [1], next: 2 }
    expect(createQueries(createClient()).serializeData(other)).toBe(other)
  })
})
