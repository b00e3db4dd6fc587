import { inspect } from 'node:util'
import { decode, documentOf, hrefOf, isLoaded, linkageOf, linksOf, metaOf, resourceOf } from 'jsonapi-kit'
import { parse } from 'lossless-json'
import { expect, test } from 'vitest'
import { reactive } from 'vue'

const ref = (type, id) => ({ type, id })
const boat = (members) => ({ type: 'boats', id: '1', ...members })
const modelOf = (members, options) => decode({ data: boat(members) }, options).data
const nested = (depth) => `${'['.repeat(depth)}${']'.repeat(depth)}`

function deepFreeze(value) {
  if (typeof value === 'object' && value) Object.values(Object.freeze(value)).forEach(deepFreeze)
  return value
}

test('a model is a plain object that shows nothing else', () => {
  const model = modelOf({ attributes: { name: 'Tern' }, links: { self: '/1' }, meta: { a: 1 } })
  const plain = { type: 'boats', id: '1', name: 'Tern' }
  expect([model, { ...model }, structuredClone(model)]).toStrictEqual([plain, plain, plain])
  expect(inspect(model)).toBe(inspect(plain))
})

test.each([false, true])(
  'cycles are real, through included and primary data, in any order (%s)',
  (isReversed) => {
    const included = [
      { ...ref('boats', '2'), relationships: { sail: { data: ref('sails', '2') } } },
      {
        ...ref('sails', '2'),
        attributes: { area: 9 },
        relationships: { boats: { data: [ref('boats', '2'), ref('boats', '1')] } },
      },
    ]
    const { data } = decode(
      deepFreeze({
        data: boat({ relationships: { twin: { data: ref('boats', '2') } } }),
        included: isReversed ? included.reverse() : included,
      }),
    )
    expect(data.twin.sail.area).toBe(9)
    expect(data.twin.sail.boats[0]).toBe(data.twin)
    expect(data.twin.sail.boats[1]).toBe(data)
  },
)

test('a chain of 100,000 resources is linked without recursion', () => {
  const data = Array.from({ length: 100_000 }, (_, index) => ({
    ...ref('a', `${index}`),
    relationships: { next: { data: ref('a', `${index + 1}`) } },
  }))
  const models = decode({ data }).data
  expect(models.every((model, index) => index === 99_999 || model.next === models[index + 1])).toBe(true)
})

test('null, empty, absent and unsent linkage stay apart', () => {
  const relationships = {
    port: { data: null },
    sails: { data: [] },
    crew: { links: { related: '/crew' } },
    keel: { meta: { n: 4 } },
    owner: { data: ref('people', '5') },
  }
  const model = modelOf({ relationships })
  expect(model).toStrictEqual(boat({ port: null, sails: [], owner: ref('people', '5') }))
  expect([isLoaded(model.owner), isLoaded(model), isLoaded(modelOf({})), isLoaded(null)]).toEqual([
    false,
    true,
    true,
    false,
  ])
  expect([linksOf(model, 'crew'), metaOf(model, 'keel'), linkageOf(model, 'crew')]).toEqual([
    { related: '/crew' },
    { n: 4 },
    undefined,
  ])
})

test.each([
  [{ data: null, meta: { why: 'none' } }, null],
  [{ meta: { why: 'none' } }, undefined],
  [{ data: [] }, []],
  [{ data: [ref('boats', '1'), ref('ports', '1')] }, [ref('boats', '1'), ref('ports', '1')]],
])('the data of %j is what it says', (document, data) => {
  expect(decode(document)).toEqual({ data, included: [], errors: [], meta: document.meta, raw: '' })
})

test('links, meta and linkage are at hand at every level, also through a Proxy', () => {
  const related = { href: '/ports/5', meta: { count: 1 } }
  const linkage = { ...ref('ports', '5'), meta: { since: 1999 } }
  const document = {
    data: boat({
      links: { self: '/1' },
      relationships: { 'home-port': { data: linkage, links: { related } } },
    }),
    included: [{ ...ref('ports', '5'), meta: { rev: 2 } }],
    links: { next: '/2', prev: null },
  }
  const body = decode(document, { keyCase: 'kebab' })
  for (const model of [body.data, reactive(body.data), new Proxy(body.data, {})]) {
    expect([linksOf(model), metaOf(model.homePort), linkageOf(model, 'homePort')]).toEqual([
      { self: '/1' },
      { rev: 2 },
      linkage,
    ])
    expect(hrefOf(linksOf(model, 'homePort').related)).toBe('/ports/5')
    expect(resourceOf(model)).toBe(document.data)
    expect(documentOf(model)).toBe(document)
  }
  expect([body.links, linksOf({ type: 'a' }), metaOf(body.data, 'constructor')]).toEqual([
    document.links,
    undefined,
    undefined,
  ])
})

