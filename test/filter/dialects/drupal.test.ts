import { DrupalJsonApiParams } from 'drupal-jsonapi-params'
import fc from 'fast-check'
import {
  and,
  contains,
  endsWith,
  eq,
  gt,
  isNull,
  lt,
  ne,
  not,
  oneOf,
  or,
  startsWith,
} from 'jsonapi-kit/filter'
import { expect, test } from 'vitest'
import { select, trees } from './logic.js'
import { articles, awkwardText, dialect, seeded } from './write.js'

const { pairs, text, refusal } = dialect('drupal')

function reference() {
  return new DrupalJsonApiParams(undefined, { useShortCutForQueryGeneration: false })
}

function expectSame(filter, params) {
  expect(pairs(filter).sort()).toEqual([...new URLSearchParams(params.getQueryString())].sort())
}

test('nested groups are written as drupal-jsonapi-params writes them', () => {
  expectSame(
    and(
      eq('status', true),
      or(contains('title', 'x'), and(gt('n', 1), not(oneOf('id', ['a', 'b']))), isNull('uid.name')),
    ),
    reference()
      .addFilter('status', '1', '=', undefined, 'c1')
      .addGroup('g2', 'OR')
      .addFilter('title', 'x', 'CONTAINS', 'g2', 'c3')
      .addGroup('g4', 'AND', 'g2')
      .addFilter('n', '1', '>', 'g4', 'c5')
      .addFilter('id', ['a', 'b'], 'NOT IN', 'g4', 'c6')
      .addFilter('uid.name', null, 'IS NULL', 'g2', 'c7'),
  )
})

test('any value is written as drupal-jsonapi-params writes it', () => {
  fc.assert(
    fc.property(awkwardText, awkwardText, (one, other) => {
      expectSame(
        and(ne('a', one), oneOf('a', [one, other]), startsWith('a', other), endsWith('a', one)),
        reference()
          .addFilter('a', one, '<>', undefined, 'c1')
          .addFilter('a', [one, other], 'IN', undefined, 'c2')
          .addFilter('a', other, 'STARTS_WITH', undefined, 'c3')
          .addFilter('a', one, 'ENDS_WITH', undefined, 'c4'),
      )
    }),
    seeded,
  )
})

test('the groups select the same rows as the tree', () => {
  const ops = { '=': 'eq', '<>': 'ne', '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte' }
  function toCondition({ path, operator, value }) {
    if (ops[operator]) return { op: ops[operator], path: [path], value: Number(value) }
    const node = value
      ? { op: 'oneOf', path: [path], value: value.map(Number) }
      : { op: 'isNull', path: [path] }
    return operator.includes('NOT') ? { op: 'not', filter: node } : node
  }
  function toGroup(items, conjunction, label) {
    const filters = Object.entries(items)
      .filter(([, { group, condition }]) => (group ?? condition).memberOf === label)
      .map(([name, { group, condition }]) =>
        group ? toGroup(items, group.conjunction, name) : toCondition(condition),
      )
    return { op: conjunction.toLowerCase(), filters }
  }
  fc.assert(
    fc.property(trees, (tree) => {
      const query = new URLSearchParams(pairs(tree)).toString()
      const { filter } = reference().initializeWithQueryString(query).getQueryObject()
      expect(select(toGroup(filter, 'AND', undefined))).toEqual(select(tree.node))
    }),
    seeded,
  )
})

test('a relationship is compared by its id', () => {
  expect(pairs(eq('author', '9'), articles)[0]).toEqual(['filter[c1][condition][path]', 'author.id'])
})

test('a negated search is refused', () => {
  expect(refusal(not(contains('title', 'x')))).toBe(
    'unsupported-filter: The drupal dialect cannot negate contains (at "title")',
  )
})

test('a condition behind a to-one is negated, but not one that is or may be behind a to-many', () => {
  expect(text(not(lt('author.firstName', 'M')), articles)).toContain('[operator]=>=&')
  expect(refusal(not(eq('comments.body', 'x')), articles)).toMatch(/^unsupported-filter: .* to-many/)
  expect(refusal(not(eq('author.name', 'x')))).toMatch(/^unsupported-filter: .* give a schema/)
  expect(text(ne('author.name', 'x'))).toContain('[operator]=<>&')
  expect(text(ne('author.name', null))).toContain('[operator]=IS NOT NULL')
})

test('a filter of which PHP would drop the end is refused', () => {
  const ids = Array.from({ length: 1000 }, (_, index) => index)
  expect(refusal(and(oneOf('id', ids), eq('status', true)))).toMatch(/^unsupported-filter: .* PHP/)
})
