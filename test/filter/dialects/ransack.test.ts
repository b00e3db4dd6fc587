import fc from 'fast-check'
import { and, contains, endsWith, eq, gt, gte, isNull, lt, ne, not, oneOf, or } from 'jsonapi-kit/filter'
import { expect, test } from 'vitest'
import { select, trees } from './logic.js'
import { articles, dialect, seeded } from './write.js'

const { pairs, text, refusal } = dialect('ransack')

test.each([
  ['filter[author_name_eq]=a,b&filter[n_gteq]=1', and(eq('author.name', 'a,b'), gte('n', 1))],
  ['filter[a_in][]=x,y&filter[a_in][]=z', oneOf('a', ['x,y', 'z'])],
  ['filter[a_not_in][]=1&filter[a_not_in][]=2', and(ne('a', 1), ne('a', 2))],
  ['filter[a_cont_any][]=x&filter[a_cont_any][]=y', or(contains('a', 'x'), contains('a', 'y'))],
  ['filter[a_cont_all][]=x&filter[a_cont_all][]=y', and(contains('a', 'x'), contains('a', 'y'))],
  ['filter[a_not_end_all][]=x&filter[a_not_end_all][]=y', not(or(endsWith('a', 'x'), endsWith('a', 'y')))],
  ['filter[title_or_body_cont]=x', or(contains('title', 'x'), contains('body', 'x'))],
  ['filter[a_null]=true&filter[b_not_null]=true', and(isNull('a'), ne('b', null))],
  ['filter[a_in][]= x', eq('a', ' x')],
  ['filter[a_eq]=false', eq('a', false)],
])('ransack writes %s', (expected, filter) => {
  expect(text(filter)).toBe(expected)
})

test('with a schema, wire names become column names and a to-one its foreign key', () => {
  expect(text(and(eq('author.firstName', 'Ada'), eq('author', '9')), articles)).toBe(
    'filter[author_first_name_eq]=Ada&filter[author_id_eq]=9',
  )
  expect(refusal(ne('comments.body', 'x'), articles)).toMatch(/^unsupported-filter: .* one of many/)
})

test.each([
  ['say "or"', or(eq('a', 1), eq('b', 2))],
  ['say "or"', or(lt('a', 1), gt('a', 2))],
  ['blank', eq('a', '')],
  ['blank', oneOf('a', ['x', '\u00a0'])],
  ['same parameter', and(oneOf('a', [1, 2]), oneOf('a', [2, 3]))],
  ['same parameter', and(eq('a.b', 1), eq('a_b', 2))],
  ['field name', eq('title_or_secret', 'x')],
  ['field name', eq('title.or.secret', 'x')],
  ['field name', eq('title_not', 'x')],
  ['field name', gt('week_start', 1)],
])('ransack refuses with "%s" (%#)', (words, filter) => {
  expect(refusal(filter)).toMatch(new RegExp(`^unsupported-filter: .*${words}`))
})

test('a tree is refused, or its predicates select the same rows', () => {
  const ops = { eq: 'eq', in: 'eq', lt: 'lt', lteq: 'lte', gt: 'gt', gteq: 'gte', null: 'isNull' }
  function toNode(name, values) {
    const [, fields, negated, predicate, all] =
      /^filter\[([ab](?:_or_[ab])*)_(not_)?([a-z]+)(?:_any|(_all))?\](?:\[\])?$/.exec(name)
    const filters = fields.split('_or_').map((field) => {
      const tests = values.map((value) => ({ op: ops[predicate], path: [field], value: Number(value) }))
      const node = { op: all && !negated ? 'and' : 'or', filters: tests }
      return negated ? { op: 'not', filter: node } : node
    })
    return { op: 'or', filters }
  }
  let written = 0
  fc.assert(
    fc.property(trees, (tree) => {
      if (refusal(tree).startsWith('unsupported-filter')) return
      const query = new URLSearchParams(pairs(tree))
      const filters = [...new Set(query.keys())].map((name) =>
        toNode(name, query.getAll(name).slice(name.endsWith('[]') ? 0 : -1)),
      )
      expect(select({ op: 'and', filters })).toEqual(select(tree.node))
      written++
    }),
    { ...seeded, numRuns: 2000 },
  )
  expect(written).toBeGreaterThan(1000)
})
