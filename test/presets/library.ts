// The data that every server is tried with: a small library. Each row has a `key`, since a server makes its own ids.

/**
 * The fields under the models' names. Text may be null unless it is `required`. `inverse` names the relationship
 * that points back; of such a pair, the one that `rows` fills is the one that a database would store.
 */
export const model = {
  authors: {
    attributes: { fullName: { kind: 'text', required: true }, bornOn: { kind: 'date' } },
    relationships: {
      mentor: { toOne: 'authors' },
      profile: { toOne: 'profiles', inverse: 'author' },
      books: { toMany: 'books', inverse: 'author' },
    },
  },
  profiles: {
    attributes: { motto: { kind: 'text', required: true } },
    relationships: { author: { toOne: 'authors', inverse: 'profile' } },
  },
  tags: {
    attributes: { label: { kind: 'text', required: true } },
    relationships: { books: { toMany: 'books', inverse: 'tags' } },
  },
  books: {
    attributes: {
      title: { kind: 'text', required: true },
      subtitle: { kind: 'text' },
      /** Unique, and so an order with no ties. */
      shelfMark: { kind: 'integer', required: true },
      pageCount: { kind: 'integer' },
      rating: { kind: 'float' },
      inPrint: { kind: 'boolean' },
      binding: { kind: 'enum', values: ['cloth', 'paper', 'spiral'] },
      releasedOn: { kind: 'date' },
      revisedAt: { kind: 'datetime' },
    },
    relationships: {
      author: { toOne: 'authors', inverse: 'books' },
      copyEditor: { toOne: 'authors' },
      tags: { toMany: 'tags', inverse: 'books' },
    },
  },
}

/** Text that is syntax to some server, or that it might take for another type. */
export const texts = [
  'Dune',
  'dune',
  'Dune Messiah',
  'Salt, Fat, Acid',
  'Salt',
  "O'Neil",
  'The "Best" Year',
  '"Quoted"',
  '100% Wool',
  '100 Wool',
  'snake_case',
  'snakeXcase',
  'back\\slash',
  'R&D = a+b #1',
  'Café Ünïcode',
  '東京 😀',
  '[draft]',
  '{{braces}}',
  'null',
  'true',
  '42',
  '2024-01-02T03:04:05Z',
  '0b7e9c1a-5d1f-4c58-9a44-7f3b2f6d8e10',
  '0B7E9C1A-5D1F-4C58-9A44-7F3B2F6D8E10',
  'semi;colon (x)*',
]

const authors = [
  { key: 'ada', fullName: 'Ada Quill', bornOn: '1950-03-01', mentor: null },
  { key: 'neil', fullName: "Neil O'Neil, Jr.", bornOn: '1972-02-29', mentor: 'ada' },
  { key: 'zoe', fullName: 'Zoë Ünal', bornOn: null, mentor: 'ada' },
  { key: 'max', fullName: 'Max "100%" Power', bornOn: '1999-12-31', mentor: 'neil' },
  { key: 'idle', fullName: 'Ida Le', bornOn: null, mentor: null },
]

const profiles = [
  { key: 'ada-profile', motto: 'Less, but better', author: 'ada' },
  { key: 'zoe-profile', motto: '七転び八起き', author: 'zoe' },
  { key: 'spare-profile', motto: 'Unclaimed', author: null },
]

const tags = [
  { key: 'sf', label: 'science fiction' },
  { key: 'food', label: 'food, drink' },
  { key: 'sale', label: '50% off' },
  { key: 'unused', label: 'unused' },
]

/** The values that books take in turn. The lists differ in length, so that the values meet in many combinations. */
const turns = {
  title: texts,
  subtitle: [null, ...texts.slice(0, 16).reverse()],
  pageCount: [0, 1, null, 42, 100, 412, -7],
  rating: [4.5, null, 0, 2.25, -1.5, 3],
  inPrint: [true, false, null, true],
  binding: ['cloth', 'paper', null, 'spiral', 'paper', 'cloth', 'paper', null, 'cloth'],
  releasedOn: [
    '1965-08-01',
    null,
    '2024-02-29',
    '2024-03-01',
    '1999-12-31',
    '2000-01-01',
    null,
    '2024-02-29',
  ],
  revisedAt: [
    '2024-01-02T03:04:05Z',
    '2024-01-01T23:30:00Z',
    null,
    '2024-01-02T00:00:00Z',
    '1999-12-31T23:59:59Z',
  ],
  author: ['ada', 'neil', null, 'zoe', 'ada', 'max', 'ada', 'neil', 'zoe', null, 'max'],
  copyEditor: [null, 'zoe', 'ada'],
  tags: [['sf'], [], ['sf', 'food'], ['sale'], ['sf', 'food', 'sale'], [], ['food']],
}

/** More than the largest page that a server gives by default, which is Drupal's 50. */
const BOOK_COUNT = 57

const books = Array.from({ length: BOOK_COUNT }, (_, index) => ({
  key: `book-${index}`,
  shelfMark: ((index * 20) % BOOK_COUNT) + 1,
  ...Object.fromEntries(
    Object.entries(turns).map(([field, values]) => [field, values[index % values.length]]),
  ),
}))

/** In an order in which they can be created: a relationship holds the keys of earlier rows. */
export const rows = { authors, profiles, tags, books }
