// Generates the filters of a run. Recordings depend on them, so they come from a fixed seed and no library.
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
import { texts } from '../library.js'

const BUILDERS = { eq, ne, lt, lte, gt, gte, contains, startsWith, endsWith }

const EQUALITIES = ['eq', 'eq', 'ne', 'oneOf', 'isNull']
const ORDERS = [...EQUALITIES, 'lt', 'lte', 'gt', 'gte']
const SEARCHES = ['contains', 'startsWith', 'endsWith']
const TEXT_TESTS = [...EQUALITIES, ...SEARCHES]
const FRAGMENTS = [
  'une',
  'Dune',
  'DUNE',
  'Salt,',
  ', ',
  '%',
  '0% W',
  '_',
  'e_c',
  '\\',
  '"',
  "'",
  'é',
  '😀',
  '&',
  '+',
  '.',
  '',
]
const INSTANTS = [
  '2024-01-02T03:04:05Z',
  '2024-01-02T03:04:05.000Z',
  '2024-01-02T03:04:04.500Z',
  '2024-01-02T01:30:00+02:00',
  '2024-01-01T19:00:00-05:00',
]

const text = (path, values, fragments) => ({ path, ops: TEXT_TESTS, values, fragments })
const ordered = (path, values) => ({ path, ops: ORDERS, values })
const equal = (path, values) => ({ path, ops: EQUALITIES, values })
const neverNull = (field) => ({ ...field, ops: field.ops.filter((op) => op !== 'isNull') })

/** What can be asked of each type: a field's own, and those that lie behind a relationship. */
function fieldsOf({ authors, books, tags, profiles }) {
  const ids = (rows) => rows.slice(0, 5).map(({ id }) => id)
  const name = (path) =>
    text(
      path,
      authors.map(({ fullName }) => fullName),
      ['a', "O'Neil,", '100%', 'Zoë'],
    )
  const label = (path) =>
    neverNull(
      text(
        path,
        tags.map((tag) => tag.label),
        ['o', ', ', '%'],
      ),
    )
  const motto = (path) =>
    text(
      path,
      profiles.map((profile) => profile.motto),
      ['Less,', '八'],
    )
  return {
    books: {
      own: [
        text('title', [...texts, '', ' Dune'], FRAGMENTS),
        text('title', texts, FRAGMENTS),
        text('subtitle', texts, FRAGMENTS),
        ordered('pageCount', [0, 1, 42, 100, -7, 99, 1.5]),
        ordered('rating', [4.5, 0, 2.25, -1.5, 3]),
        equal('inPrint', [true, false]),
        equal('binding', ['cloth', 'paper', 'spiral']),
        ordered('releasedOn', ['2024-02-29', '2000-01-01', '1965-08-01', '1980-06-15']),
        ordered('revisedAt', INSTANTS),
        neverNull(equal('id', ids(books))),
        equal('author', ids(authors)),
        equal('copyEditor', ids(authors)),
      ],
      related: [
        name('author.fullName'),
        ordered('author.bornOn', ['1950-03-01', '1972-02-29']),
        equal('author.mentor', ids(authors)),
        name('author.mentor.fullName'),
        motto('author.profile.motto'),
        neverNull(equal('tags', ids(tags))),
        label('tags.label'),
      ],
    },
    authors: {
      own: [name('fullName'), equal('mentor', ids(authors)), equal('profile', ids(profiles))],
      related: [
        motto('profile.motto'),
        neverNull(equal('books', ids(books))),
        neverNull(ordered('books.pageCount', [0, 42, 412])),
        label('books.tags.label'),
      ],
    },
  }
}

/** Park and Miller's generator, as a way to pick from a list. */
function createPicker(seed) {
  let state = seed
  return (list) => {
    state = (state * 48271) % 2147483647
    return list[state % list.length]
  }
}

function toCondition(pick, { path, ops, values, fragments }, op = pick(ops)) {
  if (op === 'isNull') return isNull(path)
  if (op === 'oneOf') return oneOf(path, [pick(values), pick(values), pick(values)].slice(pick([0, 1])))
  return BUILDERS[op](path, pick(SEARCHES.includes(op) ? fragments : values))
}

/** Most trees are small and joined by "and", since few servers can say more. */
function toTree(pick, fields, depth) {
  const member = () => toTree(pick, fields, depth - 1)
  const field = pick(fields)
  const op = pick(field.ops)
  switch (
    depth === 0 ? 'condition' : pick(['condition', 'and', 'and', 'not', 'or', 'same test', 'same field'])
  ) {
    case 'and':
      return and(member(), member())
    case 'or':
      return or(member(), member())
    case 'not':
      return not(member())
    case 'same test':
      return or(toCondition(pick, field, op), toCondition(pick, field, op))
    case 'same field':
      return and(toCondition(pick, field), toCondition(pick, field))
    default:
      return toCondition(pick, field)
  }
}

/** Each test of each field, each awkward text, and then random trees, with the type that each is about. */
export function generateFilters(library) {
  const pick = createPicker(20240607)
  const { books, authors } = fieldsOf(library)
  const eachTest = (fields) =>
    fields.flatMap((field) => [...new Set(field.ops)].map((op) => toCondition(pick, field, op)))
  const trees = (count, fields) => Array.from({ length: count }, () => toTree(pick, fields, pick([1, 1, 2])))
  const bookFilters = [
    ...eachTest([...books.own, ...books.related]),
    ...texts.flatMap((value) => [eq('title', value), oneOf('title', [value, 'Salt'])]),
    ...FRAGMENTS.map((value) => contains('title', value)),
    ...INSTANTS.flatMap((value) => ['eq', 'lte', 'gt'].map((op) => BUILDERS[op]('revisedAt', value))),
    ...['eq', 'lt', 'gte'].map((op) => BUILDERS[op]('pageCount', 1.5)),
    oneOf('inPrint', [true, false]),
    ...trees(190, [...books.own, ...books.own, ...books.related]),
  ]
  const authorFields = [...authors.own, ...authors.related]
  return [
    ...bookFilters.map((filter) => ({ name: 'books', filter })),
    ...[...eachTest(authorFields), ...trees(25, authorFields)].map((filter) => ({ name: 'authors', filter })),
  ]
}
