import { decode, encode } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import { array, generate, object, ref, string, things } from './generate-support.js'

function attributeOf(value, schemas = {}, options = {}) {
  const { types, ...rest } = generate(things({ value }, schemas), options)
  const { validator } = types.get('things').byKey.get('value')
  const takes = (given) => !validator.read(given).issues && !validator.write(given).issues
  return { takes, ...rest }
}

const pets = {
  Pet: { ...object({ kind: string }, ['kind']), discriminator: { propertyName: 'kind' } },
  Cat: { allOf: [ref('Pet'), object({ lives: { type: 'integer' } }, ['lives'])] },
  Dog: { allOf: [ref('Pet'), object({ bark: string }, ['bark'])] },
}

test.each([
  ['an enum', { type: 'string', enum: ['a', 'b'] }, ['a', 'b'], ['c', null]],
  ['an enum with null', { enum: [1, true, null] }, [1, true, null], [2, '1']],
  ['an enum of text that YAML read as numbers', { type: 'string', enum: [1, 2] }, ['1'], ['3']],
  ['a bound in quotes', { ...string, maxLength: '1' }, ['a'], ['ab']],
  ['a format with no type', { format: 'date' }, ['2024-01-02'], [1]],
  ['a constant', { const: 5 }, [5], [6]],
  ['nullable', { type: 'string', nullable: true }, ['a', null], [1]],
  ['a list of types', { type: ['string', 'integer', 'null'] }, ['a', 1, null], [1.5, true]],
  ['a choice with null', { anyOf: [string, { type: 'null' }] }, ['a', null], [1]],
  [
    'lengths and a pattern',
    { ...string, minLength: 2, maxLength: 3, pattern: '^a/?' },
    ['ab'],
    ['a', 'abcd', 'bb'],
  ],
  ['a Unicode pattern', { ...string, pattern: '^\\p{L}+$' }, ['é'], ['1']],
  [
    'exclusive bounds of 3.0',
    { type: 'number', minimum: 0, exclusiveMinimum: true, maximum: 1 },
    [1],
    [0, 2],
  ],
  ['exclusive bounds of 3.1', { type: 'integer', exclusiveMaximum: 10, multipleOf: 5 }, [5], [10, 4]],
  ['a 64-bit integer', { type: 'integer', format: 'int64', minimum: 0 }, [2 ** 60], [1.5, -1]],
  [
    'a date-time',
    { ...string, format: 'date-time' },
    ['2024-01-02T03:04:05Z', '2024-01-02T03:04:05.123456+0000', '2024-01-02 03:04:05', '2024-01-02T03:04Z'],
    ['yesterday', 5],
  ],
  ['a UUID', { ...string, format: 'uuid' }, ['00000000-0000-0000-0000-000000000001'], ['1']],
  ['an e-mail address', { ...string, format: 'email' }, ['', 'zoë@localhost'], ['nobody']],
  ['a URI', { ...string, format: 'uri' }, ['', '/a/b', 'https://a.example/a b'], ['not a link']],
  ['a format of its own', { ...string, format: 'colour' }, ['red'], [1]],
  ['a list', { ...array(string), minItems: 1 }, [['a']], [[], [1]]],
  [
    'a tuple',
    { prefixItems: [string, { type: 'number' }], items: false },
    [['a', 1]],
    [
      [1, 'a'],
      ['a', 1, 2],
    ],
  ],
  ['a map', { additionalProperties: { type: 'number' } }, [{}, { a: 1 }], [{ a: 'b' }]],
  [
    'an object with a rest',
    { ...object({ a: string }), additionalProperties: { type: 'number' } },
    [{ a: 'a', b: 1 }],
    [{ b: 'b' }],
  ],
  ['allOf', { allOf: [object({ a: string }), { required: ['a'] }] }, [{ a: 'a' }], [{}]],
  [
    'a choice beside properties',
    { ...object({ a: string, b: string }), oneOf: [{ required: ['a'] }, { required: ['b'] }] },
    [{ a: 'a' }, { b: 'b' }],
    [{}, { a: 1 }],
  ],
  [
    'a choice under a type',
    { ...string, oneOf: [{ maxLength: 1 }, { format: 'date' }] },
    ['a', '2024-01-02'],
    ['ab', 1],
  ],
  [
    'a base with a discriminator',
    ref('Pet'),
    [
      { kind: 'Cat', lives: 9 },
      { kind: 'Dog', bark: 'a' },
    ],
    [{ kind: 'Cat', bark: 'a' }],
  ],
  [
    'a mapped discriminator',
    {
      oneOf: [ref('Cat'), ref('Dog')],
      discriminator: { propertyName: 'kind', mapping: { c: 'Cat', d: ref('Dog').$ref } },
    },
    [{ kind: 'c', lives: 9 }],
    [{ kind: 'd', lives: 9 }],
  ],
])('%s takes the right values in both directions', (_, value, good, bad) => {
  const { takes, warnings } = attributeOf(value, pets)
  expect(good.filter((given) => !takes(given))).toEqual([])
  expect(bad.filter(takes)).toEqual([])
  expect(warnings).toEqual([])
})

