import { attr, defineSchema, fieldErrors } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { stubbed } from '../../support/recorded.js'

const sent = {
  data: {
    type: 'boats',
    attributes: { hull_colour: 'red' },
    relationships: { home_port: { data: { type: 'ports', lid: 'p' } } },
  },
  included: [
    { type: 'ports', lid: 'p', attributes: { name: 'North' } },
    { type: 'ports', lid: 'q' },
  ],
}

function refused(body, options) {
  const { client } = stubbed(() => Response.json(body, { status: 422 }), { keyCase: 'snake', ...options })
  return client.request('POST', 'boats', { body: sent, sort: 'id' })
}

const detailsOf = (response) =>
  Object.fromEntries(
    Object.entries(fieldErrors(response)).map(([field, errors]) => [
      field,
      errors.map(({ detail }) => detail).join(),
    ]),
  )

test.each([
  [{ parameter: 'first_name' }, 'firstName'],
  [{ parameter: 'data[attributes][first_name]' }, 'firstName'],
  [{ parameter: 'first_name', pointer: '/data' }, 'firstName'],
  [{ parameter: 'sort' }, undefined],
  [{ pointer: '/included/0/attributes/name' }, 'homePort'],
  [{ pointer: '/included/1/attributes/name', parameter: 'name' }, undefined],
  [{ pointer: '/included/7/attributes/name' }, undefined],
  [{ pointer: '/data/relationships/home_port/data/attributes/port_name' }, 'homePort'],
  [{ pointer: '/data/attributes/field_tags/0/target_id' }, 'fieldTags'],
  [{ pointer: '/data/attributes/crew_list[0].first_name' }, 'crewList'],
  [{ pointer: '/data/attributes/attributes/a_b' }, 'attributes'],
  [{ pointer: '/data/hull_colour' }, 'hullColour'],
  [{ pointer: '/data/type' }, undefined],
  [{ header: 'if-match' }, undefined],
])('an error with the source %j is under %s', async (source, field) => {
  expect(detailsOf(await refused({ errors: [{ detail: 'A', source }] }))).toEqual(
    field ? { [field]: 'A' } : {},
  )
})

test.each([
  [{ errors: { message: 'A', first_name: 'B' } }, { message: 'A', firstName: 'B' }],
  [{ errors: { detail: 'A', first_name: ['B', 'C'] } }, { detail: 'A', firstName: 'B,C' }],
  [{ errors: { message: 'A', code: 'invalid' } }, {}],
  [{ errors: [{ message: 'A', field: 'first_name' }] }, { firstName: 'A' }],
  [{ message: 'Invalid', first_name: ['A'] }, { firstName: 'A' }],
])('the body %j gives the fields %j', async (body, expected) => {
  const response = await refused(body)
  expect([detailsOf(response), detailsOf(response.error)]).toEqual([expected, expected])
})

test("a schema's own wire name is read from a parameter and from a dotted name", async () => {
  const schema = defineSchema({
    boats: { attributes: { colour: attr(z.string(), { name: 'hull_colour' }) } },
  })
  const bodies = [
    { errors: [{ detail: 'A', source: { parameter: 'hull_colour' } }] },
    { errors: { 'data.attributes.hull_colour.0': ['A'] } },
  ]
  for (const body of bodies) expect(detailsOf(await refused(body, { schema }))).toEqual({ colour: 'A' })
})

test.each([
  [
    '/data/relationships/home_port/data/attributes/port_name',
    false,
    '/data/relationships/homePort/data/attributes/portName',
  ],
  ['/data/attributes/sail_plan/0/luff_length', false, '/data/attributes/sailPlan/0/luff_length'],
  ['/data/attributes/sail_plan/0/luff_length', true, '/data/attributes/sailPlan/0/luffLength'],
])('the pointer %s, with deepKeys %s, is spelled as the model is', async (pointer, deepKeys, expected) => {
  const { errors } = await refused({ errors: [{ source: { pointer } }] }, { deepKeys })
  expect(errors[0].source.pointer).toBe(expected)
})
