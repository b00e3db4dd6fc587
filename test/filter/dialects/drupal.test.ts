import { DrupalJsonApiParams } from 'drupal-jsonapi-params'
import fc from 'fast-check'
import { attr, defineSchema } from 'jsonapi-kit'
import {
  and,
  contains,
  endsWith,
  eq,
  gt,
  gte,
  isNull,
  lt,
  lte,
  ne,
  not,
  oneOf,
  or,
  startsWith,
} from 'jsonapi-kit/filter'
import { expect, test } from 'vitest'
import * as z from 'zod'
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

/** The path, operator and values of each condition, and the conjunction of each group. */
function said(filter, format) {
  return pairs(filter, format)
    .map(([, value]) => value)
    .join(' ')
}

test('null is tested on the reference, not on the id of what it refers to', () => {
  expect(said(isNull('author'), articles)).toBe('author IS NULL')
  expect(said(ne('uid.field_team.id', null))).toBe('uid.field_team IS NOT NULL')
  expect(said(isNull('id'))).toBe('id IS NULL')
})

test('the virtual parent is compared as it is stored', () => {
  expect(said(eq('parent.id', 'virtual'))).toBe('parent.meta.drupal_internal__target_id = 0')
  expect(said(eq('name', 'virtual'))).toBe('name = virtual')
  expect(refusal(oneOf('parent.id', ['virtual', 'a']))).toMatch(/^unsupported-filter: .* beside others/)
})

test('a time is sent in UTC with no zone, and a timestamp as Unix seconds', () => {
  const time = '2024-01-02T04:04:05+01:00'
  expect(said(eq('field_start', new Date(time)))).toBe('field_start = 2024-01-02T03:04:05')
  expect(said(gt('field_start', time))).toBe('field_start > 2024-01-02T03:04:05')
  expect(said(gt('uid.created', new Date(time)))).toBe('uid.created > 1704164645')
  expect(said(oneOf('changed', [time, '2024-01-02T03:04:05', '2024-01-02', 7]))).toBe(
    'changed IN 1704164645 1704164645 1704153600 7',
  )
  expect(refusal(lt('field_start', new Date(8.64e15)))).toMatch(/^unsupported-filter: .* four digits/)
})

test('text that looks like a time is still found as text', () => {
  const time = '2024-01-02T03:04:05Z'
  expect(said(eq('title', time), articles)).toBe(`title = ${time}`)
  expect(said(eq('title', time))).toBe(`title IN 2024-01-02T03:04:05 ${time}`)
  expect(said(contains('title', time))).toBe(`title CONTAINS ${time}`)
})

test('any time compares with a stored date, datetime or timestamp as the instants do', () => {
  const holds = {
    '=': (stored, [value]) => stored === value,
    '<>': (stored, [value]) => stored !== value,
    IN: (stored, values) => values.includes(stored),
    'NOT IN': (stored, values) => !values.includes(stored),
    '<': (stored, [value]) => stored < value,
    '<=': (stored, [value]) => stored <= value,
    '>': (stored, [value]) => stored > value,
    '>=': (stored, [value]) => stored >= value,
  }
  const midnight = Date.UTC(2024, 0, 2)
  const fields = [
    { path: 'field_day', stored: '2024-01-02', read: String },
    { path: 'field_start', stored: '2024-01-02T00:00:00', read: String },
    { path: 'created', stored: midnight / 1000, read: Number },
  ]
  for (const [meaning, build] of Object.entries({
    '=': eq,
    '<>': ne,
    '<': lt,
    '<=': lte,
    '>': gt,
    '>=': gte,
  })) {
    for (const offset of [-86_400_000, -1000, -500, 0, 500, 1000, 86_400_000]) {
      for (const { path, stored, read } of fields) {
        const [, operator, ...values] = pairs(build(path, new Date(midnight + offset))).map(
          ([, text]) => text,
        )
        expect(holds[operator](stored, values.map(read)), `${path} ${meaning} ${offset}`).toBe(
          holds[meaning](0, [offset]),
        )
      }
    }
  }
})

test('conditions that would share a join each get a group', () => {
  expect(said(and(eq('comments', '1'), eq('comments', '2')), articles)).toBe(
    'comments.id = 1 AND comments.id = 2 g2',
  )
  expect(said(or(eq('field_author.field_age', 1), eq('field_editor.field_age', 2)))).toBe(
    'OR field_author.field_age = 1 g1 AND g1 field_editor.field_age = 2 g3',
  )
  expect(said(and(eq('field_words', 'a'), eq('field_words', 'b')))).toBe(
    'field_words = a AND field_words = b g2',
  )
  expect(said(and(eq('field_author.id', 'a'), eq('field_editor.id', 'b')))).not.toContain('AND')
})

test('a second list of one field is spelled out, since on PostgreSQL it would overwrite the first', () => {
  expect(said(or(oneOf('title', ['a', 'b']), oneOf('title', ['c', 'd'])))).toBe(
    'OR title IN a b g1 OR g1 title = c g3 title = d g3',
  )
  expect(said(and(oneOf('title', ['a', 'b']), not(oneOf('title', ['c', 'd']))))).toBe(
    'title IN a b AND title <> c g2 title <> d g2',
  )
})

test('an integer is never compared with a fraction, on which PostgreSQL fails', () => {
  const books = { schema: defineSchema({ books: { attributes: { pages: attr(z.int()) } } }), type: 'books' }
  const filters = [lt('pages', 1.5), oneOf('pages', [1.5, 3]), eq('pages', 1.5), ne('pages', 1.5)]
  expect(filters.map((filter) => said(filter, books))).toEqual([
    'pages < 2',
    'pages = 3',
    'id IS NULL',
    'pages IS NOT NULL',
  ])
})