test('a field with an awkward name is an own field, and reaches no prototype', () => {
  const fields =
    '{"__proto__":{"data":{"type":"__proto__","id":"__proto__"}},"constructor":{"data":null},"links":{"data":[]}}'
  for (const member of ['attributes', 'relationships']) {
    for (const options of [{}, { keyCase: 'snake', deepKeys: true }]) {
      const { data } = decode(`{"data":{"type":"a","id":"1","${member}":${fields}}}`, options)
      expect([Object.keys(data), Object.getPrototypeOf(data)]).toEqual([
        ['type', 'id', '__proto__', 'constructor', 'links'],
        Object.prototype,
      ])
    }
  }
})

test('a field whose name is taken moves aside', () => {
  const model = modelOf({
    attributes: { type: 'ketch', id: 99, port: 'left', lid: 'tin' },
    relationships: { port: { data: null }, type: { data: [] } },
  })
  expect(model).toEqual(
    boat({
      'attributes.type': 'ketch',
      'attributes.id': 99,
      'attributes.port': 'left',
      lid: 'tin',
      port: null,
      'relationships.type': [],
    }),
  )
  expect(modelOf({ attributes: { a_b: 1, 'a-b': 2 } }, { keyCase: 'snake' })).toEqual(
    boat({ aB: 1, 'attributes.a-b': 2 }),
  )
})

test('numeric ids keep their exact digits, and numbers in attributes stay numbers', () => {
  const [a, b] = ['9007199254740993', '9007199254740992']
  const text = `{"data":{"type":"a","id":7,"attributes":{"x":{"id":${b}}},"relationships":{"meta":{"data":[{"type":"a","id" : ${a}},{"type":"a","id":${b}}]}}},
    "included":[{"type":"a","id":${a},"attributes":{"n":1}}]}`
  const expected = {
    type: 'a',
    id: '7',
    x: { id: Number(b) },
    meta: [{ type: 'a', id: a, n: 1 }, ref('a', b)],
  }
  expect(decode(text).data).toEqual(expected)
  expect(decode(text, { json: { parse } }).data.meta.map(({ id }) => id)).toEqual([a, b])
  expect(() => decode(JSON.parse(text))).toThrow('lost digits')
})

test('resources with no id are never merged, and a lid links', () => {
  const data = [
    { type: 'a', attributes: { n: 1 } },
    { type: 'a', id: null, relationships: { to: { data: { type: 'a', lid: 'x' } } } },
    { type: 'a', lid: 'x', attributes: { n: 3 } },
  ]
  const third = { type: 'a', lid: 'x', n: 3 }
  expect(decode({ data }).data).toEqual([{ type: 'a', n: 1 }, { type: 'a', to: third }, third])
})

test('a repeated included resource is one model, whose later copies fill its gaps', () => {
  const document = deepFreeze({
    data: boat({
      attributes: { name: 'Tern', flag: null, size: { a: 1 } },
      relationships: { port: { links: { self: '/p' } } },
    }),
    included: [
      boat({ attributes: { name: 'Gull', flag: 'x', size: { b: 2 }, masts: 2 } }),
      boat({ relationships: { port: { data: null } }, meta: { a: 1 } }),
    ],
  })
  const { data, included } = decode(document)
  expect(data).toEqual(boat({ name: 'Tern', flag: null, size: { a: 1 }, masts: 2, port: null }))
  expect([included.length, linksOf(data, 'port'), metaOf(data)]).toEqual([1, { self: '/p' }, { a: 1 }])
})

test('a resource repeated in data is a model for each entry, and linkage goes to the first', () => {
  const { data } = decode({
    data: [
      boat({ attributes: { n: 1 } }),
      boat({ attributes: { n: 2 }, relationships: { self: { data: boat() } } }),
    ],
  })
  expect([data[0].n, data[1].n, data[1].self.n]).toEqual([1, 2, 1])
})

