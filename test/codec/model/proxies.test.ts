import { runInNewContext } from 'node:vm'
import { clone, decode, encode, equals, linksOf, toPlain, track } from 'jsonapi-kit'
import { describe, expect, test } from 'vitest'

const ref = (type, id) => ({ type, id })
const refs = (count) => Array.from({ length: count }, (_, id) => ref('a', `${id}`))
const dense = (count, options) =>
  decode(
    {
      data: refs(count).map((each) => ({
        ...each,
        attributes: { n: 1 },
        relationships: { all: { data: refs(count) } },
        links: { self: '/a' },
      })),
    },
    options,
  ).data

/** Like Svelte's `$state`: each path to an object has a Proxy of its own, which keeps its edits to itself. */
function byPath(target) {
  if (typeof target !== 'object' || !target) return target
  const own = new Map()
  return new Proxy(target, {
    get(_, key) {
      if (!own.has(key)) own.set(key, byPath(target[key]))
      return own.get(key)
    },
    set: (_, key, value) => !!own.set(key, value),
  })
}

describe('through a Proxy for every path', () => {
  test('a cyclic graph is compared, cloned and made plain', () => {
    const graph = dense(5)
    const copy = clone(byPath(graph))
    expect([equals(byPath(graph), graph), equals(byPath(graph), byPath(graph)), equals(copy, graph)]).toEqual(
      [true, true, true],
    )
    expect([copy[0].all[0] === copy[0], linksOf(copy[0])]).toEqual([true, { self: '/a' }])
    expect(toPlain(byPath(graph))).toEqual(toPlain(graph))
  })

  test('an edit on one path is seen, in a graph and deep in a tree', () => {
    const [graph, tree] = [dense(3), dense(3, { models: 'tree', include: ['all.all'] })]
    const [graphState, treeState] = [byPath(graph), byPath(tree)]
    graphState[1].all[2].n = 2
    treeState[2].all[1].all[0].n = 2
    expect([equals(graphState, graph), equals(treeState, tree)]).toEqual([false, false])
    expect([clone(graphState)[1].all[2].n, clone(treeState)[2].all[1].all[0].n]).toEqual([2, 2])
  })

  test('a cycle that holds no model is refused', () => {
    const loop = {}
    Object.assign(loop, { left: loop, right: loop })
    expect(() => equals(byPath(loop), byPath(loop))).toThrow(expect.objectContaining({ code: 'too-deep' }))
  })
})

test.each([
  [new Date(1), new Date(2), false],
  [[new Date(1)], [runInNewContext('new Date(1)')], true],
  [{ a: new Map([[1, 2]]) }, { a: new Map([[1, 3]]) }, false],
  [new Set([1]), new Set([1]), true],
  [new Set([1]), [1], false],
  [new URL('https://a.test'), new URL('https://b.test'), false],
  [Number.NaN, Number.NaN, true],
])('equals(%o, %o) is %s', (a, b, expected) => {
  expect(equals(a, b)).toBe(expected)
})

test('models are compared inside any wrapper, and a shared subtree only once', () => {
  const wrapped = () => ({ pages: [{ byId: new Map(dense(6).map((each) => [each.id, each])) }] })
  const shared = (leaf) => Array.from({ length: 60 }).reduce((below) => ({ left: below, right: below }), leaf)
  expect([equals(wrapped(), wrapped()), equals(shared(1), shared(1)), equals(shared(1), shared(2))]).toEqual([
    true,
    true,
    false,
  ])
  const model = { ...ref('a', '1'), value: shared(1) }
  expect([encode(track(model)).data, equals(clone(model), model)]).toEqual([ref('a', '1'), true])
})

test('toPlain refuses a dense graph before it builds anything, and keeps the meta of an identifier', () => {
  expect(() => toPlain(dense(60), { include: ['all.all.all.all'] })).toThrow(/more than 15000000 values/)
  const model = { ...ref('a', '1'), photo: { ...ref('photos', '1'), meta: { alt: 'Bow' } } }
  expect(toPlain(model, { include: [] })).toEqual(model)
})
