import { join } from 'node:path'
import fc from 'fast-check'
import { decode, encode } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import { folderWith } from '../support/cli.js'
import { compile, compilers } from '../support/typescript.js'
import {
  answers,
  array,
  description,
  generate,
  many,
  object,
  one,
  ref,
  resource,
  string,
  takes,
  things,
} from './generate-support.js'

const ATTACK = '*/ globalThis.ran = \'"`\\ \u2028\u2029\u001b[2J\ud800 /*\n@ts-expect-error'
const NAMES = [
  '__proto__',
  'constructor',
  'class',
  'z',
  'schema',
  'type',
  'id',
  '_id',
  '1st',
  "it's",
  'a b',
  '名前',
  ATTACK.replace(/[.[]/g, ''),
]
const each = (make) => Object.fromEntries(NAMES.map((name) => [name, make(name)]))
const pointer = (name) => ref(name.replaceAll('/', '~1'))

const plain = (schema, example) => ({ content: { 'application/json': { schema, example } } })

const hostile = things(
  each((name) => ({ ...pointer(name), description: ATTACK })),
  each((name) => ({
    ...object({
      ...each(() => ({ enum: [ATTACK, name] })),
      self: pointer(name),
      slash: { ...string, pattern: "/'\n[\\w-.]\\8" },
    }),
    description: ATTACK,
  })),
)

hostile.paths[`/{a b}/${ATTACK}`] = {
  post: {
    summary: ATTACK,
    parameters: [
      ...NAMES.flatMap((name) => [name, `filter[${name}]`]).map((name) => ({
        name,
        in: 'query',
        description: ATTACK,
        schema: array(string),
      })),
      ...['include', 'sort'].map((name) => ({ name, in: 'query', schema: { enum: NAMES } })),
    ],
    requestBody: plain(object(each(pointer))),
    responses: {
      200: plain(
        object(each(pointer)),
        each(() => ATTACK),
      ),
    },
  },
}

/** Five schemas for each type, with a ring of values, a chain of allOf, and a chain that doubles at each link. */
function large(size) {
  const schemas = {}
  const paths = {}
  for (let n = 0; n < size; n++) {
    const next = (n + 1) % size
    const attributes = {
      name: string,
      ring: ref(`Ring${n}`),
      heir: ref(`Heir${n}`),
      twin: ref(`Twin${n}`),
    }
    schemas[`Ring${n}`] = object({ next: ref(`Ring${next}`), label: string })
    schemas[`Heir${n}`] = {
      allOf: [n ? ref(`Heir${n - 1}`) : {}, object({ [`p${n}`]: string })],
    }
    schemas[`Twin${n}`] = next ? object({ left: ref(`Twin${next}`), right: ref(`Twin${next}`) }) : string
    schemas[`Kind${n}`] = resource(`kinds-${n}`, attributes, {
      next: one(`kinds-${next}`),
      all: many(n % 50 ? 'kinds-0' : string),
    })
    schemas[`Kind${n}Create`] = resource(`kinds-${n}`, attributes)
    paths[`/kinds-${n}`] = { get: answers(array(ref(`Kind${n}`))), post: takes(ref(`Kind${n}Create`)) }
  }
  return description(schemas, paths)
}

const { value } = fc.letrec((tie) => {
  const inner = tie('value')
  const some = fc.array(inner, { maxLength: 3 })
  const keywords = {
    $ref: fc.constantFrom(...['A', 'B', 'C'].map((name) => ref(name).$ref)),
    type: fc.constantFrom('object', 'array', 'string', 'integer', 'null', ['object', 'array', 'null']),
    properties: fc.dictionary(fc.constantFrom('a', 'b'), inner),
    required: fc.constant(['a']),
    additionalProperties: fc.oneof(inner, fc.boolean()),
    items: inner,
    prefixItems: some,
    allOf: some,
    oneOf: some,
    anyOf: some,
    enum: fc.constantFrom(['a', 'b'], [1, null], []),
    default: fc.constantFrom('a', 1, null, [], {}, { a: 'a' }, [1]),
    nullable: fc.boolean(),
    discriminator: fc.constant({ propertyName: 'a' }),
  }
  const pairs = Object.entries(keywords).map(([key, arbitrary]) => fc.tuple(fc.constant(key), arbitrary))
  const leaf = fc.oneof(fc.constant(string), fc.record({ $ref: keywords.$ref }))
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.array(fc.oneof(...pairs), { minLength: 1, maxLength: 4 }).map(Object.fromEntries),
    ),
  }
})
const tangles = fc
  .sample(fc.tuple(value, value, value, value, value, fc.boolean()), {
    seed: 1,
    numRuns: Number(process.env.TANGLES ?? 60),
  })
  .map(([A, B, C, read, written, lenient]) => {
    const paths = {
      '/things': {
        get: answers(resource('things', { a: ref('A'), b: read })),
        post: takes(resource('things', { a: ref('B'), b: written })),
      },
      '/plain': {
        post: {
          parameters: [
            { name: 'filter', in: 'query', schema: ref('C') },
            { name: 'q', in: 'query', schema: read },
          ],
          requestBody: plain(written),
          responses: { 200: plain(ref('A')) },
        },
      },
    }
    return generate(description({ A, B, C }, paths), { lenient })
  })