test('an object keeps the members that the description does not list, on a read and on a write', () => {
  const { schema } = attributeOf({ ...object({ a: object({ b: string }) }), additionalProperties: false })
  const value = { a: { b: 'b', extra: 1 }, more: [2] }
  const { data } = decode({ data: { type: 'things', id: '1', attributes: { value } } }, { schema })
  expect(data.value).toEqual(value)
  expect(encode(data, { schema }).data.attributes.value).toEqual(value)
})

test('a recursive value is checked at every level, and has a named constant and type', () => {
  const Node = { ...object({ name: string, children: array(ref('Node')) }, ['name']), description: 'A tree.' }
  const { takes, source } = attributeOf(ref('Node'), { Node })
  expect(takes({ name: 'a', children: [{ name: 'b', children: [{ name: 'c' }] }] })).toBe(true)
  expect(takes({ name: 'a', children: [{ name: 'b', children: [{ name: 1 }] }] })).toBe(false)
  expect(source).toContain('/** A tree. */\nexport type Node = {')
  expect(source).toContain('children: z.array(z.lazy(() => nodeValue)).optional(),')
})

test('a recursion through an allOf that adds to it ends', () => {
  const Link = object({ next: { allOf: [ref('Link'), object({ n: { type: 'number' } }, ['n'])] } })
  const { takes } = attributeOf(ref('Link'), { Link })
  expect([takes({ next: { n: 1, next: { n: 2 } } }), takes({ next: { n: 1, next: {} } })]).toEqual([
    true,
    false,
  ])
})

test('choices that hold each other with nothing between do not loop', () => {
  const { takes } = attributeOf(ref('A'), {
    A: { oneOf: [ref('B'), string] },
    B: { oneOf: [ref('A'), { type: 'number' }] },
  })
  expect(['a', 1, true].map(takes)).toEqual([true, true, false])
})

test.each([
  [
    { $ref: 'other.yaml#/Value' },
    'the reference "other.yaml#/Value" is outside the input and is not fetched',
  ],
  [ref('Nothing'), 'the reference "#/components/schemas/Nothing" leads nowhere'],
  [ref('Loop'), 'its references only lead to each other'],
  [{ not: string }, '"not" cannot be modelled'],
  [{ enum: 'a, b' }, '"enum" is not a list'],
  [{ type: 'file' }, '"file" is not a JSON Schema type'],
  [{ allOf: [string, { type: 'number' }] }, 'its types exclude each other'],
  [{ enum: [{ a: 1 }] }, 'its enum holds no plain values'],
])('%j becomes unknown, with a warning that names the place', (value, cause) => {
  const { source, warnings } = attributeOf(value, { Loop: ref('Loop') })
  expect(source).toContain('value: z.unknown()')
  expect(warnings).toEqual([
    expect.stringContaining(
      `input#/components/schemas/Thing/properties/attributes/properties/value: ${cause}`,
    ),
  ])
})

test.each(['\\A[a-z]+\\z', '(?i)abc', '/^[a-z]+$/i'])(
  'the foreign pattern %s is reported and not checked',
  (pattern) => {
    const { takes, warnings } = attributeOf({ ...string, pattern })
    expect(takes('abc')).toBe(true)
    expect(warnings).toEqual([expect.stringContaining('not a JavaScript regular expression')])
  },
)

test('a lenient schema takes null and absence anywhere, and still checks types', () => {
  const { takes } = attributeOf(object({ a: string }, ['a']), {}, { lenient: true })
  expect([null, undefined, {}, { a: null }, { a: 1 }].map(takes)).toEqual([true, true, true, true, false])
})