test('[] and null for an object, @-members and unknown members are ignored', () => {
  const data = [
    boat({ attributes: [], relationships: null, links: [], meta: [], extra: 1 }),
    null,
    {
      ...ref('boats', '2'),
      attributes: { '@id': 1 },
      relationships: {
        a: [],
        b: null,
        '@c': { data: null },
        d: { data: {} },
        e: { data: { type: 'x', id: null } },
      },
    },
  ]
  const body = decode({ data, included: null, meta: [], links: null })
  expect(body).toEqual({
    data: [boat(), { ...ref('boats', '2'), d: null, e: null }],
    included: [],
    errors: [],
    raw: '',
  })
  expect([linksOf(body.data[0]), metaOf(body.data[0])]).toEqual([undefined, undefined])
})

test('a key case covers field names and error pointers, and keys inside values only on request', () => {
  const members = { type: 'sail-boats', id: 'a-b', attributes: { 'hull-notes': { 'en-gb': 'oak-ash' } } }
  expect(modelOf(members, { keyCase: 'kebab' })).toEqual({
    type: 'sail-boats',
    id: 'a-b',
    hullNotes: { 'en-gb': 'oak-ash' },
  })
  expect(modelOf(members, { keyCase: 'kebab', deepKeys: true }).hullNotes).toEqual({ enGb: 'oak-ash' })
  expect(modelOf(members, { keyCase: { fromWire: (name) => name.toUpperCase() } })).toHaveProperty(
    'HULL-NOTES',
  )
  const errors = [{ source: { pointer: '/data/attributes/hull_notes/en_gb' } }]
  expect(decode({ errors }, { keyCase: 'snake' }).errors[0].source.pointer).toBe(
    '/data/attributes/hullNotes/en_gb',
  )
})

test('text, bytes and a buffer decode alike', () => {
  const text = JSON.stringify({ data: boat({ attributes: { name: '船 é' } }) })
  const inputs = [
    `\ufeff${text}`,
    Buffer.from(text),
    new TextEncoder().encode(text).buffer,
    Buffer.from(text, 'utf16le'),
    Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  ]
  expect(inputs.map((input) => decode(input).data.name)).toEqual(Array(5).fill('船 é'))
})

test.each([
  ['[]', 'invalid-document', undefined],
  ['null', 'invalid-document', undefined],
  ['{"links":{}}', 'invalid-document', undefined],
  ['{"data":"a"}', 'invalid-document', '/data'],
  ['{"data":[{"type":"a","id":"1"},{"id":"2"}]}', 'invalid-document', '/data/1'],
  ['{"data":null,"included":[{"type":"a","id":{"toString":1}}]}', 'invalid-document', '/included/0'],
  ['{"data":{"type":"a","id":true}}', 'invalid-document', '/data'],
  [
    '{"data":{"type":"a","id":"1","relationships":{"a/b":{"data":["2"]}}}}',
    'invalid-document',
    '/data/relationships/a~1b/data',
  ],
  [
    '{"data":{"type":"a","id":"1","relationships":{"b":{"data":{"type":"b"}}}}}',
    'invalid-document',
    '/data/relationships/b/data',
  ],
  ['{"data":{"type":"a","id":"x}', 'truncated-body', undefined],
  [
    '{"data":{"type":"a","id":"1","relationships":{"b":{"data":[5]}}}}',
    'invalid-document',
    '/data/relationships/b/data',
  ],
  ['{"data":null}}', 'invalid-json', undefined],
  [`{"data":{"type":"a","id":"1","attributes":{"x":${nested(513)}}}}`, 'too-deep', '/data/attributes/x'],
  [`{"errors":${nested(100_000)}}`, 'too-deep', '/errors'],
  [new Uint8Array([123, 34, 255, 34]), 'undecodable-body', undefined],
])('the bad input %# is refused with its cause and place', (input, code, pointer) => {
  expect(() => decode(input)).toThrow(
    expect.objectContaining({ name: 'JsonApiError', code, ...(pointer && { pointer }) }),
  )
})

test('a value of 512 levels is read', () => {
  expect(JSON.stringify(decode(`{"data":{"type":"a","attributes":{"x":${nested(512)}}}}`).data.x)).toBe(
    nested(512),
  )
})

test('a message does not repeat a control character of the body', () => {
  expect(() => decode('\u001b[2J\nno')).toThrow(/^\P{Cc}*$/u)
})
