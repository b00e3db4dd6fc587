import fc from 'fast-check'
import { buildQuery } from 'jsonapi-kit'
import * as f from 'jsonapi-kit/filter'
import { createStore, parseQuery } from 'jsonapi-kit/server'
import { expect, test } from 'vitest'
import { awkwardText } from '../dialects/write.js'
import { schema, seed } from './shelf.js'

const DIALECTS = ['drupal', 'rsql', 'dotnet', 'graphiti', 'django', 'ransack', 'klaviyo', 'json']

const titles = [...new Set(['Dune', 'dune', ...fc.sample(awkwardText, { seed: 7, numRuns: 60 })])]
const books = titles.map((title, index) => ({ ...seed.books[index % 4], id: `${index + 1}`, title }))
const store = createStore(schema, { ...seed, books })

const from = (...values) => fc.constantFrom(...values)
const title = from(...titles)
const fragment = title.map((text) => [...text].slice(0, 2).join(''))
const instant = from('2024-01-02', '2024-02-01', '2024-03-04T05:06:07Z').map((text) => new Date(text))
const ORDERED = [f.eq, f.ne, f.lt, f.lte, f.gt, f.gte]
const SEARCHES = [f.contains, f.startsWith, f.endsWith]

const on = (path, builders, value) =>
  fc.tuple(from(...builders), value).map(([build, given]) => build(path, given))
const listOn = (path, value) => on(path, [f.oneOf], fc.array(value, { minLength: 1, maxLength: 3 }))

const onNullable = fc.oneof(
  on('soldAt', ORDERED, instant),
  on('subtitle', [f.eq, f.ne, ...SEARCHES], from('null', 'Ünder', 'n')),
  on('author.firstName', [f.eq, f.ne, ...SEARCHES], from('Ada', "O'Neil", 'A')),
  on('author', [f.eq, f.ne], from('1', '2')),
  listOn('author', from('1', '2')),
)

/** A writer may negate a comparison by SQL's logic, which is the evaluator's only where the field is not null. */
const guarded = onNullable.map((filter) => f.and(f.not(f.isNull(filter.node.path.join('.'))), filter))

const leaf = fc.oneof(
  on('title', ORDERED, title),
  on('title', SEARCHES, fragment),
  listOn('title', title),
  on('pageCount', ORDERED, from(0, 90, 200, 300)),
  listOn('pageCount', from(0, 90, 400)),
  on('inPrint', [f.eq, f.ne], fc.boolean()),
  listOn('id', from('1', '2', '30')),
  on('tags.label', [f.eq, f.contains], from('sea', 'sand')),
  listOn('tags', from('1', '2')),
  from('subtitle', 'soldAt', 'author').map(f.isNull),
  guarded,
)

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: leaf, weight: 3 },
    { arbitrary: tie('tree').map(f.not), weight: 1 },
    {
      arbitrary: fc
        .tuple(from(f.and, f.or), fc.array(tie('tree'), { minLength: 2, maxLength: 3 }))
        .map(([join, filters]) => join(...filters)),
      weight: 2,
    },
  ),
}))

/** Through an empty to-one there is nothing that could differ. */
const unguarded = onNullable.filter(({ node }) => node.op !== 'ne' || node.path[0] !== 'author')

const filters = fc.sample(fc.oneof(tree, tree, tree, unguarded), { seed: 20_250_101, numRuns: 300 })

async function rowsOf(filter) {
  const { data } = await store.sources.books.findMany({ query: { filter: filter.node, sort: [] } })
  return data.map(({ id }) => id)
}

/** The evaluator is given a relationship by its id. */
function withIds(node) {
  if (node.op === 'not') return { ...node, filter: withIds(node.filter) }
  if (node.filters) return { ...node, filters: node.filters.map(withIds) }
  return /^(author|tags)$/.test(node.path.join()) ? { ...node, path: [...node.path, 'id'] } : node
}

function write(filter, filterDialect) {
  try {
    return buildQuery({ filter }, { schema, type: 'books', filterDialect })
  } catch (error) {
    if (error.code !== 'unsupported-filter') throw error
    return undefined
  }
}

test.each(DIALECTS)(
  'what %s writes is read back as a filter that picks the same rows',
  async (filterDialect) => {
    let telling = 0
    for (const filter of filters) {
      const query = write(filter, filterDialect)
      if (query === undefined) continue
      const expected = await rowsOf({ node: withIds(filter.node) })
      const read = parseQuery(schema, 'books', query, { filterDialect }).filter
      expect(await rowsOf(read), decodeURIComponent(query)).toEqual(expected)
      if (expected.length > 0 && expected.length < books.length) telling++
    }
    expect(telling).toBeGreaterThan(25)
  },
)

test.each(DIALECTS)('a damaged %s query is read or refused with a 400', (filterDialect) => {
  const queries = filters.flatMap((filter) => write(filter, filterDialect) ?? []).map(decodeURIComponent)
  const damaged = fc
    .tuple(from(...queries), fc.nat(), fc.nat(3), awkwardText)
    .map(([query, at, cut, text]) => {
      const start = at % query.length
      return query.slice(0, start) + text + query.slice(start + cut)
    })
  const statuses = fc.sample(damaged, { seed: 3, numRuns: 200 }).map((query) => {
    try {
      return parseQuery(schema, 'books', query, { filterDialect }) && 200
    } catch (error) {
      return error.status ?? error
    }
  })
  expect(new Set(statuses)).toEqual(new Set([200, 400]))
})