const USAGE = `
import type { CreateInput, ModelOf } from 'jsonapi-kit'
import type { schema } from './tree.js'

declare const thing: ModelOf<typeof schema, 'things'>
export const name: string | undefined = thing.tree.children?.[0]?.children?.[0]?.name
// @ts-expect-error A tree is required.
export const input: CreateInput<typeof schema, 'things'> = {}
`

test('hostile, tangled and large descriptions give modules that compile strictly on both compilers', async () => {
  const Tree = object({ name: string, children: array(ref('Tree')) }, ['name'])
  const files = {
    ...Object.fromEntries(tangles.map(({ source }, index) => [`tangle-${index}.ts`, source])),
    'hostile.ts': generate(hostile).source,
    'hostile-kebab.ts': generate(hostile, { keyCase: 'kebab' }).source,
    'clash.ts': generate(things({ a_b: string, aB: string }), { keyCase: 'snake' }).source,
    'large.ts': generate(large(20)).source,
    'tree.ts': generate(things({ tree: ref('Tree') }, { Tree })).source,
    'usage.ts': USAGE,
  }
  const printed = await Promise.all(Object.keys(compilers).map((version) => compile(files, { version })))
  expect(printed).toEqual(['', ''])
})

test('no tangle of references and choices makes a validator throw', () => {
  const values = ['a', 1, null, [], [[1]], {}, { a: { a: 'a', b: [] } }]
  const fields = tangles.flatMap(({ types }) => types.get('things').attributes)
  const issues = fields.flatMap(({ validator }) =>
    values.flatMap((given) => validator.read(given).issues ?? []),
  )
  expect(issues.filter(({ message }) => message.includes('threw'))).toEqual([])
})

test('hostile names and descriptions stay text when the module runs', async () => {
  const { source } = generate(hostile)
  const { schema, routes } = await import(join(folderWith({ 'schema.ts': source }), 'schema.ts'))
  const attributes = each((name) => ({ class: name, z: ATTACK }))
  const { data } = decode({ data: { type: 'things', id: '1', attributes } }, { schema })
  expect(encode(data, { schema }).data.attributes).toEqual(attributes)
  expect(routes[`POST /{a b}/${ATTACK}`].example).toEqual(each(() => ATTACK))
  expect(globalThis.ran).toBeUndefined()
  expect(source.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cs}\u2028\u2029]/u)
})

test('a thousand schemas give every type, and each shared value once', () => {
  const { types, source } = generate(large(200))
  expect(types.size).toBe(200)
  expect(source.match(/^const twin\d+Value\b/gm)).toHaveLength(199)
})

test('chains of a thousand references and of a thousand allOf do not overflow the stack', () => {
  const links = Array.from({ length: 1000 }, (_, n) => [
    [`Link${n}`, n ? object({ next: ref(`Link${n - 1}`) }) : string],
    [`Heir${n}`, n ? { allOf: [ref(`Heir${n - 1}`)], properties: { [`p${n}`]: string } } : {}],
  ])
  const { source } = generate(
    things({ link: ref('Link999'), heir: ref('Heir999') }, Object.fromEntries(links.flat())),
  )
  expect([source.match(/^const link/gm).length, source.match(/ p\d+: /g).length]).toEqual([999, 999])
})
