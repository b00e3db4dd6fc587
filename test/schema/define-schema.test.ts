import { attr, decode, defineSchema, toMany, toOne } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import { z } from 'zod'

function faultsOf(...args) {
  try {
    defineSchema(...args)
  } catch (error) {
    return error.code === 'invalid-schema' ? error.issues.map(({ message }) => message) : error
  }
}

test('every fault is listed at once', () => {
  const text = z.string()
  expect(
    faultsOf({
      boats: {
        attributes: {
          id: text,
          'a b!': text,
          port: text,
          x: text,
          y: attr(text, { name: 'x', readonly: true }),
        },
        relationships: {
          port: toOne('harbours'),
          crew: toMany('people', { inverse: 'boat' }),
          cook: toOne('people', { inverse: 'nothing' }),
        },
      },
      people: { path: 'boats', relationships: { boat: toOne('people') } },
    }),
  ).toEqual([
    expect.stringContaining('boats.id: a model keeps "id"'),
    expect.stringContaining('"a b!" is not a legal field name'),
    expect.stringContaining('boats.y: "readonly" is no option'),
    'boats.port: an attribute has the same name',
    'boats.port: its target "harbours" is not a type of the schema',
    'boats.crew: its inverse people.boat does not point back to it',
    'boats.cook: its inverse "nothing" is not a relationship of people',
    'boats.x: y has the same wire name, "x"',
    'people: boats has the same path, "boats"',
  ])
})

test.each([
  [null, 'must be an object'],
  [{ a: null }, 'must be an object'],
  [{ 'a/b': {} }, 'not a legal type'],
  [{ a: { attributes: { b: String } } }, 'must be a Standard Schema'],
  [{ a: { relationships: { b: 'a' } } }, 'toOne() or toMany()'],
  [{ a: { relationships: { b: toOne('constructor') } } }, 'is not a type'],
  [{ a: { relationships: { b: toOne('a', { missing: 'drop' }) } } }, 'missing must be one of'],
  [{ a: { attributes: z.object({ b: z.string() }) } }, 'pass its .shape'],
  [{ a: { path: '../b' } }, 'dot segment'],
  [
    {
      a: {
        relationships: { b: toOne('a', { inverse: 'd' }), c: toOne('a', { inverse: 'd' }), d: toMany('a') },
      },
    },
    'same inverse',
  ],
])('the definition %# made from bad data is refused', (definition, message) => {
  expect(faultsOf(definition)).toContainEqual(expect.stringContaining(message))
})

test('names that clash only in one key case are refused with that key case', () => {
  const schema = defineSchema({ a: { attributes: { aB: z.string(), a_b: z.string() } } })
  expect(() => decode({ data: [] }, { schema, keyCase: 'snake' })).toThrow('same wire name')
})
