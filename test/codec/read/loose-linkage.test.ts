import { decode, defineSchema, linkageOf, metaOf, toOne } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { stubbed } from '../../support/recorded.js'

const ref = (type, id) => ({ type, id })
const boat = (relationships) => ({ data: { ...ref('boats', '1'), relationships } })
const named = (name, more) => ({ ...ref('boats', '1'), attributes: { name }, ...more })

test('an identifier repeated in data has the fields of its resource, wherever that stands, and its own meta', () => {
  const bare = { ...ref('boats', '1'), meta: { rank: 2 } }
  for (const document of [
    { data: [named('Tern'), bare] },
    { data: [bare, named('Tern'), bare] },
    { data: [bare, bare], included: [named('Tern')] },
  ]) {
    const { data } = decode(document)
    expect([data.every(({ name }) => name === 'Tern'), metaOf(data.at(-1))]).toEqual([true, { rank: 2 }])
  }
})

test('two revisions of a resource in data each keep their own fields', () => {
  const { data } = decode({
    data: [named('Tern', { relationships: { port: { data: null } } }), named('Gull')],
  })
  expect(data).toStrictEqual([
    { ...ref('boats', '1'), name: 'Tern', port: null },
    { ...ref('boats', '1'), name: 'Gull' },
  ])
})

test('a whole resource in the place of its identifier is a model, also inside another', () => {
  const land = { ...ref('lands', '3'), attributes: { name: 'Norway' } }
  const port = { ...ref('ports', '2'), relationships: { land: { data: land } } }
  const { data, included } = decode(boat({ port: { data: port }, spares: { data: [ref('ports', '2')] } }))
  expect([data.port.land.name, data.spares[0] === data.port, included.length]).toEqual(['Norway', true, 2])
})

test('linkage with no data around it is read', () => {
  const { data } = decode(boat({ port: ref('ports', '2'), crew: [ref('people', '1')], empty: [] }))
  expect(data).toStrictEqual({ ...ref('boats', '1'), port: ref('ports', '2'), crew: [ref('people', '1')] })
  expect(linkageOf(data, 'port')).toEqual(ref('ports', '2'))
})

test('an identifier with no type keeps its id, and takes the one type that a schema allows', () => {
  const document = boat({ port: { data: { id: 2 } } })
  const schemaFor = (target) => defineSchema({ boats: { relationships: { port: toOne(target) } }, ports: {} })
  expect(decode(document).data.port).toEqual({ id: '2' })
  expect(decode(document, { schema: schemaFor('ports') }).data.port).toEqual(ref('ports', '2'))
  expect(() => decode(document, { schema: schemaFor(['ports', 'boats']) })).toThrow('it is to no type')
})

test('a collection that is called relationships is validated like any other', async () => {
  const schema = defineSchema({ relationships: { attributes: { kind: z.string() } } })
  const { client } = stubbed({ data: { ...ref('relationships', '1'), attributes: { kind: 7 } } }, { schema })
  expect((await client.get('relationships/1')).error.code).toBe('validation-failed')
})
